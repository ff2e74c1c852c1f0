import Box from '@mui/material/Box';
import { Fragment, type ReactNode, useState } from 'react';
import { formatNote, headingOf, type NotedTrait } from '../../../core/population/traits.ts';
import { kindOfNotes } from '../../../core/traits/field-notes.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { PlantRow } from '../../../shared/api/population.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { IN_A_CELL } from '../../components/use-field.ts';
import { NoteField, plainNote } from './note-field.tsx';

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
  const traitOf = (notes: Map<string, string>): NotedTrait =>
    traits[at] ?? { name: trait, kind: kindOfNotes([...notes.values()]), unit: null };
  const changed = plants.flatMap((plant) => {
    const text = typed.get(plant.id) ?? stored(plant);
    return text === stored(plant) ? [] : { plant: plant.id, text: plainNote(traitOf(typed), text) };
  });
  const save = async (): Promise<void> => {
    if (changed.length === 0) return;
    const { changeId } = await saving.mutateAsync({ trait, notes: changed });
    notify(`Saved ${trait} for ${countOf(changed.length, 'plant')}.`, changeId);
  };
  return (
    <FormDialog title="Field notes" submitLabel="Save" onSubmit={save} onClose={onClose}>
      <TextField
        label="Trait"
        required
        suggestions={headings}
        value={trait}
        onChange={setTrait}
        helperText={`Choose one or name a new one, such as Height (cm). Write dates as 2027-06-14.${plants.length > MOST_PLANTS ? ` For more than ${MOST_PLANTS} plants, import a file.` : ''}`}
      />
      <Box
        sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr) 120px)', gap: 1, alignItems: 'baseline' }}
      >
        {plants.slice(0, MOST_PLANTS).map((plant) => (
          <Fragment key={plant.id}>
            <Box sx={{ typography: 'body2', textAlign: 'right' }}>
              <PlantName name={plant.id} />
            </Box>
            <NoteField
              label={plant.id}
              traitOf={(text) => traitOf(new Map(typed).set(plant.id, text))}
              value={typed.get(plant.id) ?? stored(plant)}
              onChange={(text) => setTyped((before) => new Map(before).set(plant.id, text))}
              sx={IN_A_CELL}
            />
          </Fragment>
        ))}
      </Box>
    </FormDialog>
  );
}
