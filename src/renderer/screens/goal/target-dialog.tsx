import Alert from '@mui/material/Alert';
import Stack from '@mui/material/Stack';
import TextField from '@mui/material/TextField';
import ToggleButton from '@mui/material/ToggleButton';
import ToggleButtonGroup from '@mui/material/ToggleButtonGroup';
import { type ReactNode, useState } from 'react';
import { foundersOfGoal, type Goal, type Target } from '../../../core/goal/goal.ts';
import { chromosomeKey } from '../../../core/genome/map.ts';
import type { LayoutChromosome } from '../../../core/statistics/goal-layout.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Term } from '../../components/term.tsx';
import { formatCm } from '../../../core/text/numbers.ts';
import { NameField, NamesField } from './name-fields.tsx';
import { defaultNameOf, type TargetDraft, targetOf } from './target-draft.ts';

interface FieldsProps {
  draft: TargetDraft;
  set: (parts: Partial<TargetDraft>) => void;
  goal: Goal;
  chromosomes: LayoutChromosome[];
}

function MarkerFields({ draft, set, goal, chromosomes }: FieldsProps): ReactNode {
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
        names={markers.map(({ name }) => name)}
        value={marker}
        onChange={(chosen) => set({ marker: chosen, allele: null })}
        helperText={
          place === undefined
            ? 'Type part of its name'
            : [
                `Chromosome ${place.chromosome}, ${formatCm(place.positionCm)}`,
                ...calls.slice(0, 6).map(({ plant, call }) => `${plant} has ${call}`),
              ].join(' · ')
        }
      />
      {kind === 'allele' && (
        <ChoiceField
          label="Allele"
          value={allele}
          choices={[...alleles].map((each) => ({ value: each, label: labelOf(each) }))}
          disabled={alleles.size === 0}
          onChange={(chosen) => set({ allele: chosen })}
          helperText={
            seen?.alleles.length === 0 && 'There are no calls at this marker. Give the target by its founder instead.'
          }
        />
      )}
      {kind === 'allele' && recipientHasIt && (
        <Alert severity="warning">The recipient already has this allele, so it will bring in nothing new.</Alert>
      )}
    </>
  );
}

function IntervalFields({ draft, set, chromosomes }: FieldsProps): ReactNode {
  const chosen = chromosomes.find(({ name }) => chromosomeKey(name) === chromosomeKey(draft.chromosome ?? ''));
  return (
    <Stack direction="row" sx={{ gap: 2 }}>
      <NameField
        label="Chromosome"
        names={chromosomes.map(({ name }) => name)}
        value={chosen?.name ?? null}
        onChange={(chromosome) => set({ chromosome })}
        helperText={chosen && `Mapped to ${formatCm(chosen.endCm)}`}
      />
      <NumberField fullWidth label="From" unit="cM" value={draft.startCm} onChange={(startCm) => set({ startCm })} />
      <NumberField
        fullWidth
        label="To"
        unit="cM"
        value={draft.endCm}
        onChange={(endCm) => set({ endCm })}
        onClear={() => set({ endCm: null })}
        helperText="Empty for one position"
      />
    </Stack>
  );
}

interface TargetDialogProps extends Pick<FieldsProps, 'goal' | 'chromosomes'> {
  initial: TargetDraft;
  isNew: boolean;
  plants: string[];
  onSave: (target: Target) => Promise<void>;
  onClose: () => void;
}

export function TargetDialog({
  initial,
  isNew,
  goal,
  chromosomes,
  plants,
  onSave,
  onClose,
}: TargetDialogProps): ReactNode {
  const [draft, setDraft] = useState(initial);
  const set = (parts: Partial<TargetDraft>): void => setDraft((before) => ({ ...before, ...parts }));
  const fields = { draft, set, goal, chromosomes };
  const windowField = (key: 'leftCm' | 'rightCm', label: string, helperText: ReactNode): ReactNode => (
    <NumberField
      fullWidth
      label={label}
      unit="cM"
      min={0}
      placeholder={String(goal.windowCm)}
      value={draft[key]}
      onChange={(widthCm) => set({ [key]: widthCm })}
      onClear={() => set({ [key]: null })}
      helperText={helperText}
    />
  );
  return (
    <FormDialog
      title={isNew ? 'Add a target' : 'Edit the target'}
      submitLabel={isNew ? 'Add' : 'Save'}
      onSubmit={() => onSave(targetOf(draft, goal.windowCm))}
      onClose={onClose}
    >
      <ToggleButtonGroup
        exclusive
        fullWidth
        color="primary"
        aria-label="Kind of target"
        value={draft.kind}
        onChange={(_, kind: Target['kind'] | null) => kind && set({ kind })}
      >
        <ToggleButton value="source">Marker, from a founder</ToggleButton>
        <ToggleButton value="allele">Marker allele</ToggleButton>
        <ToggleButton value="interval">Position or interval</ToggleButton>
      </ToggleButtonGroup>
      {draft.kind === 'interval' ? <IntervalFields {...fields} /> : <MarkerFields {...fields} />}
      {draft.kind !== 'allele' && (
        <NamesField
          label="Source"
          names={[...goal.donors, ...plants]}
          value={draft.sources}
          onChange={(sources) => set({ sources })}
          helperText={
            <>
              The <Term name="founder" /> that has it. If you name several, any one will do.
            </>
          }
        />
      )}
      <TextField
        label="Name"
        placeholder={defaultNameOf(draft)}
        value={draft.name}
        onChange={(event) => set({ name: event.target.value })}
        helperText="Optional: the gene or the trait"
        slotProps={{ inputLabel: { shrink: true } }}
      />
      {goal.recipient !== null && goal.background !== 'none' && (
        <Stack direction="row" sx={{ gap: 2 }}>
          {windowField(
            'leftCm',
            'Window to the left',
            <>
              Optional: a <Term name="window" /> of its own
            </>,
          )}
          {windowField('rightCm', 'Window to the right', undefined)}
        </Stack>
      )}
    </FormDialog>
  );
}
