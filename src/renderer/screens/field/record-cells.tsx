import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import TableCell from '@mui/material/TableCell';
import ToggleButton from '@mui/material/ToggleButton';
import ToggleButtonGroup from '@mui/material/ToggleButtonGroup';
import type { ReactNode } from 'react';
import { CROSS_STATUSES, type CrossStatus, type FieldCross } from '../../../core/field/field-cross.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { IN_A_CELL } from '../../components/use-field.ts';
import { RowButton } from './cross-row.tsx';

const STATUS_LOOKS = {
  planned: { label: 'Planned', colour: 'standard' },
  made: { label: 'Made', colour: 'success' },
  failed: { label: 'Failed', colour: 'error' },
} as const;

export function RecordHeadings(): ReactNode {
  return (
    <>
      <TableCell>Status</TableCell>
      <TableCell>Harvested</TableCell>
      <TableCell width="22%">Note</TableCell>
    </>
  );
}

export function RemoveButton({ family }: { family: string }): ReactNode {
  const notify = useChangeNotice();
  const remove = useAction('field.removeCross', {
    onSuccess: ({ changeId }) => notify(`${family} is removed.`, changeId),
    onError: useNotices().notifyError,
  });
  return (
    <RowButton label={`Remove ${family}`} onClick={() => remove.mutate({ family })}>
      <DeleteOutlined />
    </RowButton>
  );
}

/** What became of a cross in the field. */
export function RecordCells({ cross: { family, status, seedsHarvested, note } }: { cross: FieldCross }): ReactNode {
  const { mutate: update } = useAction('field.updateCross', { onError: useNotices().notifyError });
  return (
    <>
      <TableCell>
        <ToggleButtonGroup
          exclusive
          aria-label={`Status of ${family}`}
          value={status}
          onChange={(_, chosen: CrossStatus | null) => chosen !== null && update({ family, status: chosen })}
        >
          {CROSS_STATUSES.map((each) => (
            <ToggleButton key={each} value={each} color={STATUS_LOOKS[each].colour} sx={{ py: 0.375, px: 0.625 }}>
              {STATUS_LOOKS[each].label}
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
      </TableCell>
      <TableCell>
        <NumberField
          label={`Seeds harvested of ${family}`}
          value={seedsHarvested}
          integer
          min={0}
          onChange={(seeds) => update({ family, seedsHarvested: seeds })}
          onClear={() => update({ family, seedsHarvested: null })}
          sx={{ ...IN_A_CELL, width: 68 }}
        />
      </TableCell>
      <TableCell>
        <TextField
          fullWidth
          label={`Note on ${family}`}
          value={note}
          onChange={(typed) => update({ family, note: typed })}
          sx={{ ...IN_A_CELL, minWidth: 48 }}
        />
      </TableCell>
      <TableCell align="right" padding="none">
        <RemoveButton family={family} />
      </TableCell>
    </>
  );
}
