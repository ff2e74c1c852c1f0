import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { plantsToSample } from '../../../core/field/field-cross.ts';
import { settledFamilies, settledOf } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import type { PlanProposal, PlanSettings } from '../../../shared/api/crossing-plan.ts';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { countOf, formatCount } from '../../../core/text/numbers.ts';

/** Whether what is settled leaves the plan nothing to add. */
export function isSeasonFull({ plan, recorded }: PlanProposal): boolean {
  return (
    settledFamilies(recorded).length > 0 && plan.crosses.length + plan.conflicts.length + plan.obstacles.length === 0
  );
}

function whatRemains(proposal: PlanProposal, { totalPlants, crosses }: PlanSettings): string {
  const { made, plants } = settledOf(proposal.recorded);
  if (plants >= totalPlants) return 'To plan more crosses, raise Total plants.';
  if (isSeasonFull(proposal))
    return `To plan more, ${crosses === null ? 'set' : 'raise'} Crosses above ${made.length}.`;
  return `The plan is for the other ${formatCount(totalPlants - plants)}.`;
}

/** In mid-season: the families that the plan counts and leaves as they are. */
export function SettledNote({ proposal, settings }: { proposal: PlanProposal; settings: PlanSettings }): ReactNode {
  const families = settledFamilies(proposal.recorded);
  if (families.length === 0) return null;
  const named = families.map((cross) => `${cross.family} (${formatCount(plantsToSample(cross))})`);
  return (
    <Alert severity="info">
      Under <ScreenLink to="field">Field</ScreenLink>,{' '}
      {families.length === 1 ? `${families[0].family} already gives` : `${listNames(named)} already give`}{' '}
      {countOf(settledOf(families).plants, 'plant')} towards the total of {formatCount(settings.totalPlants)}.{' '}
      {whatRemains(proposal, settings)}
    </Alert>
  );
}
