import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { call } from '../api/client.ts';
import { useCall } from '../api/hooks.ts';
import { refresh } from '../api/query-client.ts';
import { FormDialog } from '../components/form-dialog.tsx';
import { useNotices } from '../components/notices.tsx';
import { usePathChooser } from '../host/path-chooser.tsx';
import { navigate } from '../navigation/route.ts';
import { CropField } from '../components/crop-field.tsx';
import { TextField } from '../components/text-field.tsx';

export function NewProjectDialog({ onClose }: { onClose: () => void }): ReactNode {
  const choosePath = usePathChooser();
  const { notifyError } = useNotices();
  const usualFolder = useCall('host.describe').data?.projectsFolder;
  const [name, setName] = useState('');
  const [crop, setCrop] = useState<string | null>(null);
  const [folder, setFolder] = useState<string>();
  const chooseFolder = (): void =>
    void choosePath({ purpose: 'folder', title: 'Folder for the project' }).then(
      (path) => setFolder(path ?? folder),
      notifyError,
    );
  const create = async (): Promise<void> => {
    await call('project.create', { name, folder, crop: crop ?? undefined });
    await refresh();
    navigate('import');
  };
  return (
    <FormDialog title="New project" submitLabel="Create" onSubmit={create} onClose={onClose}>
      <TextField
        label="Project name"
        autoFocus
        value={name}
        required
        onChange={setName}
        helperText="A project is one file that holds one programme, through all its generations."
      />
      <CropField
        name={crop}
        onChange={setCrop}
        helperText="Optional. With a crop, plans count pollinations and give dates."
      />
      <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
        <Typography variant="body2" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
          Saved in {folder ?? usualFolder}
        </Typography>
        <Button onClick={chooseFolder}>Change folder…</Button>
      </Stack>
    </FormDialog>
  );
}
