import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { demandsOf } from './demands.ts';
import { profileOf } from './profile.ts';
import { type IndexedPair, plantsOf } from './season.ts';

/** A season's crosses may together risk a gene by this much. A further cross costs less than starting the gene again. */
const BEARABLE_RISK = 0.02;

/** Adds, for each gene that the crosses may all lack, a cross that does without its one likely carrier. */
export function insure(
  candidates: Candidates,
  crosses: ScoredPair[],
  made: IndexedPair[],
  bestWithout: (plant: number, chosen: ScoredPair[]) => ScoredPair | undefined,
): ScoredPair[] {
  const parentsOf = (pairs: IndexedPair[]): number[] => [...new Set([...pairs, ...made].flatMap(plantsOf))];
  const isKnown = (plant: number): boolean =>
    candidates.plants[plant].chromosomes.every(({ probabilities }) => probabilities.length === 1);
  if (parentsOf(crosses).every(isKnown)) return crosses;

  const demands = demandsOf(candidates);
  const profilesOf = (pairs: IndexedPair[]): ReturnType<typeof profileOf>[] =>
    parentsOf(pairs).map((plant) => profileOf(candidates, demands, plant));
  let [chosen, parents] = [crosses, profilesOf(crosses)];
  for (const gene of demands.essential.keys()) {
    const riskWith = (profiles: typeof parents): number => profiles.reduce((risk, { lacks }) => risk * lacks[gene], 1);
    const risk = riskWith(parents);
    if (risk <= BEARABLE_RISK || risk > 0.5) continue;
    const carrier = parents.reduce((a, b) => (b.lacks[gene] < a.lacks[gene] ? b : a));
    const further = bestWithout(carrier.plant, chosen);
    const widened = further && profilesOf([...chosen, further]);
    if (widened && riskWith(widened) < risk / 2) [chosen, parents] = [[...chosen, further], widened];
  }
  return chosen;
}
