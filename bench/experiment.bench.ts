/** The paper's 7-target experiment with PCV-II, against a plain simulator on the baseline's loop. */
import { chromosomesOf, recombinationOf } from '../src/core/genome/map.ts';
import { foundersOn } from '../src/core/simulation/examples/founder-records.ts';
import { paperGoal, paperMap } from '../src/core/simulation/examples/han2017.ts';
import { forecastOf } from '../src/core/simulation/forecast.ts';
import { type Random, seededRandom } from '../src/core/genome/random.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../src/core/simulation/scenario.ts';
import { simulatorOf } from '../src/core/simulation/simulator.ts';
import { withJobs } from '../src/main/features/jobs.ts';
import { compareScenarios } from '../src/main/features/forecast/compare.ts';
import { baselineBestPair, type BaselinePlant } from './baseline.ts';
import { duration, report } from './support/measure.ts';

const RUNS = 1000;
const PROGENY = 100;

const chromosomes = chromosomesOf(paperMap()).map(({ entries }) => entries);
const recombination = Float64Array.from(
  chromosomes.flatMap((entries) =>
    entries.map(({ positionCm }, at) =>
      at === 0 ? 0.5 : recombinationOf(positionCm - entries[at - 1].positionCm, 'haldane'),
    ),
  ),
);
const targets = new Set(paperGoal(7).targets.map(({ name }) => name));
const recipient = Uint8Array.from(chromosomes.flat().flatMap(({ marker }) => (targets.has(marker) ? [0, 0] : [1, 1])));
const donor = recipient.map((desirable) => 1 - desirable);

function plainProgeny(parents: BaselinePlant[], random: Random): BaselinePlant {
  const plant = new Uint8Array(recipient.length);
  for (let side = 0; side < 2; side++) {
    for (let locus = 0, source = 0; locus < recombination.length; locus++) {
      if (random() < recombination[locus]) source ^= 1;
      plant[2 * locus + side] = parents[side][2 * locus + source];
    }
  }
  return plant;
}

/** Generations to an ideal plant, or none if the run fails. Like Crosswise, it grows only two F1 plants. */
function plainRun(random: Random): number[] {
  let parents: BaselinePlant[] = [recipient, donor];
  for (let generation = 1; ; generation++) {
    const plants = Array.from({ length: generation === 1 ? 2 : PROGENY }, () => plainProgeny(parents, random));
    if (plants.some((plant) => !plant.includes(0))) return [generation];
    plants.push(recipient);
    const [first, second, pcv] = baselineBestPair(plants, recombination);
    if (pcv === 0) return [];
    parents = [plants[first], plants[second]];
  }
}

async function timed(work: () => number | null | Promise<number | null>): Promise<{ ms: number; text: string }> {
  const began = performance.now();
  const mean = await work();
  const ms = performance.now() - began;
  return { ms, text: `${duration(ms)}, mean ${mean?.toFixed(2)} generations` };
}

const start = foundersOn(paperMap(), paperGoal(7));
const scenario: Scenario = { ...DEFAULT_SCENARIO, strategy: 'pcv' };
const baseline = await timed(() => {
  const random = seededRandom(1);
  const ends = Array.from({ length: RUNS }, () => plainRun(random)).flat();
  return ends.reduce((a, b) => a + b) / ends.length;
});
report('7 targets, PCV-II, 1,000 runs: baseline', baseline.text);

const oneThread = await timed(() => {
  const simulator = simulatorOf(start, scenario);
  return forecastOf(
    Array.from({ length: RUNS }, (_, run) => simulator(1, run)),
    0,
  ).meanGenerations;
});
report('  Crosswise, one thread', `${oneThread.text}, ${(baseline.ms / oneThread.ms).toFixed(1)} × baseline`);

await withJobs(async (jobs) => {
  for (const state of ['starting its workers', 'workers already running']) {
    const { ms, text } = await timed(async () => {
      const [forecast] = await compareScenarios(jobs, start, { scenarios: [scenario], runs: RUNS, seed: 1 });
      return forecast.meanGenerations;
    });
    report(`  Crosswise, ${jobs.poolSize} threads, ${state}`, `${text}, ${(baseline.ms / ms).toFixed(1)} × baseline`);
  }
});
