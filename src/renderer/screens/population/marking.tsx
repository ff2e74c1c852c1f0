import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import { type ReactNode, useMemo, useState } from 'react';
import { listNames, shortenName } from '../../../core/text/names.ts';
import type { CallInput } from '../../../shared/api/calls.ts';
import { PLANT_STATUSES, type PlantStatus } from '../../../shared/schemas/project.ts';
import { useAction } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { TextField } from '../../components/text-field.tsx';
import { readPastedIds } from './pasted-ids.ts';
import { STATUS_LABELS } from './plant-columns.tsx';

const MOST_NAMED = 3;

function namePlants(ids: string[]): string {
  return ids.length > 0 && ids.length <= MOST_NAMED
    ? listNames(ids.map((id) => shortenName(id, 24)))
    : countOf(ids.length, 'plant');
}

/** "BC2-014 and BC2-077 as dead". */
export function describeMarking(ids: string[], status: PlantStatus): string {
  return `${namePlants(ids)} as ${STATUS_LABELS[status].toLowerCase()}`;
}

/** Saves a status or a note, and confirms it with a way to undo it. */
export function useMarking(): (marking: CallInput<'population.mark'>) => Promise<void> {
  const notify = useChangeNotice();
  const mark = useAction('population.mark');
  return async (marking) => {
    const { changeId } = await mark.mutateAsync(marking);
    const { plants, status } = marking;
    const done =
      status === undefined ? `Saved the note on ${namePlants(plants)}.` : `Marked ${describeMarking(plants, status)}.`;
    notify(changeId === null ? 'Nothing needed changing.' : done, changeId);
  };
}

export function MarkListDialog({ knownIds, onClose }: { knownIds: string[]; onClose: () => void }): ReactNode {
  const mark = useMarking();
  const [text, setText] = useState('');
  const [status, setStatus] = useState<PlantStatus>('dead');
  const { found, unknown } = useMemo(() => readPastedIds(text, knownIds), [text, knownIds]);
  const choices = PLANT_STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] }));
  return (
    <FormDialog
      title="Mark a list of plants"
      submitLabel={`Mark ${found.length === 1 ? namePlants(found) : countOf(found.length, 'plant')} as ${STATUS_LABELS[status].toLowerCase()}`}
      onSubmit={() => mark({ plants: found, status })}
      onClose={onClose}
    >
      <TextField
        label="Plant ids"
        helperText="Paste a column from a spreadsheet, or type ids with commas or spaces between."
        multiline
        rows={8}
        autoFocus
        value={text}
        onChange={setText}
        check={(typed) => readPastedIds(typed, knownIds).found.length === 0 && 'Enter a plant of this project.'}
      />
      <ChoiceField
        label="Mark as"
        value={status}
        choices={choices}
        onChange={setStatus}
        helperText="Dead plants are left out of the ranking, as are pairs of one sex."
      />
      {found.length > 1 && <Alert severity="info">To be marked: {listNames(found)}.</Alert>}
      {unknown.length > 0 && (
        <Alert severity="warning">Not in this project, and so left out: {listNames(unknown)}.</Alert>
      )}
    </FormDialog>
  );
}

interface NoteDialogProps {
  plants: string[];
  /** Their present notes, each once. */
  notes: string[];
  onTrait: () => void;
  onClose: () => void;
}

export function NoteDialog({ plants, notes, onTrait, onClose }: NoteDialogProps): ReactNode {
  const mark = useMarking();
  const [note, setNote] = useState(notes.length === 1 ? notes[0] : '');
  return (
    <FormDialog
      title={`Note on ${namePlants(plants)}`}
      submitLabel="Save"
      onSubmit={() => mark({ plants, note })}
      onClose={onClose}
    >
      <TextField
        label="Note"
        multiline
        minRows={3}
        autoFocus
        value={note}
        onChange={setNote}
        slotProps={{ htmlInput: { maxLength: 10_000 } }}
      />
      <Button onClick={onTrait} sx={{ alignSelf: 'flex-start' }}>
        Record a height, date or score instead
      </Button>
      {notes.length > 1 && (
        <Alert severity="warning">These plants have different notes, which this one will replace.</Alert>
      )}
    </FormDialog>
  );
}
