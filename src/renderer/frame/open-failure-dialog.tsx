import Button from '@mui/material/Button';
import Dialog from '@mui/material/Dialog';
import DialogActions from '@mui/material/DialogActions';
import DialogContent from '@mui/material/DialogContent';
import DialogTitle from '@mui/material/DialogTitle';
import Typography from '@mui/material/Typography';
import { type ReactNode, useId, useState } from 'react';
import { call } from '../api/client.ts';
import { useCall } from '../api/hooks.ts';
import { refresh } from '../api/query-client.ts';
import { ErrorState } from '../components/states.tsx';
import { navigate } from '../navigation/route.ts';
import { formatMoment } from '../../shared/text/dates.ts';

export interface OpenFailure {
  path: string;
  error: unknown;
}

const MENDED_BY_BACKUP: unknown[] = ['damaged', 'missing', 'foreign'];
const STILL_READABLE: unknown[] = ['open-twice', 'read-only'];

/** Why a project did not open, with whichever way round that is left. */
export function OpenFailureDialog({ path, error, onClose }: OpenFailure & { onClose: () => void }): ReactNode {
  const titleId = useId();
  const [laterError, setLaterError] = useState<unknown>(null);
  const [busy, setBusy] = useState(false);
  const fault = error instanceof Error && 'fault' in error ? error.fault : null;
  const latest = useCall('backups.list', { path }, { enabled: MENDED_BY_BACKUP.includes(fault) }).data?.backups.at(0);
  const attempt = async (opening: Promise<unknown>): Promise<void> => {
    setBusy(true);
    try {
      await opening;
      await refresh();
      navigate('overview');
      onClose();
    } catch (failure) {
      setLaterError(failure);
      setBusy(false);
    }
  };
  return (
    <Dialog open onClose={onClose} fullWidth aria-labelledby={titleId}>
      <DialogTitle id={titleId}>The project could not be opened</DialogTitle>
      <DialogContent>
        <ErrorState error={laterError ?? error} />
        {latest && (
          <Typography sx={{ mt: 2 }}>
            Its latest backup is from {formatMoment(latest.madeAt)}. Recovering makes a new file from the latest backup
            that is sound, and overwrites nothing.
          </Typography>
        )}
      </DialogContent>
      <DialogActions sx={{ px: 3, pb: 2 }}>
        <Button onClick={onClose}>Close</Button>
        {STILL_READABLE.includes(fault) && (
          <Button
            variant="contained"
            disabled={busy}
            onClick={() => void attempt(call('project.open', { path, readOnly: true }))}
          >
            Open read-only
          </Button>
        )}
        {latest && (
          <Button variant="contained" disabled={busy} onClick={() => void attempt(call('backups.recover', { path }))}>
            Recover from backup
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
