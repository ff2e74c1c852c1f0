import Close from '@mui/icons-material/Close';
import IconButton from '@mui/material/IconButton';
import List from '@mui/material/List';
import ListItem from '@mui/material/ListItem';
import ListItemButton from '@mui/material/ListItemButton';
import ListItemText from '@mui/material/ListItemText';
import Tooltip from '@mui/material/Tooltip';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { useAction, useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { useProjectCommands } from '../../frame/project-commands.tsx';
import { formatMoment } from '../../../shared/text/dates.ts';

export function RecentProjects(): ReactNode {
  const recent = useCall('project.recent');
  const forget = useAction('project.forget', { onError: useNotices().notifyError });
  const { openPath } = useProjectCommands();
  return (
    <Section title="Recent projects">
      {recent.isPending && <LoadingState />}
      {recent.error && <ErrorState error={recent.error} />}
      {recent.data?.length === 0 && (
        <EmptyState title="None yet">Make a new project for your own files, or try an example.</EmptyState>
      )}
      <List dense disablePadding sx={{ maxHeight: 420, overflowY: 'auto' }}>
        {recent.data?.map(({ path, name, openedAt, missing }) => (
          <ListItem
            key={path}
            disablePadding
            secondaryAction={
              <Tooltip title="Take off this list. The file stays." describeChild>
                <IconButton edge="end" aria-label={`Forget ${name}`} onClick={() => forget.mutate({ path })}>
                  <Close fontSize="small" />
                </IconButton>
              </Tooltip>
            }
          >
            <ListItemButton onClick={() => openPath(path)} sx={{ borderRadius: 1, gap: 2, pl: 1 }}>
              <ListItemText
                primary={name}
                secondary={path}
                title={path}
                slotProps={{ primary: { noWrap: true, sx: { fontWeight: 600 } }, secondary: { noWrap: true } }}
              />
              <Typography variant="caption" sx={{ flexShrink: 0, color: missing ? 'warning.main' : 'text.secondary' }}>
                {missing ? 'Not found' : formatMoment(openedAt)}
              </Typography>
            </ListItemButton>
          </ListItem>
        ))}
      </List>
    </Section>
  );
}
