import type { ReactNode } from 'react';
import { DAY_MS, formatNote, headingOf, type NotedTrait } from '../../../core/population/traits.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { DateField } from '../../components/date-field.tsx';
import { KeptUnder } from '../../components/form.tsx';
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
      {range && chosen && (
        <KeptUnder key={chosen.name} value={`range of ${chosen.name}`}>
          {(['from', 'to'] as const).map((end) => {
            const [label, value] = [end === 'from' ? 'From' : 'To', range[end]];
            const set = (next: number | null): void => onChange({ ...range, [end]: next });
            const check = (next: number): string | false => {
              const [from, to] = end === 'from' ? [next, range.to] : [range.from, next];
              return from !== null && to !== null && from > to && 'From is above To.';
            };
            return chosen.kind === 'date' ? (
              <DateField
                key={end}
                label={label}
                value={value === null ? null : formatNote(chosen, value)}
                check={(date) => check(Date.parse(date) / DAY_MS)}
                onChange={(date) => set(date === null ? null : Date.parse(date) / DAY_MS)}
                sx={{ width: 124 }}
              />
            ) : (
              <NumberField
                key={end}
                label={label}
                value={value}
                check={check}
                onChange={set}
                onClear={() => set(null)}
                sx={{ width: 76 }}
              />
            );
          })}
        </KeptUnder>
      )}
    </>
  );
}
