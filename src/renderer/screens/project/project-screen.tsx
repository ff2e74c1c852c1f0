import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { Section } from '../../components/section.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useProject } from '../../components/use-project.ts';
import { useProjectCommands } from '../../frame/project-commands.tsx';
import { Backups } from './backups.tsx';
import { InferenceSettings } from './inference-settings.tsx';

function ProjectFile(): ReactNode {
  const { path, description, readOnly } = useProject();
  const describing = useAction('project.describe', { onError: useNotices().notifyError });
  return (
    <Section title="File" lead={<Box sx={{ overflowWrap: 'anywhere' }}>{path}</Box>} sx={{ gap: 2 }}>
      <TextField
        label="Description"
        multiline
        rows={2}
        disabled={readOnly}
        value={description}
        onChange={(text) => describing.mutate({ description: text })}
      />
    </Section>
  );
}

export default function ProjectScreen(): ReactNode {
  const commands = useProjectCommands();
  const { readOnly } = useProject();
  return (
    <Screen
      lead={
        readOnly
          ? 'This project is open read-only. Save a copy to work on it.'
          : 'Every change is saved as you make it. A copy is one file that you can mail or put on a stick.'
      }
      actions={
        <>
          <Button onClick={commands.close}>Close project</Button>
          <Button variant="outlined" onClick={commands.export}>
            Export everything
          </Button>
          <Button variant="contained" onClick={commands['save-copy']}>
            Save a copy…
          </Button>
        </>
      }
    >
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: 1.5, alignItems: 'start' }}>
        <InferenceSettings />
        <Stack sx={{ gap: 1.5, minWidth: 0 }}>
          <ProjectFile />
          <Backups />
        </Stack>
      </Box>
    </Screen>
  );
}
