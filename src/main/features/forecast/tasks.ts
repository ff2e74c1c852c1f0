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
import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import type { PlannedCross } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { followsSeason, sownIn } from './first-crosses.ts';
import type { ForecastInputs, SeasonForecastInputs } from './inputs.ts';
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

type StartInputs = ForecastInputs & { from?: Start['from'] };

export function start({ inputs, costs, from }: StartInputs, task: Task): Start {
  const lab = { panel: inputs.panel?.markers ?? null, barred: inputs.panel?.barred, terms: labTermsOf(costs) };
  return { ...startOf(pursued(analysisOf(inputs, task.onProgress)), from, lab), perPollination: costs.perPollination };
}

/** Where the scenario is the user's own way, it begins with the crosses that they have recorded, or else are proposed. */
export async function plannedStart(
  asked: StartInputs & SeasonForecastInputs & { scenario: Scenario },
  task: Task,
): Promise<{ start: Start; isToday: boolean }> {
  const { season, scenario } = asked;
  const plain = start(asked, task);
  const isToday = plain.from === 'current' || setup(asked.inputs, task).currentPlants === 0;
  if (!isToday || !followsSeason(scenario, season)) return { start: plain, isToday };

  const proposed = async (): Promise<PlannedCross[]> => {
    const { isOneOfSeveral } = analysisOf(asked.inputs, task.onProgress);
    const totalPlants = isOneOfSeveral ? season.settings.totalPlants : scenario.familySizes[0];
    return (await propose({ ...season, settings: { ...season.settings, totalPlants } }, task)).plan.crosses;
  };
  const sown = sownIn(season);
  const first = sown.length > 0 && !season.awaitsPlan ? sown : [...sown, ...(await proposed())];
  return { start: withFirstCrosses(plain, first, scenario.strategy), isToday };
}

const unpackStart = unpacker<Start>();

export function typicalScheme({
  start: packed,
  ...asked
}: SchemeOrder & { start: SharedBuffer<Start> }): Scheme | null {
  return schemeOfForecast(unpackStart(packed), asked);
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
