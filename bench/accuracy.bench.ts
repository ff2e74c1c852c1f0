/** How far the PCV of a large problem, which keeps few versions of each chromosome, is from the value with nearly all. */
import { crossablePlants, gatherPopulation } from '../src/core/genome/population.ts';
import { applyGoal } from '../src/core/inference/apply-goal.ts';
import { inferHaplotypes } from '../src/core/inference/infer.ts';
import { rankCrosses } from '../src/core/ranking/rank-crosses.ts';
import { scoreCross } from '../src/core/ranking/score-cross.ts';
import { report } from './support/measure.ts';
import { simulate } from './support/populations.ts';

for (const design of ['bc1', 'bc2-intercross', 'f2'] as const) {
  const { programme, goal } = simulate(design, 400, 500, false);
  const population = gatherPopulation(programme);
  const inference = inferHaplotypes(population, goal);
  const thorough = { ...inference, effort: { ...inference.effort, versions: 256, leastVersion: 1e-8 } };
  const candidates = applyGoal(inference, crossablePlants(population, goal.recipient));
  const gaps = rankCrosses(candidates, { method: 'recommended', selfing: true, top: 50 })
    .crosses.map(({ parent1, parent2, pcv }) => {
      const parents = [...new Set([parent1, parent2])];
      return Math.abs(pcv / scoreCross(applyGoal(thorough, parents), 0, parents.length - 1, { method: 'pcv' }).pcv - 1);
    })
    .sort((a, b) => a - b);
  const percent = (gap: number): string => `${(100 * gap).toFixed(1)}%`;
  report(
    `PCV of the best 50 crosses, ${design}, 400 × 500`,
    `off by ${percent(gaps[25])} in the median, ${percent(gaps[49])} at most`,
  );
}
