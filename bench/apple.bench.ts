/**
 * The apple job: the forecast against programmes that are played, the error in the donor's share, false alarms, and
 * what the crop adds to the time. `node bench/apple.bench.ts [PLAYED] [FORECAST RUNS] [FIRST SEED]`
 */
import { runChecks } from '../src/core/checks/run-checks.ts';
import { cropNamed } from '../src/core/crop/presets.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { appleProgramme, orchard, ORCHARD_LAB, trueRpp } from '../src/core/simulation/examples/orchard.ts';
import { type Forecast, forecastOf, generationWithChance } from '../src/core/simulation/forecast.ts';
import { DEFAULT_SCENARIO, REAL_WORLD } from '../src/core/simulation/scenario.ts';
import { simulatorOf } from '../src/core/simulation/simulator.ts';
import { ANY_MARKER } from '../src/core/simulation/start.ts';
import { inferredRpp } from '../src/core/statistics/inferred-statistics.ts';
import type { Analysis } from '../src/main/pipeline/analysis.ts';
import { startOf } from '../src/main/pipeline/start.ts';
import { analysisOfOrchard, MOST_GENERATIONS, type Orchard, planted, playApple } from './support/apple-job.ts';
import { duration, report } from './support/measure.ts';

const [played = 60, runs = 100, firstSeed = 0] = process.argv.slice(2).map(Number);
const APPLE = cropNamed('apple');

/** The same clones in every run, as a forecast has them. */
const founders = (): Orchard => planted(orchard(seededRandom(24)), seededRandom(25));
const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

function timed<Result>(work: () => Result): [Result, cpuMs: number] {
  const before = process.cpuUsage();
  return [work(), process.cpuUsage(before).user / 1000];
}

function forecast(analysis: Analysis): Forecast {
  const start = { ...startOf(analysis, 'founders', ANY_MARKER), crop: analysis.inputs.settings.crop ?? undefined };
  const world = { ...REAL_WORLD, lab: { ...ORCHARD_LAB, retests: 0 } };
  const simulator = simulatorOf(start, {
    ...DEFAULT_SCENARIO,
    ...world,
    strategy: 'recommended',
    maxGenerations: MOST_GENERATIONS,
  });
  return forecastOf(
    Array.from({ length: runs }, (_, run) => simulator(1, run)),
    start.markers,
  );
}

const [made, cropMs] = timed(() => forecast(analysisOfOrchard(founders())));
const byNinety = generationWithChance(made, 0.9) ?? Infinity;
report(
  `Forecast, ${duration(cropMs)}`,
  `${made.successes} of ${runs} stop, in ${made.meanGenerations?.toFixed(2)} generations, 90% by ${byNinety}; ${Math.round(100 * (made.trulyMet ?? 0))}% truly met`,
);
if (firstSeed === 0) {
  const [, plainMs] = timed(() => forecast(analysisOfOrchard(founders(), null)));
  report('  against no crop', `${(cropMs / plainMs).toFixed(2)} times as long`);
  const times = [0, 0];
  for (let seed = 0; seed < 3; seed++) {
    const { field, goal, programme } = appleProgramme(seededRandom(seed));
    for (const crop of seed % 2 === 0 ? [null, APPLE] : [APPLE, null])
      times[+(crop !== null)] += timed(() =>
        analysisOfOrchard({ field, goal, batches: programme.batches }, crop).rank(),
      )[1];
  }
  report(
    'Ranking, from the calls',
    `${duration(times[1] / 3)}, ${(times[1] / times[0]).toFixed(2)} times as long as with no crop`,
  );
}

const errors: number[][] = [];
const ends = [];
let alarmed = 0;
for (let run = firstSeed; run < firstSeed + played; run++) {
  const own = founders();
  const end = await playApple(own, seededRandom(24, run), (analysis, plants) => {
    const ofPlants = inferredRpp(analysis.inference(), plants).map((rpp, at) =>
      Math.abs((rpp ?? 0) - trueRpp(own.field, plants[at])),
    );
    (errors[own.batches.length - 2] ??= []).push(mean(ofPlants));
  });
  ends.push(...(end === null ? [] : [end]));
  alarmed += +runChecks(analysisOfOrchard(own).programme(), own.goal).findings.some(
    ({ severity }) => severity === 'alarm',
  );
  report(
    `  run ${run}`,
    end === null
      ? 'no stop'
      : `${end.generations} generations, ${end.isMet ? 'met' : 'not met'}, inbreeding ${end.inbreeding}`,
  );
}
const inTime = ends.filter(({ generations }) => generations <= 1 + byNinety);
report(
  'Played',
  `${ends.length} of ${played} stop, in ${mean(ends.map(({ generations }) => generations)).toFixed(2)} generations; within one of the 90% date ${inTime.length} stop, and ${inTime.filter(({ isMet }) => isMet).length} truly meet the goal; ${alarmed} with an alarm`,
);
report('Error in the donor’s share, from F1 on', errors.map((each) => (100 * mean(each)).toFixed(2)).join(', '));
