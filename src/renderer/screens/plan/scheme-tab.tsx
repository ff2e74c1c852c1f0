import PrintOutlined from '@mui/icons-material/PrintOutlined';
import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Paper from '@mui/material/Paper';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { nameScenarios, type Scenario } from '../../../core/simulation/scenario.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { drawScheme } from '../../../core/simulation/scheme/drawing.ts';
import { drawingAsSvg } from '../../../core/drawing/svg.ts';
import { schemeAsText } from '../../../core/simulation/scheme/words.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { KeptScheme } from '../../../shared/api/plan.ts';
import type { SchemeRequest } from '../../../shared/schemas/scheme.ts';
import { call } from '../../api/client.ts';
import { download } from '../../api/download.ts';
import { useCall } from '../../api/hooks.ts';
import { useRunning } from '../../api/runs.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { EmptyState, ErrorState, JobProgress } from '../../components/states.tsx';
import { useProject } from '../../components/use-project.ts';
import type { Workbench } from './workbench.ts';

/** The strategies under comparison, and the cheapest family sizes if some have been found. */
function choicesOf({ draft, sizeSearch }: Workbench): { label: string; scenario: Scenario }[] {
  const compared = nameScenarios(draft.scenarios).map((label, at) => ({ label, scenario: draft.scenarios[at] }));
  if (!sizeSearch?.answer.cheapest) return compared;
  const { forecast: _, ...sizes } = sizeSearch.answer.cheapest;
  const label = `Cheapest family sizes for generation ${sizeSearch.request.generation}`;
  return [...compared, { label, scenario: { ...sizeSearch.request.scenario, ...sizes } }];
}

function chosenIndex(bench: Workbench): number {
  return Math.min(bench.drawn, choicesOf(bench).length - 1);
}

export function schemeRequestOf(bench: Workbench): SchemeRequest {
  const { scenarios: _, ...sampling } = bench.draft;
  return { ...sampling, scenario: choicesOf(bench)[chosenIndex(bench)].scenario };
}

/** As a picture, so that no name in it can act as markup. It fits one sheet of A4 or Letter. */
function Picture({ drawing, label }: { drawing: Drawing; label: string }): ReactNode {
  return (
    <Box
      component="img"
      src={`data:image/svg+xml;charset=utf-8,${encodeURIComponent(drawingAsSvg(drawing, 'Crossing scheme'))}`}
      alt={label}
      sx={{
        display: 'block',
        maxWidth: '100%',
        mx: 'auto',
        '@media print': { maxHeight: '240mm', objectFit: 'contain' },
      }}
    />
  );
}

function useTitle(kept?: KeptScheme | null): string {
  return `Crossing scheme: ${useProject().name}${kept?.outdated ? ' (out of date)' : ''}`;
}

/** What prints in place of the screen. */
export function SchemeSheet(): ReactNode {
  const kept = useCall('plan.scheme').data;
  const title = useTitle(kept);
  return (
    kept && (
      <Box className="print-only">
        <Picture drawing={drawScheme(kept.scheme, title)} label={title} />
      </Box>
    )
  );
}

function Exports({ kept }: { kept: KeptScheme }): ReactNode {
  const { notifyError } = useNotices();
  const title = useTitle(kept);
  const save = async (format: 'svg' | 'pdf'): Promise<void> => {
    const drawing = drawScheme(kept.scheme, title);
    download(
      format === 'svg' ? drawingAsSvg(drawing, title) : await call('report.pdf', { title, pages: [drawing] }),
      `${title.replace(':', ',')}.${format}`,
    );
  };
  return (
    <>
      <Button startIcon={<PrintOutlined />} onClick={() => print()}>
        Print
      </Button>
      <Button onClick={() => void save('pdf').catch(notifyError)}>Export PDF</Button>
      <Button onClick={() => void save('svg').catch(notifyError)}>Export SVG</Button>
    </>
  );
}

export function SchemeTab({ bench }: { bench: Workbench }): ReactNode {
  const { running, update } = bench;
  const job = useRunning(bench.runKey);
  const stored = useCall('plan.scheme');
  const kept = stored.data;
  return (
    <>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
        <ChoiceField
          label="Strategy"
          value={String(chosenIndex(bench))}
          choices={choicesOf(bench).map(({ label }, index) => ({ value: String(index), label }))}
          onChange={(index) => update({ drawn: Number(index) })}
          sx={{ width: 340, mr: 'auto' }}
        />
        {kept && running === null && <Exports kept={kept} />}
      </Stack>
      {stored.isError && <ErrorState error={stored.error} onRetry={stored.refetch} />}
      {running !== null && <JobProgress label="Simulating" progress={job.progress} onCancel={job.cancel} />}
      {running === null && kept === null && (
        <EmptyState title="Who is crossed to whom, season by season?">
          Draw the scheme simulates the programme from this season’s crossing plan, and shows its typical course on one
          page: the crosses, the plants to grow, what to select, and the chance, time and cost.
        </EmptyState>
      )}
      {running === null && kept && (
        <>
          {kept.outdated && (
            <Alert severity="warning">
              {kept.grown
                ? `This scheme was drawn ${countOf(kept.grown, 'generation')} ago.`
                : 'Out of date: the project has changed since this scheme was drawn.'}{' '}
              Draw it again to start from today.
            </Alert>
          )}
          <Paper variant="outlined" sx={{ bgcolor: '#fff', flexShrink: 0 }}>
            <Picture drawing={drawScheme(kept.scheme, null)} label={schemeAsText(kept.scheme)} />
          </Paper>
        </>
      )}
    </>
  );
}
