import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { changesForPlan } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import { useCall } from '../../api/hooks.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';

/** For a plan that rests on older data. A retest may since have shown that a parent lacks its target. */
export function OldPlanNote(): ReactNode {
  const { data } = useCall('crossingPlan.propose');
  const dropped =
    data === undefined ? [] : changesForPlan(data.plan, data.recorded).removed.filter(({ spare }) => !spare);
  if (dropped.length === 0) return null;
  const planAgain = (
    <ScreenButton to="crossing-plan" color="inherit">
      Plan again
    </ScreenButton>
  );
  return (
    <Alert severity="warning" action={planAgain}>
      The project has changed since the plan was accepted. A plan made today would leave out{' '}
      {listNames(dropped.map(({ family }) => family))}.
    </Alert>
  );
}
