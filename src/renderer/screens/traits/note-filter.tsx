import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import { DAY_MS, formatNote, headingOf, type NotedTrait } from '../../../core/population/traits.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import type { NoteRange } from '../population/plant-order.ts';

interface NoteFilterProps {
  traits: NotedTrait[];
  range: NoteRange | null;
  onChange: (range: NoteRange | null) => void;
}

export function NoteFilter({ traits, range, onChange }: NoteFilterProps): ReactNode {
  const ordered = traits.filter(({ kind }) => kind !== 'text');
  const chosen = ordered.find(({ name }) => name === range?.trait);
  if (ordered.length === 0) return null;
  return (
    <>
      <ChoiceField
        label="By trait"
        value={chosen?.name ?? ''}
        choices={[
          { value: '', label: 'None' },
          ...ordered.map((each) => ({ value: each.name, label: headingOf(each) })),
        ]}
        onChange={(trait) => onChange(trait === '' ? null : { trait, from: null, to: null })}
        sx={{ width: 130 }}
      />
      {range &&
        chosen &&
        (['from', 'to'] as const).map((end) => {
          const [label, value] = [end === 'from' ? 'From' : 'To', range[end]];
          const set = (next: number | null): void => onChange({ ...range, [end]: next });
          return chosen.kind === 'date' ? (
            <TextField
              key={`${end} ${chosen.name}`}
              type="date"
              label={label}
              defaultValue={value === null ? '' : formatNote(chosen, value)}
              onChange={({ target }) => set(Date.parse(target.value) / DAY_MS || null)}
              slotProps={{ inputLabel: { shrink: true } }}
            />
          ) : (
            <NumberField
              key={end}
              label={label}
              value={value}
              onChange={set}
              onClear={() => set(null)}
              sx={{ width: 76 }}
            />
          );
        })}
    </>
  );
}
