/** Questions about plants of any recipient, not only the one that an Analysis is for. */
import { type Pair, parentsOf } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { callsToRetest, type Retest } from '../../core/advice/retests.ts';
import { gatherPopulation, type Population } from '../../core/population/population.ts';
import { recipientOfCross } from '../../core/recipients/membership.ts';
import type { Analysis } from './analysis.ts';

export function wholePopulationOf(analysis: Analysis): Population {
  if (!analysis.isOneOfSeveral) return analysis.population();
  return analysis.keep('whole population', gatherPopulation, analysis.wholeProgramme());
}

type CheckParents = (own: Analysis, crosses: Pair[]) => void;

function checkedRetests(own: Analysis, crosses: Pair[], limit: number, check: CheckParents): Retest[] {
  check(own, crosses);
  return callsToRetest(own.inference(), crosses, limit);
}

/** The doubtful calls of the crosses' parents, up to `limit` for each recipient. `check` may refuse the parents. */
export function retestsOf(analysis: Analysis, crosses: Pair[], limit: number, check: CheckParents): Retest[] {
  const ownerOf = (cross: Pair): string | null =>
    analysis.isOneOfSeveral ? recipientOfCross(analysis.membership(), parentsOf(cross)) : null;
  return [...Map.groupBy(crosses, ownerOf)].flatMap(([recipient, pairs]) => {
    const own = recipient === null ? analysis : analysis.forRecipient(recipient);
    return own.summary('retests', checkedRetests, pairs, limit, check);
  });
}
