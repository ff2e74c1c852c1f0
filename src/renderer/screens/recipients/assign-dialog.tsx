import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { countOf } from '../../../core/text/numbers.ts';
import { useAction } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useProject } from '../../components/use-project.ts';
import { TextField } from '../../components/text-field.tsx';

/** No name can hold a line break. */
const BY_DATA = '\n';

export function AssignDialog({ plants, onClose }: { plants: string[]; onClose: () => void }): ReactNode {
  const { recipients } = useProject();
  const [assign, noteChange] = [useAction('recipients.assign'), useChangeNotice()];
  const [text, setText] = useState(plants.join('\n'));
  const [chosen, setChosen] = useState<string | null>(null);
  const ids = text.split(/[\n\t]/).flatMap((id) => id.trim() || []);
  const submit = async (): Promise<void> => {
    const recipient = chosen === BY_DATA ? null : chosen;
    const { changeId } = await assign.mutateAsync({ plants: ids, recipient });
    const count = countOf(ids.length, 'plant');
    noteChange(
      recipient === null ? `Left ${count} to the pedigree and calls.` : `Gave ${count} to ${recipient}.`,
      changeId,
    );
  };
  return (
    <FormDialog title="Give plants to a recipient" submitLabel="Give" onSubmit={submit} onClose={onClose}>
      <Typography>
        Your word outranks the pedigree and the calls, and the plants’ progeny follow them. If it is their parents that
        are wrong, correct those under Checks.
      </Typography>
      <TextField
        label="Plants"
        helperText="One id on each line"
        multiline
        minRows={3}
        maxRows={8}
        value={text}
        required
        onChange={setText}
      />
      <ChoiceField
        label="Recipient"
        required
        value={chosen}
        choices={[
          ...recipients.map(({ name }) => ({ value: name, label: name })),
          { value: BY_DATA, label: 'As their pedigree and calls say' },
        ]}
        onChange={setChosen}
      />
    </FormDialog>
  );
}
