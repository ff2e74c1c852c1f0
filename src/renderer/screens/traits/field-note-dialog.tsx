import Autocomplete from '@mui/material/Autocomplete';
import Box from '@mui/material/Box';
import TextField from '@mui/material/TextField';
import { type ReactNode, useState } from 'react';
import { formatNote, headingOf, type NotedTrait } from '../../../core/population/traits.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { PlantRow } from '../../../shared/api/population.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';

const MOST_PLANTS = 60;

interface FieldNoteDialogProps {
  plants: PlantRow[];
  traits: NotedTrait[];
  onClose: () => void;
}

/** One trait of a few plants. */
export function FieldNoteDialog({ plants, traits, onClose }: FieldNoteDialogProps): ReactNode {
  const notify = useChangeNotice();
  const saving = useAction('traits.note');
  const headings = traits.map(headingOf);
  const [trait, setTrait] = useState(headings[0] ?? '');
  const [typed, setTyped] = useState(new Map<string, string>());
  const at = headings.indexOf(trait);
  const stored = ({ notes }: PlantRow): string =>
    at < 0 || (notes?.[at] ?? null) === null ? '' : formatNote(traits[at], notes?.[at] ?? '');
  const changed = plants.flatMap((plant) => {
    const text = typed.get(plant.id) ?? stored(plant);
    return text === stored(plant) ? [] : { plant: plant.id, text };
  });
  const save = async (): Promise<void> => {
    const { changeId } = await saving.mutateAsync({ trait, notes: changed });
    notify(`Saved ${trait} for ${countOf(changed.length, 'plant')}.`, changeId);
  };
  return (
    <FormDialog
      title="Field notes"
      submitLabel="Save"
      canSubmit={trait.trim() !== '' && changed.length > 0}
      onSubmit={save}
      onClose={onClose}
    >
      <Autocomplete
        freeSolo
        openOnFocus
        options={headings}
        filterOptions={(options) => options}
        inputValue={trait}
        onInputChange={(_, text) => setTrait(text)}
        renderInput={(field) => (
          <TextField
            {...field}
            label="Trait"
            helperText={`Choose one or name a new one, such as Height (cm). Write dates as 2027-06-14.${plants.length > MOST_PLANTS ? ` For more than ${MOST_PLANTS} plants, import a file.` : ''}`}
          />
        )}
      />
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(3, 1fr)', gap: 1.5 }}>
        {plants.slice(0, MOST_PLANTS).map((plant) => (
          <TextField
            key={plant.id}
            label={plant.id}
            value={typed.get(plant.id) ?? stored(plant)}
            onChange={({ target }) => setTyped(new Map(typed).set(plant.id, target.value))}
            slotProps={{ inputLabel: { shrink: true } }}
          />
        ))}
      </Box>
    </FormDialog>
  );
}
