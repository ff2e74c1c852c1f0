import Stack from '@mui/material/Stack';
import ToggleButton from '@mui/material/ToggleButton';
import ToggleButtonGroup from '@mui/material/ToggleButtonGroup';
import { type ReactNode, useState } from 'react';
import type { Target } from '../../../core/goal/goal.ts';
import type { ListedTarget } from '../../../core/formats/input-file.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Term } from '../../components/term.tsx';
import { TextField } from '../../components/text-field.tsx';
import { NamesField } from '../../components/name-field.tsx';
import { type FieldsProps, MarkerFields, PositionFields } from './place-fields.tsx';
import { defaultNameOf, type TargetDraft, targetOf } from './target-draft.ts';
import { listTargets } from '../../../core/formats/assemble/goal.ts';

const PRIORITIES = [
  { value: 'essential', label: 'Essential' },
  { value: 'optional', label: 'Optional: take it if it can be had' },
  { value: 'avoid', label: 'Avoid: a finished plant has no copy' },
] as const;

interface TargetDialogProps extends Pick<FieldsProps, 'goal' | 'chromosomes' | 'choices'> {
  initial: TargetDraft;
  isNew: boolean;
  onSave: (target: ListedTarget) => Promise<void>;
  onClose: () => void;
}

export function TargetDialog({
  initial,
  isNew,
  goal,
  chromosomes,
  choices,
  onSave,
  onClose,
}: TargetDialogProps): ReactNode {
  const [draft, setDraft] = useState(initial);
  const set = (parts: Partial<TargetDraft>): void => setDraft((before) => ({ ...before, ...parts }));
  const fields = { draft, set, goal, chromosomes, choices };
  const plants = choices.plants.map(({ id }) => id);
  // As they were on opening: the goal has this one too while it is being saved.
  const [taken] = useState(listTargets(goal).flatMap(({ name }) => (isNew || name !== initial.name ? name : [])));
  const isTied = listTargets(goal).some((each) => 'position' in each && each.marker === draft.marker);
  const isOnMap = !isTied && !choices.unmapped.includes(draft.marker ?? '');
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
      onSubmit={() => onSave(targetOf(draft, goal.windowCm, isOnMap))}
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
      {draft.kind !== 'interval' && <MarkerFields {...fields} />}
      {(draft.kind === 'interval' || !isOnMap) && <PositionFields {...fields} />}
      {draft.kind !== 'allele' && (
        <NamesField
          label="Source"
          required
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
        onChange={(name) => set({ name })}
        check={(typed) => {
          const name = typed || defaultNameOf(draft);
          return taken.includes(name) && `Another target is named ${name}. Give each its own name.`;
        }}
        helperText="Optional: the gene or the trait"
        slotProps={{ inputLabel: { shrink: true } }}
      />
      <Stack direction="row" sx={{ gap: 2 }}>
        <ChoiceField
          fullWidth
          label="Priority"
          value={draft.priority}
          choices={PRIORITIES}
          onChange={(priority) => set({ priority })}
        />
        {draft.priority === 'optional' && (
          <NumberField label="Weight" min={0.01} value={draft.weight} onChange={(weight) => set({ weight })} />
        )}
      </Stack>
      {goal.recipient !== null && goal.background !== 'none' && draft.priority !== 'avoid' && (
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
