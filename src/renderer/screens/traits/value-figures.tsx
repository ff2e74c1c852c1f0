import Stack from '@mui/material/Stack';
import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import type { Cross } from '../../../core/scores/cross.ts';
import { formatPercent } from '../../../core/text/numbers.ts';
import type { ListedCross } from '../../../shared/api/crosses.ts';
import { Figure } from '../../components/figure.tsx';
import { Explained } from '../../components/term.tsx';
import { GLOSSARY } from '../../text/glossary.ts';
import { AccuracyNote } from './accuracy-note.tsx';
import { formatIndex, VALUE_MEANINGS } from './index-words.ts';

const FIGURES = [
  { field: 'usefulness', label: 'Usefulness', meaning: GLOSSARY.usefulness.meaning, width: 100 },
  { field: 'mean', label: 'Mean', meaning: VALUE_MEANINGS.mean, width: 70 },
  { field: 'sd', label: 'SD', meaning: VALUE_MEANINGS.sd, width: 60 },
  { field: 'carrying', label: 'With targets', meaning: VALUE_MEANINGS.carrying, width: 106 },
] as const;

function textOf(cross: Cross, field: (typeof FIGURES)[number]['field']): string {
  return field === 'carrying' ? formatPercent(cross.carrying ?? 0) : formatIndex(cross[field]);
}

export const VALUE_COLUMNS: GridColDef<ListedCross>[] = FIGURES.map(({ field, label, meaning, width }) => ({
  field,
  headerName: label,
  renderHeader: () => (
    <strong>
      <Explained meaning={meaning}>{label}</Explained>
    </strong>
  ),
  type: 'number',
  width,
  renderCell: ({ row }) => (field === 'usefulness' ? <strong>{textOf(row, field)}</strong> : textOf(row, field)),
}));

export function ValueFigures({ cross }: { cross: Cross }): ReactNode {
  if (cross.carrying === undefined) return null;
  return (
    <>
      <Stack direction="row" sx={{ gap: 1.5 }}>
        {FIGURES.map(({ field, label, meaning }) => (
          <Figure
            key={field}
            label={<Explained meaning={meaning}>{label}</Explained>}
            value={textOf(cross, field) || 'no lines'}
          />
        ))}
      </Stack>
      <AccuracyNote />
    </>
  );
}
