import ArrowUpward from '@mui/icons-material/ArrowUpward';
import DescriptionOutlined from '@mui/icons-material/DescriptionOutlined';
import FolderOutlined from '@mui/icons-material/FolderOutlined';
import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Chip from '@mui/material/Chip';
import IconButton from '@mui/material/IconButton';
import ListItemButton from '@mui/material/ListItemButton';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import type { FolderListing, PathChoice } from '../../shared/api/host.ts';
import { call } from '../api/client.ts';
import { FormDialog, STAY_OPEN } from '../components/form-dialog.tsx';
import { ErrorState } from '../components/states.tsx';
import { TextField } from '../components/text-field.tsx';

const VERBS = { open: 'Open', save: 'Save', folder: 'Choose this folder' };

interface FolderViewProps {
  listing: FolderListing;
  onFolder: (path: string) => void;
  /** Projects are left out without it. */
  onProject?: (name: string) => void;
}

function FolderView({ listing, onFolder, onProject }: FolderViewProps): ReactNode {
  const { path, parent, places, folders } = listing;
  const projects = onProject ? listing.projects : [];
  return (
    <>
      <Stack direction="row" sx={{ gap: 1, flexWrap: 'wrap' }}>
        {places.map((place) => (
          <Chip key={place.path} label={place.name} size="small" onClick={() => onFolder(place.path)} />
        ))}
      </Stack>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
        <IconButton
          aria-label="Up one folder"
          size="small"
          disabled={parent === null}
          onClick={() => onFolder(parent!)}
        >
          <ArrowUpward fontSize="small" />
        </IconButton>
        <Typography sx={{ overflowWrap: 'anywhere' }}>{path}</Typography>
      </Stack>
      <Box key={path} sx={{ height: 260, overflow: 'auto', border: 1, borderColor: 'divider', borderRadius: 1 }}>
        {projects.map(({ name }) => (
          <ListItemButton key={name} dense sx={{ gap: 1.5 }} onClick={() => onProject?.(name)}>
            <DescriptionOutlined fontSize="small" color="primary" />
            {name}
          </ListItemButton>
        ))}
        {folders.map((folder) => (
          <ListItemButton key={folder.name} dense sx={{ gap: 1.5 }} onClick={() => onFolder(folder.path)}>
            <FolderOutlined fontSize="small" color="action" />
            {folder.name}
          </ListItemButton>
        ))}
        {projects.length + folders.length === 0 && (
          <Typography sx={{ p: 2, color: 'text.secondary' }}>No folders{onProject && ' or projects'} here.</Typography>
        )}
      </Box>
    </>
  );
}

interface PathDialogProps {
  choice: PathChoice;
  onFinish: (path: string | null) => void;
}

/** What a browser shows in place of the system's file dialog. */
export function PathDialog({ choice: { purpose, title, suggestedName }, onFinish }: PathDialogProps): ReactNode {
  const titleId = useId();
  const [entered, setEntered] = useState<FolderListing>();
  const first = useQuery({ queryKey: [titleId], queryFn: () => call('host.listFolder', {}), gcTime: 0 });
  const listing = entered ?? first.data;
  const [name, setName] = useState(suggestedName ?? '');
  const [toReplace, setToReplace] = useState<string>();
  const [failure, setFailure] = useState<unknown>(null);

  const rename = (text: string): void => {
    setName(text);
    setToReplace(undefined);
    setFailure(null);
  };
  const enter = async (path: string): Promise<void> => {
    setEntered(await call('host.listFolder', { path }));
    rename(purpose === 'save' ? name : '');
  };
  const accept = async (text: string): Promise<void> => {
    const folder = (listing ?? (await call('host.listFolder', {}))).path;
    const { path, found } = await call('host.resolvePath', { folder, text, purpose });
    if (found === 'folder' && purpose !== 'folder') return enter(path).then(() => rename(suggestedName ?? ''));
    if (found === 'file' && purpose === 'save' && path !== toReplace) return setToReplace(path);
    onFinish(path);
  };
  const pick = (project: string): void =>
    purpose === 'open' ? void accept(project).catch(setFailure) : rename(project);

  return (
    <FormDialog
      title={title}
      submitLabel={toReplace === undefined ? VERBS[purpose] : 'Replace'}
      onSubmit={() =>
        accept(name)
          .catch(setFailure)
          .then(() => STAY_OPEN)
      }
      onClose={() => onFinish(null)}
    >
      {listing && (
        <FolderView
          listing={listing}
          onFolder={(path) => void enter(path).catch(setFailure)}
          onProject={purpose === 'folder' ? undefined : pick}
        />
      )}
      <TextField label="Name or path" autoFocus value={name} required={purpose !== 'folder'} onChange={rename} />
      {toReplace !== undefined && <Alert severity="warning">{toReplace} exists already. Replace it?</Alert>}
      {(failure ?? first.error) !== null && <ErrorState error={failure ?? first.error} />}
    </FormDialog>
  );
}
