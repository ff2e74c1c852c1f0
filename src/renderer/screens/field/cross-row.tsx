import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import SwapHoriz from '@mui/icons-material/SwapHoriz';
import IconButton from '@mui/material/IconButton';
import TableCell from '@mui/material/TableCell';
import TableRow from '@mui/material/TableRow';
import TextField from '@mui/material/TextField';
import ToggleButton from '@mui/material/ToggleButton';
import ToggleButtonGroup from '@mui/material/ToggleButtonGroup';
import Tooltip from '@mui/material/Tooltip';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { CROSS_STATUSES, type CrossStatus, type FieldCross, plantsToSample } from '../../../core/field/field-cross.ts';
import { describeFixing, MOST_PLANTS } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { countOf } from '../../../core/text/numbers.ts';

const STATUS_LOOKS = {
  planned: { label: 'Planned', colour: 'standard' },
  made: { label: 'Made', colour: 'success' },
  failed: { label: 'Failed', colour: 'error' },
} as const;

/** The column's heading labels a field for the eye, and its own label stays for screen readers. */
const IN_A_CELL = {
  '& label': { opacity: 0, pointerEvents: 'none' },
  '& legend': { maxWidth: 0 },
  '& input': { px: 1, py: 0.625 },
};

const PARENT = { overflowWrap: 'anywhere', minWidth: 96 };

function NoteField({ cross, onChange }: { cross: FieldCross; onChange: (note: string) => void }): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    if (typed !== null && typed !== cross.note) onChange(typed);
    setTyped(null);
  };
  return (
    <TextField
      fullWidth
      label={`Note on ${cross.family}`}
      value={typed ?? cross.note}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
      sx={IN_A_CELL}
    />
  );
}

export function CrossRow({ cross, onRemove }: { cross: FieldCross; onRemove: () => void }): ReactNode {
  const { mutate: update } = useAction('field.updateCross', { onError: useNotices().notifyError });
  const { family, female, male, pollinations } = cross;
  const remarks = [
    cross.spare && 'spare',
    cross.generation !== undefined && !family.startsWith(cross.generation) && cross.generation,
    female !== male && (describeFixing(cross) ?? false),
    pollinations.length > 0
      ? countOf(pollinations.length, 'pollination')
      : cross.pollinationsWanted !== undefined && `make ${countOf(cross.pollinationsWanted, 'pollination')}`,
  ];
  return (
    <TableRow>
      <TableCell component="th" scope="row" sx={{ fontWeight: 600, whiteSpace: 'nowrap' }}>
        {family}
        <Typography variant="caption" component="div" sx={{ color: 'text.secondary', lineHeight: 1.1 }}>
          {remarks.filter((remark) => remark !== false).join(', ')}
        </Typography>
      </TableCell>
      <TableCell sx={PARENT}>{female}</TableCell>
      <TableCell sx={PARENT}>{female === male ? (describeFixing(cross) ?? 'selfed') : male}</TableCell>
      <TableCell>
        <ToggleButtonGroup
          exclusive
          aria-label={`Status of ${family}`}
          value={cross.status}
          onChange={(_, status: CrossStatus | null) => status !== null && update({ family, status })}
        >
          {CROSS_STATUSES.map((status) => (
            <ToggleButton key={status} value={status} color={STATUS_LOOKS[status].colour} sx={{ py: 0.375 }}>
              {STATUS_LOOKS[status].label}
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
      </TableCell>
      <TableCell align="right">{cross.seedsWanted}</TableCell>
      <TableCell>
        <NumberField
          label={`Seeds harvested of ${family}`}
          value={cross.seedsHarvested}
          integer
          min={0}
          onChange={(seedsHarvested) => update({ family, seedsHarvested })}
          onClear={() => update({ family, seedsHarvested: null })}
          sx={IN_A_CELL}
        />
      </TableCell>
      <TableCell>
        <NumberField
          label={`Plants to grow of ${family}`}
          value={cross.status === 'failed' ? 0 : cross.plants}
          integer
          min={0}
          max={MOST_PLANTS}
          disabled={cross.status === 'failed'}
          onChange={(plants) => update({ family, plants })}
          sx={IN_A_CELL}
        />
        {cross.status !== 'failed' && plantsToSample(cross) < cross.plants && (
          <Typography variant="caption" component="div" sx={{ color: 'warning.main', lineHeight: 1.1, mt: 0.25 }}>
            Seed for only {plantsToSample(cross)}
          </Typography>
        )}
      </TableCell>
      <TableCell>
        <NoteField cross={cross} onChange={(note) => update({ family, note })} />
      </TableCell>
      <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
        {female !== male && (
          <Tooltip title={`Swap female and male of ${family}`} disableInteractive>
            <IconButton onClick={() => update({ family, swapParents: true })}>
              <SwapHoriz fontSize="small" />
            </IconButton>
          </Tooltip>
        )}
        <Tooltip title={`Remove ${family}`} disableInteractive>
          <IconButton onClick={onRemove}>
            <DeleteOutlined fontSize="small" />
          </IconButton>
        </Tooltip>
      </TableCell>
    </TableRow>
  );
}
