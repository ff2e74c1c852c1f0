import Button from '@mui/material/Button';
import { type ReactNode, useState } from 'react';
import { progenyId } from '../../../core/field/field-cross.ts';
import type { Season } from '../../../shared/api/field.ts';
import { useAction } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { checkSeasonName } from './season-field.tsx';

interface RenameProps {
  season: Season;
  onRenamed: (name: string) => void;
}

function RenameDialog({ season, onRenamed, onClose }: RenameProps & { onClose: () => void }): ReactNode {
  const rename = useAction('field.renameSeason');
  const noteChange = useChangeNotice();
  const [to, setTo] = useState(season.name);
  const [relabel, setRelabel] = useState(false);
  const submit = async (): Promise<void> => {
    const { changeId } = await rename.mutateAsync({ from: season.name, to, relabel });
    noteChange(`The season is named ${to}.`, changeId);
    onRenamed(to);
  };
  return (
    <FormDialog title={`Rename ${season.name}`} submitLabel="Rename" onSubmit={submit} onClose={onClose} maxWidth="xs">
      <TextField
        label="Name of the season"
        value={to}
        onChange={setTo}
        check={checkSeasonName}
        helperText={
          relabel
            ? `Its plants will be labelled ${to}-…, and the old labels will mean nothing.`
            : `Its plants keep their labels, such as ${progenyId(season.crosses[0].family, 1)}.`
        }
      />
      {season.current && (
        <CheckField label="No labels are printed yet: change them too" checked={relabel} onChange={setRelabel} />
      )}
    </FormDialog>
  );
}

export function RenameSeasonButton(props: RenameProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>Rename…</Button>
      {open && <RenameDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
