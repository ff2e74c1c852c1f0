/**
 * Reruns the experiments of docs/validation.md. With no argument, those of Han et al. (2017); or name any of the parts.
 * The policy was tuned on other seeds than this one, and on other maps than these (random maps 101 to 132).
 */
import { costOf, DEFAULT_COSTS } from '../src/core/simulation/costs.ts';
import { foundersOn } from '../src/core/simulation/examples/founder-records.ts';
import { donorGoal, paperGoal, paperMap } from '../src/core/simulation/examples/han2017.ts';
import { randomProblem } from '../src/core/simulation/examples/random-map.ts';
import { chanceBy, type Forecast } from '../src/core/simulation/forecast.ts';
import { DEFAULT_SCENARIO, nameScenarios, type Scenario } from '../src/core/simulation/scenario.ts';
import { compareScenarios } from '../src/main/features/forecast/compare.ts';
import { type Jobs, withJobs } from '../src/main/features/jobs.ts';
import { showProgress } from '../src/main/hosts/cli/messages.ts';
import { alignedText, print } from '../src/main/hosts/cli/output.ts';
import type { Start } from '../src/core/simulation/start.ts';
import { evenMap } from './support/populations.ts';

const SEED = 2017;
const HELD_OUT_MAPS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const TARGETS = [7, 20] as const;
const LAB = { errorRate: 0.005, missingRate: 0.03, heterozygoteAsHomozygote: 0, retests: 0 };

type Columns = Record<string, (forecast: Forecast) => string>;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const USUAL_COLUMNS: Columns = {
  generations: ({ meanGenerations, standardError }) =>
    meanGenerations === null ? '' : `${meanGenerations.toFixed(2)} ± ${standardError?.toFixed(2) ?? '?'}`,
  'truly met': ({ trulyMet }) => percent(trulyMet ?? 0),
  failed: ({ runs, successes }) => String(runs - successes),
  plants: ({ effort, plantsStandardError }) => `${effort.plants.toFixed(0)} ± ${plantsStandardError.toFixed(0)}`,
};

const scenariosOf = (changes: Partial<Scenario>[]): Scenario[] =>
  changes.map((change) => ({ ...DEFAULT_SCENARIO, automaticCrosses: false, ...change }));

function forecastsOn(
  jobs: Jobs,
  start: Start,
  scenarios: Scenario[],
  runs: number,
  seed: number = SEED,
): Promise<Forecast[]> {
  return compareScenarios(jobs, start, { scenarios, runs, seed }, { onProgress: showProgress });
}

async function onPaperMap(
  jobs: Jobs,
  targets: 7 | 20,
  runs: number,
  changes: Partial<Scenario>[],
  more: Columns = {},
): Promise<void> {
  const scenarios = scenariosOf(changes);
  const forecasts = await forecastsOn(jobs, foundersOn(paperMap(), paperGoal(targets)), scenarios, runs);
  const columns = { ...USUAL_COLUMNS, ...more };
  const rows = nameScenarios(scenarios).map((name, at) => [
    name,
    ...Object.values(columns).map((cell) => cell(forecasts[at])),
  ]);
  print(
    `\nThe paper's map, ${targets} targets, ${runs} runs\n${alignedText({ header: ['strategy', ...Object.keys(columns)], rows })}`,
  );
}

async function paper(jobs: Jobs): Promise<void> {
  const strategies: Partial<Scenario>[] = [
    { strategy: 'pcv' },
    { strategy: 'pcv', selfing: false },
    { strategy: 'gebv' },
    { strategy: 'ohv' },
  ];
  for (const targets of TARGETS) {
    await onPaperMap(jobs, targets, 1000, strategies, {
      'first to last': ({ byGeneration }) => {
        const ends = byGeneration.filter(({ finished }) => finished > 0).map(({ generation }) => generation);
        return ends.length === 0 ? '' : `${ends[0]} to ${ends.at(-1)}`;
      },
      'done by 19': (forecast) => percent(chanceBy(forecast, 19).value),
      'desirable at 19': ({ byGeneration }) =>
        percent(byGeneration[Math.min(19, byGeneration.length - 1)].meanShare.value),
    });
  }
}

async function waterPipe(jobs: Jobs): Promise<void> {
  for (const targets of TARGETS) {
    await onPaperMap(jobs, targets, 400, [{ strategy: 'water-pipe' }, { strategy: 'water-pipe', selfing: false }]);
  }
}

/** The base sizes are about the smallest that took no longer than PCV-II on the tuning maps. */
function contenders(targets: 7 | 20): Partial<Scenario>[] {
  const [forOneCross, forFour] = targets === 7 ? [100, 100] : [85, 68];
  const fourCrosses = { adaptiveSizes: true, familySizes: [forFour], crosses: 4 };
  return [
    {},
    { crosses: 4 },
    { adaptiveSizes: true, familySizes: [forOneCross] },
    fourCrosses,
    { ...fourCrosses, finishingBatch: 24 },
  ];
}

async function beat(jobs: Jobs): Promise<void> {
  for (const targets of TARGETS)
    await onPaperMap(jobs, targets, 2000, [...contenders(targets), { doubledHaploids: true }]);
}

async function otherMaps(jobs: Jobs): Promise<void> {
  const runs = 40;
  for (const targets of TARGETS) {
    const scenarios = scenariosOf([{ strategy: 'pcv' }, ...contenders(targets)]);
    const byMap: Forecast[][] = [];
    for (const seed of HELD_OUT_MAPS) {
      const { map, goal } = randomProblem(seed, targets);
      byMap.push(await forecastsOn(jobs, foundersOn(map, goal), scenarios, runs, SEED + seed));
    }
    // Maps differ more than strategies do, so each strategy is set against PCV-II map by map.
    const overMaps = (values: number[], decimals: number): string => {
      const mean = values.reduce((a, b) => a + b) / values.length;
      const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
      return `${mean.toFixed(decimals)} ± ${Math.sqrt(variance / values.length).toFixed(decimals)}`;
    };
    const rows = nameScenarios(scenarios).map((name, at) => [
      name,
      overMaps(
        byMap.map((each) => (each[at].meanGenerations ?? NaN) - (each[0].meanGenerations ?? NaN)),
        2,
      ),
      overMaps(
        byMap.map((each) => 100 * (each[at].effort.plants / each[0].effort.plants - 1)),
        1,
      ),
      byMap.reduce((failed, each) => failed + runs - each[at].successes, 0),
    ]);
    const header = ['strategy', 'generations against PCV-II', 'plants against PCV-II, %', 'failed'];
    print(
      `\n${HELD_OUT_MAPS.length} random maps, ${targets} targets, ${runs} runs each\n${alignedText({ header, rows })}`,
    );
  }
}

async function lab(jobs: Jobs): Promise<void> {
  const by12: Columns = {
    'done by 12': (forecast) => {
      const { value } = chanceBy(forecast, 12);
      return `${percent(value)} ± ${(100 * Math.sqrt((value * (1 - value)) / forecast.runs)).toFixed(1)}`;
    },
    'retests a run': ({ effort }) => (effort.dataPoints - effort.plants * paperMap().entries.length).toFixed(0),
  };
  await onPaperMap(jobs, 7, 300, [{ lab: LAB }, { lab: LAB, crosses: 4 }, { lab: { ...LAB, retests: 20 } }], by12);
}

async function staged(jobs: Jobs): Promise<void> {
  const genotyping: Columns = {
    'data points': ({ effort }) => effort.dataPoints.toFixed(0),
    'cost without seasons': ({ effort }) => costOf({ ...effort, seasons: 0 }, DEFAULT_COSTS).toFixed(0),
  };
  await onPaperMap(jobs, 7, 1000, [{}, { staged: true }], genotyping);
  await onPaperMap(jobs, 7, 200, [{ staged: true, familySizes: [420] }], genotyping);
}

async function tolerance(jobs: Jobs): Promise<void> {
  const runs = 1000;
  const scenarios = scenariosOf([{}, { strategy: 'pcv' }]);
  const goal = { ...donorGoal(['m7', 'm20', 'm42']), windowCm: 10, minRpp: 0.95 };
  const forecasts = await forecastsOn(jobs, foundersOn(evenMap(160), goal), scenarios, runs);
  const rows = nameScenarios(scenarios).map((name, at) => [
    name,
    ...Object.values(USUAL_COLUMNS).map((cell) => cell(forecasts[at])),
  ]);
  const table = alignedText({ header: ['strategy', ...Object.keys(USUAL_COLUMNS)], rows });
  print(`\n10 chromosomes of 150 cM, 3 targets, a window of 10 cM, 95% RPP, ${runs} runs\n${table}`);
}

const PARTS = new Map(
  Object.entries({ paper, 'water-pipe': waterPipe, beat, 'other-maps': otherMaps, lab, staged, tolerance }),
);
const named = process.argv.slice(2);
const parts = (named.length > 0 ? named : ['paper']).map((name) => PARTS.get(name));
if (parts.includes(undefined)) {
  console.error(`Choose from ${[...PARTS.keys()].join(', ')}.`);
  process.exitCode = 1;
} else {
  print('Means ± standard errors. The F1 is generation 1, and its plants are not counted.\n');
  await withJobs(async (jobs) => {
    for (const part of parts) await part?.(jobs);
  });
}
