/**
 * The forecast of two genes on 10 chromosomes: its time against the ideal world's, and its figures against programmes
 * that are played. `node bench/forecast.bench.ts [PLAYED] [NAME...]`
 */
import type { MapEntry } from '../src/core/genome/map.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { type Forecast, forecastOf } from '../src/core/simulation/forecast.ts';
import { DEFAULT_SCENARIO, REAL_WORLD, type Scenario } from '../src/core/simulation/scenario.ts';
import { simulatorOf } from '../src/core/simulation/simulator.ts';
import { ANY_MARKER } from '../src/core/simulation/start.ts';
import { startOf } from '../src/main/pipeline/start.ts';
import { duration, report } from './support/measure.ts';
import {
  analysisOfSetting,
  CHROMOSOMES,
  GENES,
  MOST_GENERATIONS,
  PLANTS,
  play,
  type Setting,
} from './support/played-programme.ts';

const RUNS = 200;

/** The genes' own markers, flanks at these distances from each, and the others where `positionsOn` says. */
function panel(flanksCm: number[], positionsOn: (chromosome: string) => number[]): MapEntry[] {
  const places = [
    ...GENES.flatMap(({ chromosome, positionCm }) =>
      flanksCm.map((cm) => ({ chromosome, positionCm: positionCm + cm })),
    ),
    ...Array.from({ length: CHROMOSOMES }, (_, at) => String(at + 1)).flatMap((chromosome) =>
      positionsOn(chromosome).map((positionCm) => ({ chromosome, positionCm })),
    ),
  ];
  return [...GENES, ...places.map((place, at) => ({ marker: `m${at}`, ...place }))];
}

const hasGene = (name: string): boolean => GENES.some(({ chromosome }) => chromosome === name);
const even = panel([-9, 9], (name) => (hasGene(name) ? [12, 108] : [12, 36, 60, 84, 108]));
const uneven = panel([-16, -4, 3, 14], (name) =>
  hasGene(name) ? [5, 115] : Number(name) % 2 ? [5, 15, 30, 75] : [20, 35, 50, 100, 110],
);
const dense = panel([], () => Array.from({ length: 20 }, (_, at) => 2 + 6 * at));
const ordinary = { errorRate: 0.005, missingRate: 0.03, heterozygoteAsHomozygote: 0 };
const goal = { windowCm: 10, leastRpp: 0.95 };
const SETTINGS: Record<string, Setting> = {
  even: { markers: even, lab: ordinary, ...goal },
  uneven: { markers: uneven, lab: ordinary, ...goal },
  dense: { markers: dense, lab: ordinary, ...goal },
  'wrong-calls': { markers: even, lab: { ...ordinary, errorRate: 0.04, missingRate: 0.08 }, ...goal },
  undercalled: { markers: even, lab: { ...ordinary, heterozygoteAsHomozygote: 0.25 }, ...goal },
};

function timedForecast(setting: Setting, changes: Partial<Scenario>): [Forecast, cpuMs: number] {
  const before = process.cpuUsage();
  const start = startOf(analysisOfSetting(setting), 'founders', ANY_MARKER);
  const simulator = simulatorOf(start, {
    ...DEFAULT_SCENARIO,
    familySizes: [PLANTS],
    maxGenerations: MOST_GENERATIONS,
    ...changes,
  });
  const outcomes = Array.from({ length: RUNS }, (_, run) => simulator(1, run));
  return [forecastOf(outcomes, start.markers), process.cpuUsage(before).user / 1000];
}

function describe({ runs, successes, meanGenerations, standardError, trulyMet }: Forecast): string {
  const generations = `${meanGenerations?.toFixed(2)} ± ${standardError?.toFixed(2)} generations`;
  return `${successes} of ${runs} stop, in ${generations}; ${Math.round(100 * (trulyMet ?? 0))}% truly met`;
}

const [played = 60, ...named] = process.argv.slice(2).map((word) => (/^\d+$/.test(word) ? Number(word) : word)) as [
  number?,
  ...string[],
];
for (const name of named.length > 0 ? named : Object.keys(SETTINGS)) {
  const setting = SETTINGS[name];
  const [ideal, idealMs] = timedForecast(setting, {});
  const [real, realMs] = timedForecast(setting, { ...REAL_WORLD, lab: { ...setting.lab, retests: 0 } });
  report(`${name}, ${setting.markers.length} markers: ideal, ${duration(idealMs)}`, describe(ideal));
  report(`  forecast, ${duration(realMs)}, ${(realMs / idealMs).toFixed(1)} times as long`, describe(real));
  const outcomes = [];
  for (let run = 0; run < played; run++) {
    const end = await play(setting, seededRandom(22, run));
    const effort = { familySizes: [], doubledHaploids: 0, retests: 0, meanShares: [0], bestShares: [0] };
    outcomes.push({
      failure: end ? null : ('out-of-time' as const),
      generations: 0,
      trulyMet: false,
      ...end,
      ...effort,
    });
  }
  if (played > 0) report('  played', describe(forecastOf(outcomes, 0)));
}
