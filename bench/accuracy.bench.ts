/** How far the PCV of a large problem, which keeps few versions of each chromosome, is from the value with them all. */
import { inferForGoal } from '../src/core/candidates/apply-goal.ts';
import { candidatesOf } from '../src/core/candidates/candidates-of.ts';
import { crossablePlants, gatherPopulation } from '../src/core/population/population.ts';
import { rankCrosses } from '../src/core/search/rank-crosses.ts';
import { chainedPcv } from './support/chained-pcv.ts';
import { report } from './support/measure.ts';
import { type Design, simulate } from './support/populations.ts';

const TOP = 30;
const percent = (gap: number): string => `${(100 * gap).toFixed(1)}%`;

function measure(design: Design, plants: number, markers: number, panelStep: number, windowCm: number): void {
  const simulated = simulate(design, plants, markers, false, { step: panelStep });
  const goal = { ...simulated.goal, windowCm };
  const population = gatherPopulation(simulated.programme);
  const inference = inferForGoal(population, goal);
  const candidates = candidatesOf(inference, crossablePlants(population, goal.recipient));
  const gaps = rankCrosses(candidates, { method: 'recommended', selfing: false, top: TOP })
    .crosses.map(({ parent1, parent2, pcv }) => {
      const factors = inference.chromosomes.map((_, index) => chainedPcv(inference, index, parent1, parent2));
      return Math.abs(pcv / factors.reduce((a, b) => a * b) - 1);
    })
    .sort((a, b) => a - b);
  report(
    `PCV of the best ${TOP}, ${design}, ${plants} × ${markers}, 1 marker in ${panelStep} called, window ${windowCm} cM`,
    `off by ${percent(gaps[TOP / 2])} in the median, ${percent(gaps[TOP - 1])} at most`,
  );
}

for (const design of ['bc1', 'bc2-intercross', 'f2'] as const) measure(design, 400, 500, 1, 0);
for (const design of ['bc1', 'f2'] as const) {
  for (const panelStep of [1, 25]) for (const windowCm of [0, 5]) measure(design, 100, 5000, panelStep, windowCm);
}
