/** What the shortcuts of a large ranking cost, on unphased calls with 0.5% wrong and 3% missing. */
import { type AppliedGoal, inferForGoal } from '../src/core/objective/apply-goal.ts';
import { candidatesOf } from '../src/core/candidates/candidates-of.ts';
import type { Candidates } from '../src/core/candidates/candidates.ts';
import { drawHaplotypes } from '../src/core/objective/marginals.ts';
import { crossablePlants, gatherPopulation } from '../src/core/population/population.ts';
import type { Cross, Method } from '../src/core/scores/cross.ts';
import { exactKernel } from '../src/core/scores/pcv.ts';
import { logPcvByChromosome } from '../src/core/search/final-values.ts';
import { Leaderboard } from '../src/core/search/leaderboard.ts';
import { exactExpecters } from '../src/core/search/memory.ts';
import { rankCrosses } from '../src/core/search/rank-crosses.ts';
import { finalScore, scoreCross } from '../src/core/search/score-cross.ts';
import { scoreFunction } from '../src/core/search/scorers.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { chainedPcv } from './support/chained-pcv.ts';
import { report } from './support/measure.ts';
import { simulate, type Simulated } from './support/populations.ts';
import { SHAPES } from './support/shapes.ts';

const TOP = 20;
const DRAWS = 300;
/** Every pair whose listed score is within this of the cut gets its final score. */
const FAR_BELOW = 8;

interface Ranked {
  inference: AppliedGoal;
  candidates: Candidates;
}

function prepare({ programme, goal }: Simulated): Ranked {
  const population = gatherPopulation(programme);
  const inference = inferForGoal(population, goal);
  return { inference, candidates: candidatesOf(inference, crossablePlants(population, goal.recipient)) };
}

const best = (candidates: Candidates, method: Method, selfing: boolean = true): Cross[] =>
  rankCrosses(candidates, { method, selfing, top: TOP }).crosses;
const indicesOf = ({ plants }: Candidates, { parent1, parent2 }: Cross): number[] =>
  [parent1, parent2].map((id) => plants.findIndex((plant) => plant.id === id));

function spread(gaps: number[], unit: (gap: number) => string): string {
  const sorted = gaps.map(Math.abs).sort((a, b) => a - b);
  return `${unit(sorted[sorted.length >> 1])} in the median, ${unit(sorted[sorted.length - 1])} at most`;
}
const percent = (gap: number): string => `${(100 * gap).toFixed(2)}%`;

/** Against the plain sum over both plants' hidden states. */
function pcvGaps({ inference, candidates }: Ranked): number[] {
  return best(candidates, 'recommended', false)
    .slice(0, 10)
    .map(
      ({ parent1, parent2, pcv }) =>
        pcv /
          inference.chromosomes.reduce(
            (product, _, index) => product * chainedPcv(inference, index, parent1, parent2),
            1,
          ) -
        1,
    );
}

/** The mean log of PCV from the lists, which `recommended` rests on, against random draws from the full chains. */
function meanLogGaps({ inference, candidates }: Ranked): number[] {
  const random = seededRandom(1);
  const spaced = rankCrosses(candidates, { method: 'recommended', selfing: false, top: 100 }).crosses.filter(
    (_, at) => at % 20 === 0,
  );
  return spaced.map((cross) => {
    const [one, other] = indicesOf(candidates, cross).map((plant) => candidates.plants[plant].chromosomes);
    const draws = Array.from({ length: DRAWS }, () =>
      drawHaplotypes(inference, [cross.parent1, cross.parent2], random),
    );
    return exactExpecters(candidates).reduce((gap, expect, index) => {
      const kernel = exactKernel(candidates.chromosomes[index].recombinationToNext);
      const logs = draws
        .map(([a, b]) => kernel(a[index].haplotypes, 0, b[index].haplotypes, 0))
        .filter(Number.isFinite);
      return gap + expect(one[index], other[index], false).meanLog - logs.reduce((a, b) => a + b, 0) / logs.length;
    }, 0);
  });
}

/** Against an inference that keeps many more configurations of the parents. */
function configurationGaps({ inference, candidates }: Ranked): number[] {
  const effort = { ...inference.effort, configurations: 32, leastConfiguration: 1e-7 };
  const thorough = { ...inference, effort, posteriors: inference.posteriors.map(() => undefined) };
  return best(candidates, 'recommended', false)
    .slice(0, 10)
    .map((cross) => {
      const logs = logPcvByChromosome(candidatesOf(thorough, [cross.parent1, cross.parent2]), 0, 1);
      return cross.pcv / Math.exp(logs.reduce((a, b) => a + b)) - 1;
    });
}

/** How many of the true best crosses are better than the last that is listed, and not listed. It uses no bound. */
function misses({ candidates }: Ranked, method: Method): number {
  const listed = best(candidates, method).map((cross) => {
    const [first, second] = indicesOf(candidates, cross);
    const { score } = scoreCross(candidates, first, second, { method });
    return method === 'pcv' ? Math.log(score) : score;
  });
  const floor = listed[listed.length - 1] - FAR_BELOW;
  const score = scoreFunction(candidates, { method });
  const board = new Leaderboard(TOP);
  for (let first = 0; first < candidates.plants.length; first++) {
    for (let second = first; second < candidates.plants.length; second++) {
      const own = score(first, second, floor);
      if (own > floor) board.offer(first, second, finalScore(candidates, { first, second, score: own }, { method }));
    }
  }
  const isAboveCut = (own: number): boolean => own > listed[listed.length - 1] + 1e-6;
  return board.best().filter((pair) => isAboveCut(pair.score)).length - listed.filter(isAboveCut).length;
}

const families: [string, Simulated][] = [
  ['BC1, 160 × 310, only carriers typed', simulate('bc1', 160, 310, false, { carriersStep: 1 })],
  ['F2, 160 × 310, carriers on a denser panel', simulate('f2', 160, 310, false, { carriersStep: 1, step: 5 })],
  ['BC2 intercross, 400 × 500', simulate('bc2-intercross', 400, 500, false)],
  ['F2, 400 × 500', simulate('f2', 400, 500, false)],
  ['BC1, 100 × 3,000', simulate('bc1', 100, 3000, false)],
  ['F2, 100 × 3,000, 1 marker in 15 called', simulate('f2', 100, 3000, false, { step: 15 })],
];
for (const [name, simulated] of families) {
  const ranked = prepare(simulated);
  report(`PCV, ${name}`, spread(pcvGaps(ranked), percent));
  report(
    `Mean log, ${name}`,
    spread(meanLogGaps(ranked), (gap) => gap.toFixed(2)),
  );
}
const smallFamilies = SHAPES['many-small-families'](1200, 500);
const { batches } = smallFamilies.programme;
const untypedParents = {
  ...smallFamilies,
  programme: { ...smallFamilies.programme, batches: batches.toSpliced(2, 1) },
};
for (const [name, simulated] of Object.entries({ typed: smallFamilies, 'not typed': untypedParents })) {
  report(
    `PCV with more configurations, families of 10, parents ${name}`,
    spread(configurationGaps(prepare(simulated)), percent),
  );
}

let [missed, sought] = [0, 0];
for (const [name, shape] of Object.entries(SHAPES)) {
  if (['f2-random-alleles', '30-generations'].includes(name)) continue;
  const ranked = prepare(shape(300, 200));
  const counts = (['recommended', 'pcv'] as const).map((method) => misses(ranked, method));
  [missed, sought] = [missed + counts[0] + counts[1], sought + 2 * TOP];
  report(`Missed of the best ${TOP}, ${name}, 300 × 200`, `${counts[0]} by recommended, ${counts[1]} by pcv`);
}
report('Missed in all', `${missed} of ${sought}`);
