/**
 * Plays programmes with several founders by the crossing plan, on calls with errors, and sets that against the
 * forecast. `node bench/stacking.bench.ts [RUNS] [NAME...]`
 */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  eliteAndDonors,
  oneGeneEach,
  type StackingProblem,
  THREE_DONORS,
} from '../src/core/simulation/examples/stacking.ts';
import { chanceBy } from '../src/core/simulation/forecast.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { DEFAULT_SCENARIO } from '../src/core/simulation/scenario.ts';
import { Service } from '../src/main/service/service.ts';
import { playProgramme, startProgramme } from '../src/main/service/testing/play-programme.ts';
import { report } from './support/measure.ts';

const LAB = { errorRate: 0.005, missingRate: 0.03, retests: 20 };
const MOST_GENERATIONS = 14;
const FORECAST_RUNS = 100;

const PROGRAMMES: Record<string, { problem: () => StackingProblem; plants: number; deadline: number }> = {
  'three-donors': { problem: () => eliteAndDonors(THREE_DONORS), plants: 150, deadline: 9 },
  'six-unlinked': { problem: () => oneGeneEach([[0], [0], [0], [0], [0], [0]]), plants: 150, deadline: 6 },
  'eight-linked': { problem: () => oneGeneEach([[0, 20, 40, 60, 80, 100, 120, 140]]), plants: 200, deadline: 7 },
  'five-mixed': { problem: () => oneGeneEach([[0, 8], [0, 35], [0]]), plants: 100, deadline: 6 },
  'four-donors': {
    problem: () =>
      eliteAndDonors({
        chromosomes: 7,
        lengthCm: 150,
        spacingCm: 15,
        genes: [
          [1, 50],
          [2, 20],
          [3, 100],
          [6, 70],
        ],
        polymorphism: 0.7,
        minRpp: 0.85,
      }),
    plants: 120,
    deadline: 9,
  },
};

function describe(ends: number[]): string {
  const mean = ends.reduce((a, b) => a + b, 0) / ends.length;
  const variance = ends.reduce((sum, end) => sum + (end - mean) ** 2, 0) / (ends.length - 1);
  return `${mean.toFixed(2)} ± ${Math.sqrt(variance / ends.length).toFixed(2)} generations`;
}

const [runs = 20, ...named] = process.argv.slice(2).map((word) => Number(word) || word) as [number?, ...string[]];
const dataFolder = realpathSync(mkdtempSync(join(tmpdir(), 'crosswise-bench-')));
const service = new Service({ kind: 'browser', dataFolder, projectsFolder: join(dataFolder, 'projects') });
try {
  for (const name of named.length > 0 ? named : Object.keys(PROGRAMMES)) {
    const { problem, plants, deadline } = PROGRAMMES[name];
    const playOf = (run: number): Parameters<typeof playProgramme>[2] => ({
      plants,
      lab: LAB,
      mostGenerations: MOST_GENERATIONS,
      random: seededRandom(run),
    });
    const ends: number[] = [];
    let met = 0;
    for (let run = 0; run < runs; run++) {
      const [own, play] = [problem(), playOf(run)];
      await startProgramme(service, `${name} ${run}`, own, play);
      const end = await playProgramme(service, own, play);
      if (end !== null) ends.push(end.generations);
      met += +(end?.trulyMet ?? false);
    }
    const inTime = ends.filter((end) => end <= deadline).length;
    report(
      `${name}, played: ${inTime} of ${runs} by generation ${deadline}, ${ends.length} in all, ${met} truly met`,
      describe(ends),
    );

    await startProgramme(service, `${name} forecast`, problem(), playOf(0));
    const scenarios = [{ ...DEFAULT_SCENARIO, familySizes: [plants], lab: LAB, maxGenerations: MOST_GENERATIONS }];
    const [forecast] = (
      await service.call('plan.compare', { from: 'founders', runs: FORECAST_RUNS, seed: 1, scenarios })
    ).forecasts;
    report(
      `${name}, forecast: ${Math.round(FORECAST_RUNS * chanceBy(forecast, deadline).value)} of ${FORECAST_RUNS} by generation ${deadline}, ${forecast.successes} in all, ${Math.round(forecast.successes * (forecast.trulyMet ?? 0))} truly met`,
      `${forecast.meanGenerations?.toFixed(2)} ± ${forecast.standardError?.toFixed(2)} generations`,
    );
  }
} finally {
  await service.close();
  rmSync(dataFolder, { recursive: true, force: true });
}
