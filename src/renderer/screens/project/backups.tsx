import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableContainer from '@mui/material/TableContainer';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { Backup, BackupReason } from '../../../shared/schemas/project.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState, LoadingState } from '../../components/states.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useProject } from '../../components/use-project.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { formatBytes } from '../../../core/text/numbers.ts';

const REASONS: Record<BackupReason, string> = {
  automatic: 'Automatic',
  'by-hand': 'Made by you',
  'before-deletion': 'Before a removal',
  'before-migration': 'Before an upgrade',
};

function RestoreDialog({ backup, onClose }: { backup: Backup; onClose: () => void }): ReactNode {
  const noteChange = useChangeNotice();
  const moment = formatMoment(backup.madeAt);
  const restoring = useAction('backups.restore', {
    onSuccess: ({ changeId }) =>
      noteChange(
        changeId === null ? 'The project is already as in that backup.' : `Restored the backup of ${moment}.`,
        changeId,
      ),
  });
  return (
    <FormDialog
      title="Restore this backup?"
      submitLabel="Restore"
      maxWidth="xs"
      onSubmit={() => restoring.mutateAsync({ id: backup.id })}
      onClose={onClose}
    >
      The project goes back to how it was on {moment}. Nothing is lost: the restore is one step in History, and can be
      undone.
    </FormDialog>
  );
}

export function Backups(): ReactNode {
  const { readOnly } = useProject();
  const { data, error } = useCall('backups.list', {});
  const { notify, notifyError } = useNotices();
  const creating = useAction('backups.create', { onSuccess: () => notify('Backed up.'), onError: notifyError });
  const [chosen, setChosen] = useState<Backup | null>(null);
  return (
    <Section
      title="Backups"
      lead="Made as you work, and before anything is removed."
      actions={
        <Button variant="outlined" disabled={creating.isPending} onClick={() => creating.mutate(undefined)}>
          Back up now
        </Button>
      }
    >
      {error ? <ErrorState error={error} /> : data === undefined && <LoadingState />}
      {data?.failure && <Alert severity="warning">The latest automatic backup failed. {data.failure}</Alert>}
      {data?.backups.length === 0 && <Typography variant="body2">There is no backup yet.</Typography>}
      <TableContainer sx={{ maxHeight: 320 }}>
        <Table aria-label="Backups" sx={{ 'td, th': { px: 0.75, py: 0.25 } }}>
          <TableBody>
            {data?.backups.map((backup) => (
              <TableRow key={backup.id} hover>
                <TableCell component="th" scope="row">
                  {formatMoment(backup.madeAt)}
                </TableCell>
                <TableCell>{REASONS[backup.reason]}</TableCell>
                <TableCell align="right">{formatBytes(backup.bytes)}</TableCell>
                <TableCell align="right">
                  <Button disabled={readOnly} onClick={() => setChosen(backup)}>
                    Restore…
                  </Button>
                </TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </TableContainer>
      {data && (
        <Box sx={{ typography: 'caption', color: 'text.secondary', overflowWrap: 'anywhere' }}>
          They are kept in {data.folder}. Against a lost laptop or a failed drive, save a copy somewhere else.
        </Box>
      )}
      {chosen && <RestoreDialog backup={chosen} onClose={() => setChosen(null)} />}
    </Section>
  );
}
