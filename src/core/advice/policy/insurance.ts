import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Descent } from '../../crop/crop.ts';
import { funnelLociOf } from './funnel-loci.ts';
import { type Profile, profileOf } from './profile.ts';
import { type IndexedPair, plantsOf } from './season.ts';

/**
 * A season's crosses may together risk a gene by this much. A further cross costs less than starting the gene again.
 */
const BEARABLE_RISK = 0.02;

export interface PolicyCross extends ScoredPair {
  /** Set on a cross that was added for a gene whose one carrier is doubtful. */
  backsUp?: { plant: number; gene: string };
  /** Set on a step that is to give the finished lines. */
  descent?: Descent;
  /** With that, the probability that one of its plants is finished. */
  chance?: number;
  /** No more than these are of use. */
  seeds?: number;
}

/** Adds, for each gene that the crosses may all lack, a cross that does without its one likely carrier. */
export function insure(
  candidates: Candidates,
  crosses: ScoredPair[],
  made: IndexedPair[],
  bestWithout: (plant: number, chosen: ScoredPair[]) => ScoredPair | undefined,
): PolicyCross[] {
  const parentsOf = (pairs: IndexedPair[]): number[] => [...new Set([...pairs, ...made].flatMap(plantsOf))];
  const isKnown = (plant: number): boolean =>
    candidates.plants[plant].chromosomes.every(({ probabilities }) => probabilities.length === 1);
  if (parentsOf(crosses).every(isKnown)) return crosses;

  const loci = funnelLociOf(candidates);
  const profilesOf = (pairs: IndexedPair[]): Profile[] =>
    parentsOf(pairs).map((plant) => profileOf(candidates, loci, plant));
  let chosen: PolicyCross[] = crosses;
  let parents = profilesOf(crosses);
  for (const gene of loci.essential.keys()) {
    const riskWith = (profiles: Profile[]): number => profiles.reduce((risk, { lacks }) => risk * lacks[gene], 1);
    const risk = riskWith(parents);
    if (risk <= BEARABLE_RISK || risk > 0.5) continue;
    const carrier = parents.reduce((a, b) => (b.lacks[gene] < a.lacks[gene] ? b : a));
    const further = bestWithout(carrier.plant, chosen);
    if (further === undefined) continue;
    const widened = profilesOf([...chosen, further]);
    if (riskWith(widened) >= risk / 2) continue;
    chosen = [...chosen, { ...further, backsUp: { plant: carrier.plant, gene: loci.genes[gene] } }];
    parents = widened;
  }
  return chosen;
}
