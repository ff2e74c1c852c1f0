import Alert from '@mui/material/Alert';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { chromosomeKey } from '../../../core/genome/map.ts';
import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';
import type { LayoutChromosome } from '../../../core/statistics/goal-layout.ts';
import { formatCm } from '../../../core/text/numbers.ts';
import type { GoalChoices } from '../../../shared/api/goal.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { NameField } from '../../components/name-field.tsx';
import type { TargetDraft } from './target-draft.ts';

export interface FieldsProps {
  draft: TargetDraft;
  set: (parts: Partial<TargetDraft>) => void;
  goal: Goal;
  choices: GoalChoices;
  chromosomes: LayoutChromosome[];
}

export function MarkerFields({ draft, set, goal, chromosomes, choices }: FieldsProps): ReactNode {
  const { marker, kind, allele } = draft;
  const markers = chromosomes.flatMap(({ name: chromosome, markers }) =>
    markers.map((each) => ({ ...each, chromosome })),
  );
  const place = markers.find(({ name }) => name === marker);
  const plants = [...new Set([...foundersOfGoal(goal), ...draft.sources])];
  const seen = useCall('goal.alleles', { marker: marker ?? '', plants }, { enabled: marker !== null }).data;
  const calls = seen?.calls.filter(({ call }) => call !== '') ?? [];
  const alleles = new Set([...(seen?.alleles.map((each) => each.allele) ?? []), ...(allele === null ? [] : [allele])]);
  const labelOf = (each: string): string => {
    const carriers = calls.filter(({ call }) => call.split(/[/|]/).includes(each)).map(({ plant }) => plant);
    return carriers.length === 0 ? each : `${each} (in ${carriers.join(', ')})`;
  };
  const recipientHasIt = calls.some(
    ({ plant, call }) => plant === goal.recipient && call.split(/[/|]/).every((each) => each === allele),
  );
  return (
    <>
      <NameField
        label="Marker"
        required
        autoFocus={marker === null}
        names={[...markers.map(({ name }) => name), ...choices.unmapped]}
        value={marker}
        onChange={(chosen) => set({ marker: chosen, allele: null })}
        helperText={
          marker === null
            ? 'Type part of its name'
            : [
                place
                  ? `Chromosome ${place.chromosome}, ${formatCm(place.positionCm)}`
                  : 'Not on the map: say where it lies',
                ...calls.slice(0, 6).map(({ plant, call }) => `${plant} has ${call}`),
              ].join(' · ')
        }
      />
      {kind === 'allele' && (
        <ChoiceField
          label="Allele"
          disabled={marker === null}
          value={allele}
          choices={[...alleles].map((each) => ({ value: each, label: labelOf(each) }))}
          required
          onChange={(chosen) => set({ allele: chosen })}
          helperText={
            seen?.alleles.length === 0 && 'There are no calls at this marker. Give the target by its founder instead.'
          }
        />
      )}
      {kind === 'allele' && recipientHasIt && draft.priority !== 'avoid' && (
        <Alert severity="warning">The recipient already has this allele, so it will bring in nothing new.</Alert>
      )}
    </>
  );
}

const UNITS = [
  { value: 'cM', label: 'cM' },
  { value: 'Mb', label: 'Mb' },
] as const;

/** Of an interval, or of a marker that the map lacks. */
export function PositionFields({ draft, set, chromosomes, choices }: FieldsProps): ReactNode {
  const { kind, unit } = draft;
  const chosen = chromosomes.find(({ name }) => chromosomeKey(name) === chromosomeKey(draft.chromosome ?? ''));
  return (
    <Stack direction="row" sx={{ gap: 2 }}>
      <NameField
        label="Chromosome"
        required
        names={chromosomes.map(({ name }) => name)}
        value={chosen?.name ?? null}
        onChange={(chromosome) => set({ chromosome })}
        helperText={chosen && `Mapped to ${formatCm(chosen.endCm)}`}
      />
      <NumberField
        fullWidth
        label={kind === 'interval' ? 'From' : 'Position'}
        unit={unit}
        value={draft.startCm}
        onChange={(startCm) => set({ startCm })}
      />
      {kind === 'interval' && (
        <NumberField
          fullWidth
          label="To"
          unit={unit}
          value={draft.endCm}
          onChange={(endCm) => set({ endCm })}
          onClear={() => set({ endCm: null })}
          check={(end) =>
            draft.startCm !== null && end < draft.startCm && `Enter ${draft.startCm} or more, or lower From.`
          }
          helperText="Empty for one position"
        />
      )}
      {choices.hasMegabases && (
        <ChoiceField
          label="Unit"
          value={unit}
          choices={UNITS}
          onChange={(picked) => set({ unit: picked })}
          sx={{ minWidth: 76 }}
        />
      )}
    </Stack>
  );
}
