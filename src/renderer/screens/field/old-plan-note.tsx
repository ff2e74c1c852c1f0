import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { recordUnder } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import { nameOfCross } from './cross-row.tsx';
import type { SeasonView } from './use-season.ts';

/** For a plan that rests on older data. A retest may since have shown that a parent lacks its target. */
export function OldPlanNote({ view: { proposal, setReplanning } }: { view: SeasonView }): ReactNode {
  if (proposal === undefined) return null;
  const rows = recordUnder(proposal.plan, proposal.recorded);
  const mains = rows.filter(({ cross }, at) => !(proposal.recorded[at] ?? cross).spare);
  const dropped = mains.filter(({ change, cross }) => change === 'removed' || cross.spare);
  const added = mains.filter(({ change }) => change === 'added');
  const resized = mains.filter((row) => row.change === 'updated' && !dropped.includes(row));
  const changes = [
    dropped.length > 0 && `leave out ${listNames(dropped.map(({ cross }) => cross.family))}`,
    added.length > 0 && `add ${listNames(added.map(({ cross }) => nameOfCross(cross)))}`,
    resized.length > 0 && `change ${listNames(resized.map(({ cross }) => cross.family))}`,
  ].filter(Boolean);
  if (changes.length === 0) return null;
  const planAgain = (
    <Button color="inherit" onClick={() => setReplanning(true)}>
      See the new plan
    </Button>
  );
  return (
    <Alert severity={dropped.length > 0 ? 'warning' : 'info'} action={planAgain}>
      The project has changed since the plan was accepted. A plan made today would {changes.join(', and ')}.
    </Alert>
  );
}
