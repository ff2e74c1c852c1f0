import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { ROLE_LABELS } from '../../../core/formats/choice-labels.ts';
import type { ColumnRole, FileKind, ReadingChoices } from '../../../core/formats/choices.ts';
import type { FilePreview } from '../../../shared/api/imports.ts';
import { ChoiceField } from '../../components/choice-field.tsx';

const ROLES: Record<FileKind, ColumnRole[]> = {
  genotypes: ['plant', 'marker', 'call', 'chromosome', 'position'],
  map: ['marker', 'chromosome', 'position'],
  targets: ['name', 'marker', 'allele', 'source', 'chromosome', 'start', 'end'],
  pedigree: ['plant', 'parent1', 'parent2'],
  'sample-names': ['sample', 'plant'],
  notes: ['plant'],
  effects: ['marker', 'allele'],
};
/** No heading holds a line break. */
const AUTOMATIC = '\n';

interface ColumnRolesProps {
  file: FilePreview;
  onChoose: (parts: ReadingChoices) => void;
}

/** Cells of the corrections' grid, one for each column that a file of this kind can have. */
export function ColumnRoles({ file: { kind, headings = [], choices }, onChoose }: ColumnRolesProps): ReactNode {
  if (kind === null || headings.length === 0) return null;
  const { columns = [] } = choices;
  const offered = [...new Set([...headings, ...columns.map(({ heading }) => heading)])].map((value) => ({
    value,
    label: value,
  }));
  const choose = (role: ColumnRole, heading: string): void => {
    const others = columns.filter((each) => each.role !== role && each.heading !== heading);
    const next = heading === AUTOMATIC ? others : [...others, { role, heading }];
    onChoose({ columns: next.length === 0 ? undefined : next });
  };
  return (
    <>
      <Typography variant="body2" sx={{ gridColumn: '1 / -1', fontWeight: 600 }}>
        Which column is which
      </Typography>
      {ROLES[kind].map((role) => (
        <ChoiceField
          key={role}
          label={ROLE_LABELS[role]}
          value={columns.find((each) => each.role === role)?.heading ?? AUTOMATIC}
          choices={[{ value: AUTOMATIC, label: 'As recognised' }, ...offered]}
          onChange={(heading) => choose(role, heading)}
        />
      ))}
    </>
  );
}
