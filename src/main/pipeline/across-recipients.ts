/** Questions about plants of any recipient, not only the one that an Analysis is for. */
import { type Pair, parentsOf } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { callsToRetest, type Retest } from '../../core/advice/retests.ts';
import { gatherPopulation, type Population } from '../../core/population/population.ts';
import { recipientOfCross } from '../../core/recipients/membership.ts';
import type { Analysis } from './analysis.ts';
import { InputError } from '../../core/text/input-error.ts';

export function wholePopulationOf(analysis: Analysis): Population {
  if (!analysis.isOneOfSeveral) return analysis.population();
  return analysis.keep('whole population', gatherPopulation, analysis.wholeProgramme());
}

export function requireKnownParents(own: Analysis, crosses: Pair[]): void {
  const known = new Set([...own.population().table.samples, ...own.inference().founders, ...own.crossableIds()]);
  const unknown = crosses.flatMap(parentsOf).find((id) => !known.has(id));
  if (unknown === undefined) return;
  throw new InputError({ plant: unknown }, 'The project has no calls for it.', 'Choose a plant of the ranking.');
}

function ownRetests(own: Analysis, crosses: Pair[], limit: number): Retest[] {
  requireKnownParents(own, crosses);
  return callsToRetest(own.inference(), crosses, limit);
}

/** The doubtful calls of the crosses' parents, up to `limit` for each recipient. */
export function retestsOf(analysis: Analysis, crosses: Pair[], limit: number): Retest[] {
  const ownerOf = (cross: Pair): string | null =>
    analysis.isOneOfSeveral ? recipientOfCross(analysis.membership(), parentsOf(cross)) : null;
  return [...Map.groupBy(crosses, ownerOf)].flatMap(([recipient, pairs]) => {
    const own = recipient === null ? analysis : analysis.forRecipient(recipient);
    return own.summary('retests', ownRetests, pairs, limit);
  });
}
