import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import { type ReactNode, useState } from 'react';
import { recipientsOf, withRecipients } from '../../../core/goal/recipients.ts';
import { listNames } from '../../../core/text/names.ts';
import { describeUnlisted, describeUnplaced } from '../../../shared/text/recipients.ts';
import { call } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { refresh } from '../../api/query-client.ts';
import { useNotices } from '../../components/notices.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { AssignDialog } from './assign-dialog.tsx';

/** Says so if some plants belong to no recipient, and offers the way out. */
export function StraysNote(): ReactNode {
  const strays = useCall('recipients.strays').data;
  const [noteChange, { notifyError }] = [useChangeNotice(), useNotices()];
  const [assigning, setAssigning] = useState(false);
  if (strays === undefined) return null;
  const { unlisted, unplaced } = strays;
  const add = async (): Promise<void> => {
    const goal = await call('goal.get');
    const added = unlisted.map(({ name }) => name);
    const names = [...recipientsOf(goal).map(({ name }) => name), ...added];
    const { changeId } = await call('goal.set', withRecipients(goal, names));
    noteChange(`Added ${listNames(added)} to the recipients.`, changeId);
    await refresh();
  };
  const button = (label: string, onClick: () => void): ReactNode => (
    <Button color="inherit" onClick={onClick} sx={{ whiteSpace: 'nowrap' }}>
      {label}
    </Button>
  );
  if (unlisted.length > 0) {
    const label = unlisted.length === 1 ? 'Add it as a recipient' : 'Add them as recipients';
    return (
      <Alert severity="warning" action={button(label, () => void add().catch(notifyError))}>
        {describeUnlisted(unlisted)}
      </Alert>
    );
  }
  return (
    unplaced.length > 0 && (
      <Alert severity="warning" action={button('Give them to a recipient…', () => setAssigning(true))}>
        {describeUnplaced(unplaced)}
        {assigning && <AssignDialog plants={unplaced} onClose={() => setAssigning(false)} />}
      </Alert>
    )
  );
}
