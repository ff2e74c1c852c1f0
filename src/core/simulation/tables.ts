/** Forecasts as rows, for the terminal and for spreadsheets. */
import type { Table } from '../formats/export/table.ts';
import type { Timetable } from '../crop/calendar.ts';
import { costOf, costPerFinished, type Costs } from './costs.ts';
import { chanceBy, describeFailures, finishDateOf, type Forecast, generationWithChance } from './forecast.ts';
import { nameScenarios, type Scenario } from './scenario.ts';
import { describeSizes, type Trial } from './size-search.ts';

export function generationTable({ byGeneration }: Forecast): Table {
  return {
    header: [
      'generation',
      'finished',
      'finishedBy',
      'finishedByLow',
      'finishedByHigh',
      'meanShare',
      'bestShare',
      'familySize',
    ],
    rows: byGeneration.map(({ generation, finished, finishedBy, meanShare, bestShare, familySize }) => [
      generation,
      finished,
      finishedBy.value,
      finishedBy.low,
      finishedBy.high,
      meanShare.value,
      bestShare.value,
      familySize,
    ]),
  };
}

/** Every scenario's generations, one below the other. */
export function stackedGenerationTable(scenarios: Scenario[], forecasts: Forecast[]): Table {
  const tables = forecasts.map(generationTable);
  return {
    header: ['strategy', ...tables[0].header],
    rows: nameScenarios(scenarios).flatMap((name, at) => tables[at].rows.map((row) => [name, ...row])),
  };
}

/** The column such as `by90%` is the generation by which that share of the runs had finished. */
export function comparisonTable(
  scenarios: Scenario[],
  forecasts: Forecast[],
  costs: Costs,
  chance: number,
  timetable: Timetable | null = null,
): Table {
  const hasPollinations = forecasts.some(({ effort }) => effort.pollinations !== undefined);
  const names = nameScenarios(scenarios);
  const hasValues = forecasts.some(({ meanValue }) => meanValue !== undefined);
  return {
    header: [
      'strategy',
      'success',
      'meanGenerations',
      'standardError',
      `by${+(100 * chance).toFixed(1)}%`,
      'plants',
      'dataPoints',
      'cost',
      'failures',
      'trulyMet',
      ...(hasPollinations ? ['pollinations'] : []),
      ...(timetable ? ['medianDate', 'p90Date'] : []),
      ...(hasValues ? ['meanValue'] : []),
    ],
    rows: forecasts.map((forecast, at) => [
      names[at],
      forecast.successes / forecast.runs,
      forecast.meanGenerations,
      forecast.standardError,
      generationWithChance(forecast, chance),
      forecast.effort.plants,
      forecast.effort.dataPoints,
      forecast.successes === 0 ? null : costPerFinished(forecast, costs),
      describeFailures(forecast),
      forecast.trulyMet ?? null,
      ...(hasPollinations ? [forecast.effort.pollinations ?? null] : []),
      ...(timetable ? Object.values({ ...finishDateOf(forecast, timetable) }) : []),
      ...(hasValues ? [forecast.meanValue ?? null] : []),
    ]),
  };
}

export function trialTable(trials: Trial[], generation: number, costs: Costs): Table {
  return {
    header: ['familySizes', 'cost', 'chance', 'chanceLow', 'chanceHigh', 'meanGenerations', 'plants'],
    rows: trials.map((trial) => {
      const { effort, meanGenerations } = trial.forecast;
      const { value, low, high } = chanceBy(trial.forecast, generation);
      return [
        describeSizes(trial),
        costOf(trial.forecast.effort, costs),
        value,
        low,
        high,
        meanGenerations,
        effort.plants,
      ];
    }),
  };
}
