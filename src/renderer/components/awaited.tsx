import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { InputError } from '../../core/text/input-error.ts';
import type { Progress } from '../../shared/api/messages.ts';
import { isCancelled } from '../api/client.ts';
import { ScreenButton } from '../navigation/screen-link.tsx';
import { EmptyState, ErrorState, JobProgress } from './states.tsx';

interface AwaitedProps<Data> {
  call: {
    data: Data | undefined;
    error: Error | null;
    isFetching: boolean;
    progress: Progress | null;
    cancel: () => void;
    refetch: () => unknown;
  };
  label: string;
  children: (data: Data) => ReactNode;
}

/** The answer of a long analysis: progress with cancel until it is there, and a way on if it stops or fails. */
export function Awaited<Data>({ call, label, children }: AwaitedProps<Data>): ReactNode {
  const { data, error, isFetching, progress, cancel, refetch } = call;
  if (error !== null && !isFetching) {
    if (isCancelled(error)) {
      const again = (
        <Button variant="outlined" onClick={() => refetch()}>
          Start again
        </Button>
      );
      return <EmptyState title="Cancelled" action={again} />;
    }
    const target = error instanceof InputError ? error.place.target : undefined;
    const toGoal = (
      <ScreenButton to="goal" parameters={{ target }} color="inherit">
        Edit the goal
      </ScreenButton>
    );
    return <ErrorState error={error} onRetry={refetch} action={target === undefined ? undefined : toGoal} />;
  }
  if (data === undefined) {
    return (
      <Stack sx={{ flex: 1, justifyContent: 'center' }}>
        <JobProgress label={label} progress={progress} onCancel={cancel} />
      </Stack>
    );
  }
  // An earlier answer stays in place. The bar floats over it, and a quick answer comes before the bar does.
  const floating = {
    position: 'fixed',
    bottom: 24,
    right: 40,
    width: 380,
    px: 2,
    zIndex: 'snackbar',
    borderRadius: 1,
    boxShadow: 6,
    bgcolor: 'background.paper',
    animation: 'late 0.4s step-end',
    '@keyframes late': { from: { visibility: 'hidden' }, to: { visibility: 'hidden' } },
  };
  return (
    <>
      {children(data)}
      {isFetching && (
        <Stack sx={floating}>
          <JobProgress label={label} progress={progress} onCancel={cancel} />
        </Stack>
      )}
    </>
  );
}
