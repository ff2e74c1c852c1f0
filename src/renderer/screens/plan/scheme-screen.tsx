import ArrowForward from '@mui/icons-material/ArrowForward';
import PrintOutlined from '@mui/icons-material/PrintOutlined';
import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Paper from '@mui/material/Paper';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { dequal } from 'dequal';
import type { ReactNode } from 'react';
import { drawingAsSvg } from '../../../core/drawing/svg.ts';
import { describeNoScheme } from '../../../core/simulation/forecast.ts';
import { describeSettings } from '../../../core/simulation/scenario.ts';
import { drawScheme } from '../../../core/simulation/scheme/drawing.ts';
import type { Scheme } from '../../../core/simulation/scheme/scheme.ts';
import { schemeAsText } from '../../../core/simulation/scheme/words.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { KeptScheme } from '../../../shared/api/plan.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { call } from '../../api/client.ts';
import { download } from '../../api/download.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { EmptyState, ErrorState } from '../../components/states.tsx';
import { useProject } from '../../components/use-project.ts';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { useOutlook } from './use-outlook.ts';

/** As a picture, so that no name in it can act as markup. With a title it is for paper, and fits one sheet. */
function Picture({ scheme, title = null }: { scheme: Scheme; title?: string | null }): ReactNode {
  const svg = drawingAsSvg(drawScheme(scheme, title), 'Crossing scheme');
  return (
    <Box
      component="img"
      src={`data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`}
      alt={title ?? schemeAsText(scheme)}
      sx={{
        display: 'block',
        maxWidth: '100%',
        mx: 'auto',
        '@media print': { maxHeight: '240mm', objectFit: 'contain' },
      }}
    />
  );
}

function OnScreen({ scheme }: { scheme: Scheme }): ReactNode {
  return (
    <Paper variant="outlined" sx={{ bgcolor: '#fff' }}>
      <Picture scheme={scheme} />
    </Paper>
  );
}

function Exports({ scheme, title }: { scheme: Scheme; title: string }): ReactNode {
  const { notifyError } = useNotices();
  const save = async (format: 'svg' | 'pdf'): Promise<void> => {
    const drawing = drawScheme(scheme, title);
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

function Kept({ kept: { scheme, outdated, grown, drawnAt, request } }: { kept: KeptScheme }): ReactNode {
  return (
    <>
      <Typography variant="body2">
        Kept on {formatMoment(drawnAt)} ({scheme.strategy}; {describeSettings(request.scenario)}).
      </Typography>
      {outdated && (
        <Alert severity="warning">
          {grown
            ? `This scheme was drawn ${countOf(grown, 'generation')} ago.`
            : 'Out of date: the project has changed since this scheme was drawn.'}
        </Alert>
      )}
      <OnScreen scheme={scheme} />
    </>
  );
}

export default function SchemeScreen(): ReactNode {
  const { name, readOnly } = useProject();
  const { notify, notifyError } = useNotices();
  const outlook = useOutlook();
  const stored = useCall('plan.scheme');
  const keep = useAction('plan.keepScheme', {
    onSuccess: () => notify('Kept the scheme. Overview now follows the programme along it.'),
    onError: notifyError,
  });
  const [view, setView] = useScreenParameter('view');
  const today = outlook.data?.scheme ?? null;
  const isKept = dequal(today, stored.data?.scheme) && !stored.data?.outdated;
  const kept = view === 'kept' ? stored.data : null;
  const scheme = kept?.scheme ?? today;
  const title = `Crossing scheme: ${name}${kept?.outdated ? ' (out of date)' : ''}`;

  const actions = scheme && (
    <>
      <Exports scheme={scheme} title={title} />
      {kept || isKept || readOnly ? (
        <ScreenButton to="field" variant="contained" endIcon={<ArrowForward />}>
          Make crosses
        </ScreenButton>
      ) : (
        <Button variant="contained" loading={keep.isPending} onClick={() => keep.mutate()}>
          {stored.data ? 'Replace the kept scheme' : 'Keep this scheme'}
        </Button>
      )}
    </>
  );
  const toCompare = (
    <ScreenButton to="compare" variant="contained">
      Try other ways
    </ScreenButton>
  );
  return (
    <>
      <Stack className={scheme ? 'no-print' : undefined} sx={{ height: '100%' }}>
        <Screen lead="Who is crossed to whom, season by season?" actions={actions}>
          <NeedsData need="goal">
            {stored.isError && <ErrorState error={stored.error} onRetry={stored.refetch} />}
            {stored.data && (kept || !isKept) && (
              <ViewSwitch
                label="Schemes"
                views={{ today: 'From today', kept: 'As kept' }}
                value={kept ? 'kept' : 'today'}
                onChange={setView}
              />
            )}
            {kept ? (
              <Kept kept={kept} />
            ) : (
              <Awaited call={outlook} label="Simulating the programme">
                {({ scheme: typical, forecast }) =>
                  typical ? (
                    <OnScreen scheme={typical} />
                  ) : (
                    <EmptyState title="No typical course" action={toCompare}>
                      {describeNoScheme(forecast)}
                    </EmptyState>
                  )
                }
              </Awaited>
            )}
          </NeedsData>
        </Screen>
      </Stack>
      {scheme && (
        <Box className="print-only">
          <Picture scheme={scheme} title={title} />
        </Box>
      )}
    </>
  );
}
