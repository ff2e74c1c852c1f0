import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Term } from '../../components/term.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { lacksRecipient } from './lacks-recipient.ts';
import { StraysNote } from '../recipients/strays-note.tsx';

/** A list of targets is enough to rank by, so it is easy to get here without ever opening Goal. */
export function RecipientNote(): ReactNode {
  const goal = useCall('goal.get').data;
  const [slip] = useCall('overview.goalLayout').data?.layout.warnings ?? [];
  if (slip !== undefined) {
    const edit = (
      <ScreenButton to="goal" color="inherit">
        Edit the goal
      </ScreenButton>
    );
    return (
      <Alert severity="warning" action={edit}>
        {slip}
      </Alert>
    );
  }
  if (goal === undefined || !lacksRecipient(goal)) return <StraysNote />;
  const toGoal = (
    <ScreenButton to="goal" color="inherit">
      Name the recipient
    </ScreenButton>
  );
  return (
    <Alert severity="warning" action={toGoal}>
      The goal has no <Term name="recipient" />, so only the targets count and the donor itself is as good as any plant.
    </Alert>
  );
}
