import type { Aim } from '../../../core/advice/explain/aim.ts';
import { type FieldCross, plantsToSample } from '../../../core/field/field-cross.ts';
import { type Prospect, prospectsOf } from '../../../core/field/prospect.ts';
import { standsInFor } from '../../../core/field/shortfall.ts';
import type { Mating } from '../../../shared/api/field.ts';
import { useCall } from '../../api/hooks.ts';
import { crossesOf, type SeasonView } from './use-season.ts';

/** A cross aims at the same whichever parent is the female, and whatever its seeds. */
function askedOf({ female, male, doubledHaploid, selfings = 0 }: Mating): Mating {
  const [first, second] = [female, male].sort();
  return { female: first, male: second, doubledHaploid, selfings };
}

/** Gives the aim of each cross of the table: undefined until it is known, and null where there is none. */
export function useAims({ rows, canPlan }: SeasonView): (cross: FieldCross) => Aim | null | undefined {
  const crosses = rows.map(({ cross }) => askedOf(cross));
  const { data, isError } = useCall(
    'field.aims',
    { crosses },
    { enabled: canPlan && rows.length > 0, keepPrevious: true },
  );
  const aims = new Map(data?.map(({ cross, aim }) => [JSON.stringify(askedOf(cross)), aim]));
  return (cross) => (isError ? null : aims.get(JSON.stringify(askedOf(cross))));
}

/** What the season should give, the least sure first. */
export function useProspects(view: SeasonView): Prospect[] {
  const aimOf = useAims(view);
  const { isProposal, standing } = view;
  // No chance may rest on a cross that cannot be made.
  if (!isProposal && standing.stage === 'blocked') return [];
  const crosses = crossesOf(view);
  // What the other branches give is no comfort while a recipient or a branch of a stack has no plants.
  const isLost = (lost: FieldCross): boolean =>
    !crosses.some((cross) => plantsToSample(cross) > 0 && standsInFor(cross, lost));
  const isShort = !isProposal && standing.shortfall.plants > 0;
  return isShort && standing.failed.some(isLost) ? [] : prospectsOf(crosses, aimOf);
}
