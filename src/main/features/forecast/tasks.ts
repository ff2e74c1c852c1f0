import type { Outcome } from '../../../core/simulation/forecast.ts';
import { labQualityOf } from '../../../core/simulation/lab.ts';
import type { Scenario } from '../../../core/simulation/scenario.ts';
import { type Simulator, simulatorOf } from '../../../core/simulation/simulator.ts';
import type { Scheme } from '../../../core/simulation/scheme/scheme.ts';
import { schemeOfForecast, type SchemeOrder } from '../../../core/simulation/scheme/typical-scheme.ts';
import { genotypesInStages, type Start, withFirstCrosses } from '../../../core/simulation/start.ts';
import { propose } from '../field/crossing-plan-tasks.ts';
import type { PlanPopulation } from '../../../shared/api/plan.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { type SharedBuffer, unpacker } from '../../jobs/shared-buffer.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { startOf } from '../../pipeline/start.ts';
import { DEFAULT_LAB_TERMS, type LabTerms } from '../../../core/advice/orders/prices.ts';
import { isOwnFixing, plantsToSample } from '../../../core/field/field-cross.ts';
import { settledFamilies } from '../../../core/field/plan-changes.ts';
import { pursued } from '../../pipeline/optional-targets.ts';

export function setup(inputs: ProjectInputs, task: Task): PlanPopulation {
  const analysis = analysisOf(inputs, task.onProgress);
  const { founders, population } = analysis.inference();
  return {
    currentPlants: analysis.crossableIds().filter((id) => !founders.includes(id)).length,
    staged: genotypesInStages(population, inputs.panel?.markers ?? null),
    lab: labQualityOf(analysis.inference()),
    hasRecipient: inputs.goal.recipient !== null,
    markers: population.table.markers.length,
  };
}

interface StartOrder {
  inputs: ProjectInputs;
  from?: Start['from'];
  terms?: LabTerms;
  perPollination?: number;
}

export function start(order: StartOrder, task: Task): Start {
  const { inputs, from, terms = DEFAULT_LAB_TERMS } = order;
  const lab = { panel: inputs.panel?.markers ?? null, barred: inputs.panel?.barred, terms };
  return { ...startOf(pursued(analysisOf(inputs, task.onProgress)), from, lab), perPollination: order.perPollination };
}

/**
 * Starts from this season's crossing plan, pins, limits and made crosses included, where the scenario is that plan's.
 */
export async function plannedStart(
  order: StartOrder & { season: Parameters<typeof propose>[0]; scenario: Scenario },
  task: Task,
): Promise<{ start: Start; isToday: boolean }> {
  const { season, scenario } = order;
  const plain = start(order, task);
  const isToday = plain.from === 'current' || setup(order.inputs, task).currentPlants === 0;
  const isPolicy = scenario.strategy === 'recommended' && season.settings.method === 'recommended';
  if (!isToday || !isPolicy || scenario.adaptiveSizes || scenario.doubledHaploids || scenario.fixing)
    return { start: plain, isToday };

  const analysis = analysisOf(order.inputs, task.onProgress);
  const totalPlants = analysis.isOneOfSeveral ? season.settings.totalPlants : scenario.familySizes[0];
  const { plan } = await propose({ ...season, settings: { ...season.settings, totalPlants } }, task);
  const crosses = [
    ...settledFamilies(season.recorded)
      .filter((cross) => !isOwnFixing(cross))
      .map((cross) => ({ ...cross, seeds: plantsToSample(cross), pollinations: undefined })),
    ...plan.crosses,
  ];
  return { start: withFirstCrosses(plain, crosses), isToday };
}

const unpackStart = unpacker<Start>();

export function typicalScheme({
  start: packed,
  ...order
}: SchemeOrder & { start: SharedBuffer<Start> }): Scheme | null {
  return schemeOfForecast(unpackStart(packed), order);
}

interface Chunk {
  /** The same for all chunks of one start and scenario. */
  key: string;
  start: SharedBuffer<Start>;
  scenario: Scenario;
  seed: number;
  firstRun: number;
  runs: number;
}

/** Each remembers its first crosses, which can mean ranking a whole population, so a worker keeps those of the comparison in hand. */
const simulators = new Map<string, Simulator>();
const SIMULATORS_KEPT = 8;

export function breed({ key, start: packed, scenario, seed, firstRun, runs }: Chunk, task: Task): Outcome[] {
  const simulator = simulators.get(key) ?? simulatorOf(unpackStart(packed), scenario);
  simulators.set(key, simulator);
  if (simulators.size > SIMULATORS_KEPT) simulators.delete([...simulators.keys()][0]);
  return Array.from({ length: runs }, (_, run) => {
    task.onProgress(run / runs, 'Simulating');
    return simulator(seed, firstRun + run);
  });
}
