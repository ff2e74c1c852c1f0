import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { EvidenceTable, FindingKind } from '../../../core/checks/finding.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import { Section } from '../../components/section.tsx';
import { TableGrid } from '../../components/table-grid.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { ParentsDialog } from './parents-dialog.tsx';
import { useChecksChange } from './use-checks-change.ts';

/** The kinds whose plants are all sibs, and may have other parents than the pedigree says. */
const OF_PARENTAGE = new Set<FindingKind>([
  'family-misfit',
  'false-f1',
  'self',
  'swap',
  'outcross',
  'impossible-calls',
]);

function Evidence({ caption, columns, rows }: EvidenceTable): ReactNode {
  const widthOf = (column: number): number =>
    rows.reduce((most, row) => Math.max(most, row[column].length), columns[column].length + 2);
  return (
    <>
      <Typography variant="h3">{caption}</Typography>
      <TableGrid
        label={caption}
        rowHeight={26}
        columnHeaderHeight={30}
        rows={rows.map((cells, id) => ({ id, cells }))}
        columns={columns.map((headerName, column) => ({
          field: `column${column}`,
          headerName,
          flex: Math.min(40, widthOf(column)),
          minWidth: 24 + 7 * Math.min(12, widthOf(column)),
          valueGetter: (_, row) => row.cells[column],
        }))}
      />
    </>
  );
}

export function FindingDetails({ finding, disabled }: { finding: ListedFinding; disabled: boolean }): ReactNode {
  const resolve = useChecksChange('checks.resolve');
  const reopen = useChecksChange('checks.reopen');
  const { id, title, explanation, evidence, actions, accepted, plants, markers, kind } = finding;
  const [settingParents, setSettingParents] = useState(false);
  const busy = disabled || resolve.isPending;
  const listed = markers.length > 1 ? markers : plants;
  return (
    <Section title={title} sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
      <Typography variant="body2">{explanation}</Typography>
      <Stack direction="row" role="group" aria-label="Act on this finding" sx={{ gap: 1, flexWrap: 'wrap' }}>
        {actions.map((action) => (
          <Button
            key={action.kind}
            variant="outlined"
            disabled={busy}
            onClick={() => resolve.mutate({ findings: [id], action: action.kind })}
          >
            {action.label}
          </Button>
        ))}
        {OF_PARENTAGE.has(kind) && (
          <Button variant="outlined" disabled={busy} onClick={() => setSettingParents(true)}>
            Choose the parents…
          </Button>
        )}
        {(kind === 'unknown-founder' || kind === 'suppressed-recombination') && (
          <ScreenButton to="goal" variant="outlined">
            Edit the goal
          </ScreenButton>
        )}
        {kind === 'error-rate' && (
          <ScreenButton to="project" variant="outlined">
            Clear the error rate
          </ScreenButton>
        )}
        <Button
          variant="outlined"
          disabled={busy}
          onClick={() =>
            accepted ? reopen.mutate({ findings: [id] }) : resolve.mutate({ findings: [id], action: 'accept' })
          }
        >
          {accepted ? 'Reopen' : 'Accept as it is'}
        </Button>
        {plants.length > 0 && plants.length <= 2 && (
          <ScreenButton to="population" parameters={{ plant: plants[0] }}>
            See its genotype
          </ScreenButton>
        )}
      </Stack>
      {evidence !== null && <Evidence key={id} {...evidence} />}
      {evidence === null && listed.length > 2 && (
        <Box
          tabIndex={0}
          role="region"
          aria-label={listed === markers ? 'The markers' : 'The plants'}
          sx={{ typography: 'body2', overflow: 'auto', color: 'text.secondary' }}
        >
          {listed.join(', ')}
        </Box>
      )}
      {settingParents && <ParentsDialog plants={plants} onClose={() => setSettingParents(false)} />}
    </Section>
  );
}
