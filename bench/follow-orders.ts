/**
 * A breeder who does exactly what `order` and `rank` say, through the same pipeline as those commands, on the paper's
 * map. The lab's calls are unphased, 0.5% wrong and 3% missing. node bench/follow-orders.ts [RUNS] [FIRST_RUN]
 * [RANDOM_MAP]
 */
import { DEFAULT_LAB_TERMS, ORDER_STAGES } from '../src/core/advice/orders/prices.ts';
import { foundersProgramme } from '../src/core/simulation/examples/founder-records.ts';
import { foundersOfGoal } from '../src/core/goal/goal.ts';
import { paperGoal, paperMap } from '../src/core/simulation/examples/han2017.ts';
import { randomProblem } from '../src/core/simulation/examples/random-map.ts';
import { inbredField } from '../src/core/simulation/examples/true-candidates.ts';
import { numberedIds } from '../src/core/simulation/field.ts';
import { genotype } from '../src/core/simulation/lab.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { type Analysis, analysisOfFiles } from '../src/main/pipeline/analysis.ts';
import { orderOf } from '../src/main/pipeline/order.ts';
import { report } from './support/measure.ts';

const SEED = 2017;
const SEEDLINGS = 100;
const F1_PLANTS = 4;
const DEADLINE = 12;
const LAB = { errorRate: 0.005, missingRate: 0.03 };
const SETTINGS = { terms: DEFAULT_LAB_TERMS, panel: null, crosses: 1, secondStage: null };

const [runs = 100, firstRun = 0, mapSeed] = process.argv.slice(2).map(Number);
const { map, goal } = mapSeed === undefined ? { map: paperMap(), goal: paperGoal(7) } : randomProblem(mapSeed, 7);
const programme = foundersProgramme(inbredField(map, foundersOfGoal(goal)));
const [recipient, donor] = programme.batches[0].table.samples;
const targets = new Set(goal.targets.map((target) => (target.kind === 'interval' ? '' : target.marker)));
const byStage = new Map(ORDER_STAGES.map((stage) => [stage, { orders: 0, plants: 0, dataPoints: 0 }]));
let families = 0;

/** The generation in which a parent of the best cross is truly ideal; null if none is in time. */
function follow(run: number): number | null {
  const field = inbredField(map, [recipient, donor]);
  const ideal = field.markers.map(({ marker }, at) => field.allelesOf(targets.has(marker) ? donor : recipient)[0][at]);
  const isIdeal = (id: string): boolean => field.allelesOf(id).every((own) => own.join() === ideal.join());
  const indexOf = new Map(field.markers.map(({ marker }, at) => [marker, at]));
  const batches = [...programme.batches];
  const analyse = (): Analysis =>
    analysisOfFiles({ ...programme, batches: [...batches], pedigree: [...field.pedigree] }, goal);
  let [parent1, parent2] = [recipient, donor];
  for (let generation = 1; generation <= DEADLINE; generation++) {
    const [random, labRandom] = [0, 1].map((stream) => seededRandom(SEED, run, generation, stream));
    field.cross(parent1, parent2, numberedIds(`G${generation}`, generation === 1 ? F1_PLANTS : SEEDLINGS), random);
    if (generation > 1) families++;
    let analysis = analyse();
    for (let round = 0; ; round++) {
      const { stage, plants, markers } = orderOf(analysis, SETTINGS);
      const sums = stage && byStage.get(stage);
      if (!sums) break;
      sums.orders += +(generation > 1);
      sums.plants += generation > 1 ? plants.length : 0;
      sums.dataPoints += plants.length * markers.length;
      const columns = markers.flatMap((marker) => indexOf.get(marker) ?? []);
      const table = genotype(field, plants, LAB, labRandom, columns);
      batches.push({ name: `G${generation}.${round}`, table, retest: round > 0 });
      analysis = analyse();
    }
    const [best] = analysis.rank({ top: 1 }).crosses;
    if (best === undefined) return null;
    ({ parent1, parent2 } = best);
    if ([parent1, parent2].some(isIdeal)) return generation;
  }
  return null;
}

const ends: number[] = [];
for (let run = firstRun; run < firstRun + runs; run++) {
  const end = follow(run);
  const spent = [...byStage.values()].reduce((sum, stage) => sum + stage.dataPoints, 0);
  const outcome = end === null ? 'unfinished' : `generation ${end}`;
  console.error(`Run ${run}: ${outcome}. So far ${families} families and ${spent} data points.`);
  if (end !== null) ends.push(end);
}
const mean = ends.reduce((a, b) => a + b, 0) / ends.length;
const error = Math.sqrt(ends.reduce((sum, end) => sum + (end - mean) ** 2, 0) / (ends.length - 1) / ends.length);
const dataPoints = [...byStage.values()].reduce((sum, stage) => sum + stage.dataPoints, 0) / runs;
report(`Done by generation ${DEADLINE}`, `${ends.length} of ${runs} runs`);
report('Generations', `${mean.toFixed(2)} ± ${error.toFixed(2)}`);
report(
  'Data points a run',
  `${dataPoints.toFixed(0)}, of ${((families * SEEDLINGS * map.entries.length) / runs).toFixed(0)} unstaged`,
);
for (const [stage, { orders, plants, dataPoints: points }] of byStage) {
  report(
    `Orders for ${stage}`,
    `${(orders / families).toFixed(2)} a generation, of ${(plants / orders).toFixed(1)} plants and ${(points / orders).toFixed(0)} data points`,
  );
}
