import { type Command, Option } from 'commander';
import { describeFailures, type Forecast } from '../../../../core/simulation/forecast.ts';
import { generationTable } from '../../../../core/simulation/tables.ts';
import { describeStrategy, STRATEGIES, type Strategy } from '../../../../core/simulation/scenario.ts';
import { formatPercent } from '../../../../core/text/numbers.ts';
import { compareScenarios } from '../../../features/forecast/compare.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { showProgress } from '../messages.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult, type Result } from '../output.ts';
import { addSimulationFlags, arrangementOf, scenarioOf, type SimulationFlags, withPool } from '../simulation-flags.ts';
import { startOf } from '../../../pipeline/start.ts';
import { forEachRecipient, joinResults, tellAssumptions } from '../recipients.ts';
import type { Analysis } from '../../../pipeline/analysis.ts';

interface SimulateFlags extends InputFlags, SimulationFlags, FormatOptions {
  method: Strategy;
}

function summaryOf(forecast: Forecast): string {
  const { runs, successes, meanGenerations, standardError, effort } = forecast;
  const error = standardError === null ? '' : ` (standard error ${standardError.toFixed(2)})`;
  const mean = meanGenerations === null ? '' : `, in ${meanGenerations.toFixed(2)} generations on average${error}`;
  return [
    `${successes} of ${runs} ${runs === 1 ? 'run' : 'runs'} finished${mean}. The F1 is generation 1.`,
    ...(forecast.trulyMet === 1 || successes === 0
      ? []
      : [
          `In ${formatPercent(forecast.trulyMet ?? 0, 0)} of those, the chosen plant meets the goal between the markers too.`,
        ]),
    ...(forecast.meanValue === undefined
      ? []
      : [`Its predicted value is ${forecast.meanValue.toPrecision(3)} on average.`]),
    ...(successes < runs ? [`Failed: ${describeFailures(forecast)}.`] : []),
    `A run genotyped ${Math.round(effort.plants)} plants on average, for ${Math.round(effort.dataPoints)} data points.`,
  ].join('\n');
}

async function resultOf(analysis: Analysis, flags: SimulateFlags): Promise<Result> {
  tellAssumptions(analysis);
  const { runs, seed } = flags;
  const scenario = scenarioOf(flags.method, flags);
  const start = startOf(analysis, 'founders', await arrangementOf(flags, analysis));
  const [forecast] = await withPool(flags.threads, (pool) =>
    compareScenarios(pool, start, { scenarios: [scenario], runs, seed }, { onProgress: showProgress }),
  );
  const ends = forecast.byGeneration.filter(({ finished }) => finished > 0);
  const generations = Object.fromEntries(ends.map(({ generation, finished }) => [generation, finished]));
  const table = generationTable(forecast);
  const text = `${describeStrategy(scenario)}: ${summaryOf(forecast)}\n\n${alignedText(table)}`;
  const { byGeneration, ...totals } = forecast;
  return { json: { ...totals, generations, seed, scenario, byGeneration }, table, text };
}

async function simulate(flags: SimulateFlags): Promise<void> {
  printResult(joinResults(await forEachRecipient(await loadAnalysis(flags), (own) => resultOf(own, flags))), flags);
}

export function defineCommand(command: Command): void {
  command.addOption(
    new Option('--method <method>', 'how parents are chosen').choices(STRATEGIES).default('recommended'),
  );
  addInputFlags(addFormatOptions(addSimulationFlags(command, 1000))).action(simulate);
}
