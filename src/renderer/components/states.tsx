import Alert from '@mui/material/Alert';
import AlertTitle from '@mui/material/AlertTitle';
import Button from '@mui/material/Button';
import CircularProgress from '@mui/material/CircularProgress';
import LinearProgress from '@mui/material/LinearProgress';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';

const CENTRED = { flex: 1, alignItems: 'center', justifyContent: 'center', textAlign: 'center', gap: 1.5, p: 3 };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

interface EmptyStateProps {
  title: string;
  /** Why there is nothing, and what would change that. */
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ title, children, action }: EmptyStateProps): ReactNode {
  return (
    <Stack sx={CENTRED}>
      <Typography variant="h2">{title}</Typography>
      <Typography component="div" sx={{ color: 'text.secondary', maxWidth: 520 }}>
        {children}
      </Typography>
      {action}
    </Stack>
  );
}

export function LoadingState({ label = 'Loading' }: { label?: string }): ReactNode {
  return (
    <Stack sx={CENTRED}>
      <CircularProgress size={28} aria-label={label} />
      <Typography sx={{ color: 'text.secondary' }}>{label}…</Typography>
    </Stack>
  );
}

interface ErrorStateProps {
  error: unknown;
  title?: string;
  onRetry?: () => void;
  /** A way out, such as a link to the screen where the cause can be mended. */
  action?: ReactNode;
}

export function ErrorState({ error, title, onRetry, action }: ErrorStateProps): ReactNode {
  const retry = onRetry && (
    <Button color="inherit" onClick={() => onRetry()}>
      Try again
    </Button>
  );
  return (
    <Alert severity="error" action={action ?? retry} sx={{ whiteSpace: 'pre-line' }}>
      {title !== undefined && <AlertTitle>{title}</AlertTitle>}
      {messageOf(error)}
    </Alert>
  );
}

interface JobProgressProps {
  /** Shown until the job names its stage. */
  label: string;
  progress?: { fraction: number; stage: string } | null;
  onCancel?: () => void;
}

export function JobProgress({ label, progress, onCancel }: JobProgressProps): ReactNode {
  const percent = progress ? Math.round(100 * progress.fraction) : undefined;
  return (
    <Stack
      direction="row"
      className="no-print"
      sx={{ gap: 2, alignItems: 'center', width: '100%', maxWidth: 560, mx: 'auto', py: 1 }}
    >
      <Stack sx={{ flex: 1, gap: 0.5 }}>
        <Typography variant="body2" role="status">
          {progress?.stage || label}…
        </Typography>
        <LinearProgress
          aria-label={label}
          variant={percent === undefined ? 'indeterminate' : 'determinate'}
          value={percent}
        />
      </Stack>
      {onCancel && <Button onClick={() => onCancel()}>Cancel</Button>}
    </Stack>
  );
}
