import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { GridColDef, GridRowId } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import { useKept } from '../../components/use-kept.ts';
import { ACTION_KINDS, type ActionKind } from '../../../core/checks/finding.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import { TableGrid } from '../../components/table-grid.tsx';
import { formatCount } from '../../../core/text/numbers.ts';
import type { FindingGroup } from './group-list.tsx';
import { useChecksChange } from './use-checks-change.ts';

const BULK_LABELS: Record<ActionKind, string> = {
  exclude: 'Exclude',
  'set-parents': 'Correct the parents',
  flip: 'Flip',
};
const ROWS_SHOWN = 5;

interface FindingsTableProps {
  group: FindingGroup;
  shown: string;
  onShow: (id: string) => void;
  disabled: boolean;
}

/** The findings of one kind, of which any number can be ticked and settled in one step. */
export function FindingsTable({ group, shown, onShow, disabled }: FindingsTableProps): ReactNode {
  const [ticked, setTicked] = useKept(`ticked findings of ${group.key}`, new Set<GridRowId>());
  const resolve = useChecksChange('checks.resolve');
  const reopen = useChecksChange('checks.reopen');
  const chosen = group.findings.filter(({ id }) => ticked.has(id));
  const offering = (findings: ListedFinding[], kind: ActionKind): ListedFinding[] =>
    findings.filter(({ actions }) => actions.some((action) => action.kind === kind));
  const button = (label: string, findings: ListedFinding[], act: (ids: string[]) => void): ReactNode => (
    <Button
      key={label}
      variant="outlined"
      disabled={disabled || resolve.isPending || findings.length === 0}
      onClick={() => act(findings.map(({ id }) => id))}
    >
      {label}
      {findings.length > 0 && ` (${formatCount(findings.length)})`}
    </Button>
  );
  const columns: GridColDef<ListedFinding>[] = [{ field: 'title', headerName: group.name, flex: 1 }];
  const rows = group.findings.length;
  return (
    <>
      <Stack direction="row" role="group" aria-label="Act on the ticked findings" sx={{ gap: 1, alignItems: 'center' }}>
        <Typography variant="body2" sx={{ flex: 1, color: 'text.secondary' }}>
          {chosen.length === 0
            ? 'Tick findings to settle many at once.'
            : `${formatCount(chosen.length)} of ${formatCount(rows)} ticked`}
        </Typography>
        {group.section === 'accepted'
          ? button('Reopen', chosen, (findings) => reopen.mutate({ findings }))
          : [
              ...ACTION_KINDS.filter((kind) => offering(group.findings, kind).length > 0).map((action) =>
                button(BULK_LABELS[action], offering(chosen, action), (findings) =>
                  resolve.mutate({ findings, action }),
                ),
              ),
              button('Accept', chosen, (findings) => resolve.mutate({ findings, action: 'accept' })),
            ]}
      </Stack>
      <TableGrid
        label={group.name}
        height={42 + 32 * Math.min(ROWS_SHOWN, rows) + (rows > 100 ? 53 : 0)}
        rows={group.findings}
        columns={columns}
        checkboxSelection
        disableRowSelectionExcludeModel
        rowSelectionModel={{ type: 'include', ids: ticked }}
        onRowSelectionModelChange={({ ids }) => setTicked(ids)}
        onCellClick={({ row, field }) => field === 'title' && onShow(row.id)}
        onCellKeyDown={({ row }, { key }) => key === 'Enter' && onShow(row.id)}
        getRowClassName={({ id }) => (id === shown ? 'shown' : '')}
        sx={{
          '& .MuiDataGrid-row': { cursor: 'pointer' },
          '& .shown': { fontWeight: 600, bgcolor: 'action.selected' },
        }}
      />
    </>
  );
}
