import ChevronRight from '@mui/icons-material/ChevronRight';
import ListItemButton from '@mui/material/ListItemButton';
import ListItemText from '@mui/material/ListItemText';
import type { ReactNode } from 'react';
import { isCancelled } from '../../api/client.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { refresh } from '../../api/query-client.ts';
import { Section } from '../../components/section.tsx';
import { ErrorState, JobProgress, LoadingState } from '../../components/states.tsx';
import { navigate } from '../../navigation/route.ts';

export function Examples(): ReactNode {
  const examples = useCall('project.examples');
  const opening = useAction('project.openExample', {
    changes: false,
  });
  const open = (id: string): void => {
    const show = (): Promise<void> => refresh().then(() => navigate('overview'));
    // A failure is shown below, from the action's own state.
    opening.mutateAsync({ id }).then(show, () => {});
  };
  return (
    <Section
      title="Try an example"
      lead="These plants were simulated by Crosswise. One click opens a copy of your own."
    >
      {examples.isPending && <LoadingState />}
      {examples.error && <ErrorState error={examples.error} />}
      {examples.data?.map(({ id, name, description }) => (
        <ListItemButton
          key={id}
          disabled={opening.isPending}
          onClick={() => open(id)}
          sx={{ border: 1, borderColor: 'divider', borderRadius: 1, flexGrow: 0 }}
        >
          <ListItemText
            primary={name}
            secondary={description}
            slotProps={{ primary: { sx: { fontWeight: 600, color: 'primary.main' } } }}
          />
          <ChevronRight color="action" />
        </ListItemButton>
      ))}
      {opening.isPending && (
        <JobProgress label="Simulating the example" progress={opening.progress} onCancel={opening.cancel} />
      )}
      {opening.error && !isCancelled(opening.error) && <ErrorState error={opening.error} />}
    </Section>
  );
}
