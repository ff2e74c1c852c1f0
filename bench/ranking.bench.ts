/** The search for the best crosses, and the map of all pairs, on phased plants. */
import { inferForGoal } from '../src/core/objective/apply-goal.ts';
import { candidatesOf } from '../src/core/candidates/candidates-of.ts';
import type { Candidates } from '../src/core/candidates/candidates.ts';
import { crossablePlants, gatherPopulation } from '../src/core/population/population.ts';
import { log10PcvMap } from '../src/core/search/pcv-map.ts';
import { rankCrosses } from '../src/core/search/rank-crosses.ts';
import { duration, report, time } from './support/measure.ts';
import { baselineMs, type Design, simulate, unseen } from './support/populations.ts';

function phasedCandidates(design: Design, plants: number, markers: number): Candidates {
  const { programme, goal } = simulate(design, plants, markers, true);
  const population = gatherPopulation(programme);
  return candidatesOf(inferForGoal(population, goal), crossablePlants(population, goal.recipient));
}

function compare(name: string, candidates: Candidates, work: (candidates: Candidates) => unknown): void {
  const { firstMs, medianMs } = time(() => work(unseen(candidates)), 7);
  const baseline = baselineMs(candidates);
  report(
    name,
    `${duration(medianMs)} (first run ${duration(firstMs)}), ${Math.round(baseline / medianMs)} × the baseline's ${duration(baseline)}`,
  );
}

const best100 = (candidates: Candidates): unknown =>
  rankCrosses(candidates, { method: 'pcv', selfing: true, top: 100 });

compare('Best 100 by exact PCV, BC1, 2,000 × 2,000', phasedCandidates('bc1', 2000, 2000), best100);
compare('The same, intercross of two BC2 plants', phasedCandidates('bc2-intercross', 2000, 2000), best100);
compare('The same, F2', phasedCandidates('f2', 2000, 2000), best100);
compare('All pairs, BC1, 1,000 × 1,000', phasedCandidates('bc1', 1000, 1000), log10PcvMap);
for (const [plants, markers] of [
  [500, 2000],
  [8000, 2000],
  [2000, 500],
  [2000, 8000],
]) {
  compare(`Best 100, BC1, ${plants} × ${markers}`, phasedCandidates('bc1', plants, markers), best100);
}
