import type { Outcome } from '../../../core/simulation/breed.ts';
import type { Records } from '../../../core/simulation/lab-generation.ts';
import type { Start } from '../../../core/simulation/generation.ts';
import type { Scenario } from '../../../core/simulation/scenario.ts';
import { type Simulator, simulatorOf } from '../../../core/simulation/simulator.ts';
import { settledOf } from '../../../core/field/plan-changes.ts';
import type { Scheme } from '../../../core/simulation/scheme/scheme.ts';
import { schemeOfForecast, type SchemeOrder } from '../../../core/simulation/scheme/typical-scheme.ts';
import { withFirstCrosses } from '../../../core/simulation/start.ts';
import { propose } from '../field/crossing-plan-tasks.ts';
import type { PlanPopulation } from '../../../shared/api/plan.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { type SharedBuffer, unpacker } from '../../jobs/shared-buffer.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { type Origin, originOf } from '../../pipeline/origin.ts';
import { DEFAULT_LAB_TERMS, type LabTerms } from '../../../core/advice/orders/prices.ts';
import { panelBlindness } from '../../../core/simulation/panel-blindness.ts';
import type { Population } from '../../../core/population/population.ts';

/** Whether some plants were later tested at more markers than at first. A retest has fewer. */
function isStaged({ stages }: Population): boolean {
  const firstMarkers = new Map<number, number>();
  return stages.some(({ rows, markers }) => {
    const widened = rows.filter((row) => markers.length > (firstMarkers.get(row) ?? Infinity));
    for (const row of rows) if (!firstMarkers.has(row)) firstMarkers.set(row, markers.length);
    return 2 * widened.length > rows.length;
  });
}

export function setup(inputs: ProjectInputs, task: Task): PlanPopulation {
  const analysis = analysisOf(inputs, task.onProgress);
  const { founders, population } = analysis.inference();
  return {
    currentPlants: analysis.crossableIds().filter((id) => !founders.includes(id)).length,
    staged: inputs.panel !== null || isStaged(population),
    warnings: panelBlindness(analysis.inference(), inputs.panel?.markers ?? null),
    hasRecipient: inputs.goal.recipient !== null,
    markers: population.table.markers.length,
  };
}

interface OriginOrder {
  inputs: ProjectInputs;
  from?: Start['from'];
  lab: boolean;
  terms?: LabTerms;
}

export function origin(order: OriginOrder, task: Task): Origin {
  const { inputs, from, lab, terms = DEFAULT_LAB_TERMS } = order;
  return originOf(analysisOf(inputs, task.onProgress), from, lab, { panel: inputs.panel?.markers ?? null, terms });
}

/**
 * Starts from this season's crossing plan, pins, limits and made crosses included, where the scenario is that plan's.
 */
export async function plannedOrigin(
  order: OriginOrder & { season: Parameters<typeof propose>[0]; scenario: Scenario },
  task: Task,
): Promise<{ origin: Origin; isToday: boolean }> {
  const { season, scenario } = order;
  const plain = origin(order, task);
  const isToday = plain.start.from === 'current' || setup(order.inputs, task).currentPlants === 0;
  const isPolicy = scenario.strategy === 'recommended' && season.settings.method === 'recommended';
  if (!isToday || !isPolicy || scenario.adaptiveSizes || scenario.doubledHaploids) return { origin: plain, isToday };

  const analysis = analysisOf(order.inputs, task.onProgress);
  const totalPlants = analysis.isOneOfSeveral ? season.settings.totalPlants : scenario.familySizes[0];
  const { plan } = await propose({ ...season, settings: { ...season.settings, totalPlants } }, task);
  const crosses = [
    ...settledOf(season.recorded).made.map(({ parent1, parent2, plants }) => ({
      female: parent1,
      male: parent2,
      seeds: plants,
    })),
    ...plan.crosses,
  ];
  return { origin: { ...plain, start: withFirstCrosses(plain.start, crosses) }, isToday };
}

export function typicalScheme({
  origin: { start, records },
  ...order
}: SchemeOrder & { origin: Origin }): Scheme | null {
  return schemeOfForecast(start, order, records);
}

interface Chunk {
  /** The same for all chunks of one start and scenario. */
  key: string;
  start: SharedBuffer<Start>;
  records?: SharedBuffer<Records>;
  scenario: Scenario;
  seed: number;
  firstRun: number;
  runs: number;
}

/** Setting one up can mean inference on a whole programme, so a worker keeps those of the comparison in hand. */
const simulators = new Map<string, Simulator>();
const SIMULATORS_KEPT = 8;
const unpackStart = unpacker<Start>();
const unpackRecords = unpacker<Records>();

export function breed({ key, start, records, scenario, seed, firstRun, runs }: Chunk, task: Task): Outcome[] {
  const simulator = simulators.get(key) ?? simulatorOf(unpackStart(start), scenario, records && unpackRecords(records));
  simulators.set(key, simulator);
  if (simulators.size > SIMULATORS_KEPT) simulators.delete([...simulators.keys()][0]);
  return Array.from({ length: runs }, (_, run) => {
    task.onProgress(run / runs, 'Simulating');
    return simulator(seed, firstRun + run);
  });
}
