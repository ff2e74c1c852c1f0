import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import { type ReactNode, useState } from 'react';
import { countOf } from '../../../core/text/numbers.ts';
import { type CallsChange, type ListedImport, roleOf } from '../../../shared/api/imports.ts';
import { useAction } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FileButton } from '../../components/file-drop.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useNotices } from '../../components/notices.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { TextField } from '../../components/text-field.tsx';
import { ROLE_CHOICES } from './kinds.ts';
import type { Previewing } from './use-preview.ts';

interface ChangeDialogProps extends Pick<Previewing, 'add' | 'read'> {
  file: ListedImport;
  imports: ListedImport[];
  onClose: () => void;
}

/** An import's role, generation and place, and the way to replace it. */
export function ChangeDialog({ file, imports, add, read, onClose }: ChangeDialogProps): ReactNode {
  const [role, setRole] = useState(roleOf(file));
  const [name, setName] = useState(file.batch ?? '');
  const [place, setPlace] = useState('same');
  const [renames, setRenames] = useState(true);
  const [addsToMap, setAddsToMap] = useState(file.addsToMap ?? false);
  const [change, rename] = [useAction('imports.change'), useAction('imports.rename')];
  const { id, kind, choices } = file;
  const original = useAction('imports.original', {
    changes: false,
    onSuccess: (source) => (read([{ ...source, kind, choices, replaces: id }]), onClose()),
    onError: useNotices().notifyError,
  });
  const noteChange = useChangeNotice();

  const others = imports.filter(({ batch }) => batch !== null && batch !== file.batch);
  const plates = imports.filter(({ batch }) => batch === file.batch).length;
  const joined = others.find(({ batch }) => batch === name);
  const generations = [...new Set(others.flatMap(({ batch, retest }) => (retest ? [] : (batch ?? []))))];
  const isOnlyNamed = name !== file.batch && !joined && role === roleOf(file) && place === 'same';
  const save = (): Promise<CallsChange> => {
    if (file.batch === null) return change.mutateAsync({ id, addsToMap });
    if (joined) return change.mutateAsync({ id, batch: name });
    if (isOnlyNamed && renames) return rename.mutateAsync({ from: file.batch, to: name });
    const before = place === 'same' ? undefined : place === 'last' ? null : generations[Number(place)];
    return change.mutateAsync({ id, role, batch: name, before });
  };
  const submit = async (): Promise<void> => {
    if (file.batch === null && kind !== 'map') return;
    const { changeId, summary } = await save();
    noteChange(changeId === null ? 'It was so already.' : `${summary}.`, changeId);
  };
  const places = [
    { value: 'same', label: 'Where it is' },
    ...generations.map((each, index) => ({ value: String(index), label: `Before ${each}` })),
    { value: 'last', label: 'After all others, to be ranked' },
  ];
  return (
    <FormDialog
      title={`Change ${file.name}`}
      submitLabel={file.batch === null && kind !== 'map' ? 'Leave it as it is' : 'Save'}
      onSubmit={submit}
      onClose={onClose}
    >
      {file.batch !== null && (
        <>
          <ChoiceField
            label="These calls are"
            value={joined ? roleOf(joined) : role}
            choices={ROLE_CHOICES}
            disabled={joined !== undefined}
            onChange={setRole}
          />
          <TextField
            label="Generation"
            required
            suggestions={[...new Set(others.map(({ batch }) => batch ?? ''))]}
            value={name}
            onChange={setName}
            helperText={
              joined
                ? `This file joins ${name} as a further plate.`
                : plates > 1 && name === file.batch
                  ? `All ${countOf(plates, 'file')} of ${name} change. To change this one alone, give another name.`
                  : 'Type a new name, or choose a generation for this file to join.'
            }
          />
          {isOnlyNamed && plates > 1 && (
            <CheckField
              label={`Rename all ${countOf(plates, 'file')} of ${file.batch}`}
              checked={renames}
              onChange={setRenames}
            />
          )}
          {!joined && role === 'generation' && generations.length > 0 && (
            <ChoiceField label="Place among the generations" value={place} choices={places} onChange={setPlace} />
          )}
        </>
      )}
      {kind === 'map' && (
        <CheckField
          label="It adds to the earlier maps, and does not replace them"
          checked={addsToMap}
          onChange={setAddsToMap}
        />
      )}
      <Stack direction="row" sx={{ gap: 1 }}>
        <FileButton label="Replace with another file" onFiles={(files) => (add(files, { replaces: id }), onClose())} />
        {file.original !== null && (
          <Button onClick={() => original.mutate({ id })}>Read it again, in another way</Button>
        )}
      </Stack>
    </FormDialog>
  );
}
