import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { useAction, useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';

/** Offers to end a season of F1s without calls. It shows only once such crosses, and no others, are made. */
export function UntestedF1s(): ReactNode {
  const families = useCall('field.untestedF1s').data ?? [];
  const { notify, notifyError } = useNotices();
  const keep = useAction('field.keepUntestedF1s', {
    onError: notifyError,
    onSuccess: () => notify('The F1s can now be parents in the next crossing plan.'),
  });
  if (families.length === 0) return null;
  const action = (
    <Button color="inherit" disabled={keep.isPending} onClick={() => keep.mutate()}>
      Go on without genotyping
    </Button>
  );
  return (
    <Alert severity="info" action={action}>
      The F1s of inbred lines are all alike, so they can be parents untested. A test would only catch accidental selfs.
    </Alert>
  );
}
