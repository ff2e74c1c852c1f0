import type { Candidates } from '../../candidates/candidates.ts';
import type { FinishLine } from '../finish-line.ts';
import { chanceInFamily, finishingChance } from '../finishing-chance.ts';
import type { Scenario } from '../scenario.ts';

export interface FinishingMove {
  plant: number;
  doubled: boolean;
  /** That one progeny finishes. */
  chance: number;
}

/** A move that fails costs about a generation and one that works saves about one, so it must be likelier than not. */
const WORTH_TRYING = 0.6;
/** Counting faults is dear on a dense map, so with a tolerance only the most promising plants are tried. */
const SHORTLIST = 8;

function shortlist({ plants }: Candidates, line: FinishLine): number[] {
  if (line.toleratedFaults === 0) return [...plants.keys()];
  return plants
    .map((plant, index) => ({ index, ...line.standingOf(plant) }))
    .filter(({ carriesAll, fixedFaults }) => carriesAll > 0.5 && Math.round(fixedFaults) <= line.toleratedFaults)
    .sort((a, b) => Math.round(a.targetFaults) - Math.round(b.targetFaults) || a.backgroundFaults - b.backgroundFaults)
    .slice(0, SHORTLIST)
    .map(({ index }) => index);
}

/** The ways to finish that no ranking sees: doubled haploids, and a self whose progeny need only be good enough. */
export function finishingMove(
  candidates: Candidates,
  line: FinishLine,
  { selfing, doubledHaploids }: Scenario,
  familySize: number,
): FinishingMove | null {
  if (!doubledHaploids && !(selfing && line.toleratedFaults > 0)) return null;
  const way = doubledHaploids ? 'doubled-haploid' : 'self';
  let best = { plant: 0, doubled: doubledHaploids, chance: 0 };
  for (const plant of shortlist(candidates, line)) {
    const chance = finishingChance(line, candidates.plants[plant], way);
    if (chance > best.chance) best = { ...best, plant, chance };
  }
  return chanceInFamily(best.chance, familySize) >= WORTH_TRYING ? best : null;
}
