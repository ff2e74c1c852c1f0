/**
 * The soybean and wheat jobs: the forecast against programmes that are played, the advice against classical
 * backcrossing, and what a crop adds to the time. `node bench/crop.bench.ts [PLAYED] [JOB...]`
 */
import { DEFAULT_LIMITS } from '../src/core/advice/crossing-plan/crossing-plan.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import type { Batch } from '../src/core/population/programme.ts';
import type { Field } from '../src/core/simulation/field.ts';
import { type Forecast, forecastOf, generationWithChance } from '../src/core/simulation/forecast.ts';
import { DEFAULT_SCENARIO, REAL_WORLD, type Strategy } from '../src/core/simulation/scenario.ts';
import { simulatorOf } from '../src/core/simulation/simulator.ts';
import { ANY_MARKER } from '../src/core/simulation/start.ts';
import { jointPlanOf } from '../src/main/pipeline/joint-plan.ts';
import { startOf } from '../src/main/pipeline/start.ts';
import { analysisOfJob, fieldOf, type Job, JOBS, MOST_GENERATIONS, play, type Played } from './support/crop-jobs.ts';
import { duration, report } from './support/measure.ts';

const RUNS = 100;

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, cpuMs: number]> {
  const before = process.cpuUsage();
  return [await work(), process.cpuUsage(before).user / 1000];
}

function forecast(job: Job, strategy: Strategy, hasCrop: boolean = true): Forecast {
  const start = startOf(analysisOfJob(job, fieldOf(job), [], hasCrop), 'founders', ANY_MARKER);
  const world = { ...REAL_WORLD, lab: { ...job.lab, retests: 0 } };
  const simulator = simulatorOf(start, { ...DEFAULT_SCENARIO, ...world, strategy, maxGenerations: MOST_GENERATIONS });
  return forecastOf(
    Array.from({ length: RUNS }, (_, run) => simulator(1, run)),
    start.markers,
  );
}

function describe(made: Forecast): string {
  const { runs, successes, meanGenerations, standardError, trulyMet, effort } = made;
  return `${successes} of ${runs} stop, in ${meanGenerations?.toFixed(2)} ± ${standardError?.toFixed(2)} generations, 90% by ${generationWithChance(made, 0.9)}; ${Math.round(100 * (trulyMet ?? 0))}% truly met; ${Math.round(effort.pollinations ?? 0)} pollinations`;
}

/** The ranking and the crossing plan of each generation of one programme, with the crop and without. */
async function planningTimes(job: Job): Promise<number[]> {
  const moments: [Field, Batch[]][] = [];
  await play(job, seededRandom(24), (field, batches) => batches.length > 0 && moments.push([field, [...batches]]));
  const times = [0, 0];
  for (const [field, batches] of [...moments, ...moments]) {
    for (const hasCrop of [false, true]) {
      const analysis = analysisOfJob(job, field, batches, hasCrop);
      const request = { method: 'recommended' as const, restrictions: new Map(), limits: DEFAULT_LIMITS };
      times[+hasCrop] += (await timed(() => Promise.all([analysis.rank(), jointPlanOf(analysis, request)])))[1];
    }
  }
  return times;
}

const [count = '60', ...named] = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(JOBS)) {
  const job = JOBS[name];
  report(`${name}: classical backcrossing`, describe(forecast(job, 'backcross')));
  const [plain, plainMs] = await timed(() => forecast(job, 'recommended', false));
  const [advised, cropMs] = await timed(() => forecast(job, 'recommended'));
  report(`  no crop and one line, ${duration(plainMs)}`, describe(plain));
  report(`  recommended, ${(cropMs / plainMs).toFixed(2)} times as long`, describe(advised));
  if (Number(count) === 0) continue;
  const [without, withCrop] = await planningTimes(job);
  report('  ranking and crossing plan', `${(withCrop / without).toFixed(2)} times as long as with no crop`);
  const ends: Played[] = [];
  for (let run = 0; run < Number(count); run++)
    ends.push(...[await play(job, seededRandom(24, run))].flatMap((end) => end ?? []));
  const inTime = ends.filter(({ generations }) => generations <= 1 + (generationWithChance(advised, 0.9) ?? 0));
  const mean = ends.reduce((sum, { generations }) => sum + generations, 0) / ends.length;
  report(
    '  played',
    `${ends.length} of ${count} stop, in ${mean.toFixed(2)} generations; within one of the 90% date ${inTime.length} stop, ${inTime.filter(({ isMet }) => isMet).length} have the lines, and in ${inTime.filter(({ adviceHolds }) => adviceHolds).length} all that were advised are true`,
  );
}
