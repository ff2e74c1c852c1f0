/**
 * A season's work on unphased calls with 0.5% wrong and 3% missing: infer, check and rank. Each case has its own
 * process.
 */
import { spawnSync } from 'node:child_process';
import { inferForGoal } from '../src/core/objective/apply-goal.ts';
import { type AppliedChromosomes, candidatesOf } from '../src/core/candidates/candidates-of.ts';
import { runChecks } from '../src/core/checks/run-checks.ts';
import type { Goal, Target } from '../src/core/goal/goal.ts';
import { crossablePlants, gatherPopulation, type Population } from '../src/core/population/population.ts';
import { rankCrosses } from '../src/core/search/rank-crosses.ts';
import { donorGoal } from '../src/core/simulation/examples/han2017.ts';
import { listOnEveryCore } from '../src/main/pipeline/threads.ts';
import { duration, peakMegabytes, report, time } from './support/measure.ts';
import { type Design, simulate } from './support/populations.ts';

function inferAndRank(population: Population, goal: Goal, kept: AppliedChromosomes): void {
  const plants = crossablePlants(population, goal.recipient);
  const candidates = candidatesOf(inferForGoal(population, goal), plants, undefined, kept, listOnEveryCore);
  rankCrosses(candidates, { method: 'recommended', selfing: true, top: 100 });
}

function movedOn({ name }: Target): Target {
  return donorGoal([`m${Number(name.slice(1)) + 1}`]).targets[0];
}

function measure(design: Design, plants: number, markers: number): void {
  const { programme, goal } = simulate(design, plants, markers, false);
  const kept: AppliedChromosomes = [];
  let population: Population;
  const whole = time(() => {
    runChecks(programme, goal);
    inferAndRank((population = gatherPopulation(programme)), goal, kept);
  }, 0);
  const megabytes = peakMegabytes();
  // Each change is new, as a user's would be: one target after another moves to the next marker.
  const targets = [...goal.targets];
  let changes = 0;
  const again = time(
    () => {
      targets[changes] = movedOn(targets[changes++]);
      inferAndRank(population, { ...goal, targets: [...targets] }, kept);
    },
    plants > 1000 ? 1 : 3,
  );
  report(
    `${design}, ${plants} × ${markers}`,
    `${duration(whole.firstMs)} and ${megabytes} MB; ${duration(again.medianMs)} after moving a target`,
  );
}

const [design, plants, markers] = process.argv.slice(2);
if (design !== undefined) {
  measure(design as Design, Number(plants), Number(markers));
} else {
  for (const size of [
    ['400', '500'],
    ['4000', '5000'],
  ]) {
    for (const each of ['bc1', 'bc2', 'bc2-intercross', 'f2']) {
      const { status } = spawnSync(process.execPath, [import.meta.filename, each, ...size], { stdio: 'inherit' });
      if (status !== 0) process.exitCode = 1;
    }
  }
}
