import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import { countOf } from '../../../../core/text/numbers.ts';
import { costOf, costPerFinished, type Costs, DEFAULT_COSTS } from '../../../../core/simulation/costs.ts';
import { chanceBy, describeNoScheme, type FinishDate, finishDateOf } from '../../../../core/simulation/forecast.ts';
import type { Start } from '../../../../core/simulation/start.ts';
import { describeLab, LIMITS, type Scenario, STRATEGIES, type Strategy } from '../../../../core/simulation/scenario.ts';
import { describeSizes, frontierOf, LARGEST_SCALE, type Trial } from '../../../../core/simulation/size-search.ts';
import { comparisonTable, trialTable } from '../../../../core/simulation/tables.ts';
import { startOf } from '../../../pipeline/start.ts';
import type { Scheme } from '../../../../core/simulation/scheme/scheme.ts';
import { schemeOfForecast } from '../../../../core/simulation/scheme/typical-scheme.ts';
import { schemeAsText } from '../../../../core/simulation/scheme/words.ts';
import { checkSchemeFile, saveScheme } from '../scheme-file.ts';
import { confirmationOf, findCheapestSizes } from '../../../features/forecast/cheapest.ts';
import { compareScenarios } from '../../../features/forecast/compare.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { showProgress } from '../messages.ts';
import { numberBetween, wholeNumber } from '../options.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult, type Result } from '../output.ts';
import { addSimulationFlags, arrangementOf, scenarioOf, type SimulationFlags, withPool } from '../simulation-flags.ts';
import { forEachRecipient, joinResults, tellAssumptions } from '../recipients.ts';
import { statedTerms } from '../lab-flags.ts';
import { NO_CROP } from '../../../../core/crop/crop.ts';
import { generationsBy, hasPace, type Timetable } from '../../../../core/crop/calendar.ts';
import { USUAL_PRICES } from '../../../../core/advice/policy/hand-charge.ts';
import { type CropFlags, date } from '../crop-flags.ts';
import { pursued } from '../../../pipeline/optional-targets.ts';

interface PlanFlags extends InputFlags, CropFlags, SimulationFlags, FormatOptions {
  method?: Strategy[];
  from?: Start['from'];
  ideal?: boolean;
  /** A generation or a date. */
  by?: number | string;
  scheme?: string;
  chance: number;
  costPerPlant: number;
  costPerDataPoint: number;
  costPerSeason: number;
  costPerDoubledHaploid: number;
  costPerPollination?: number;
}

function strategies(text: string, earlier: Strategy[] = []): Strategy[] {
  const named = text.split(',').map((name) => {
    const strategy = STRATEGIES.find((each) => each === name.trim());
    if (strategy === undefined) throw new InvalidArgumentError(`Choose from ${STRATEGIES.join(', ')}.`);
    return strategy;
  });
  return [...new Set([...earlier, ...named])];
}

/** With the scheme of its first plan. */
type Planned = Result & { scheme: Scheme | null };

function belowTable(scheme: Scheme | null): string {
  return scheme === null ? '' : `\n${schemeAsText(scheme)}\n`;
}

function describeWorld({ from, markers }: Start, { lab, staged }: Scenario): string {
  const counting =
    from === 'founders'
      ? 'From the founders; the F1 is generation 1.'
      : 'From the current plants; the next generation is generation 1.';
  const seen = lab === null ? 'true haplotypes' : describeLab(lab);
  return `${counting}\nA panel of ${countOf(markers, 'marker')}${staged ? ', in stages' : ''}; ${seen}.`;
}

/** Null where nothing says how long a generation takes. */
function timetableFor({ start, by }: PlanFlags, { crop = NO_CROP }: Start): Timetable | null {
  if (hasPace(crop)) return { ...crop, start: start ?? new Date().toISOString().slice(0, 10) };
  if (start === undefined && typeof by !== 'string') return null;
  const cause = `${start === undefined ? '--by' : '--start'} gives a date, and nothing says how long a generation takes.`;
  throw new InputError({}, cause, 'Add --crop or --generations-per-year.');
}

function deadlineOf(by: number | string, timetable: Timetable | null): number {
  if (typeof by === 'number' || timetable === null) return Number(by);
  const generations = Math.min(LIMITS.generations, generationsBy(timetable, by));
  if (generations > 0) return generations;
  const cause = `No generation can be grown between the start, ${timetable.start}, and the deadline, ${by}.`;
  throw new InputError({}, cause, 'Change --start or --by.');
}

async function compare(flags: PlanFlags, start: Start, costs: Costs): Promise<Planned> {
  const { runs, seed, chance } = flags;
  const usual: Strategy[] = start.hasRecipient ? ['recommended', 'pcv', 'backcross'] : ['recommended', 'pcv'];
  const scenarios = (flags.method ?? usual).map((strategy) =>
    scenarioOf(strategy, flags, flags.ideal ? undefined : start),
  );
  const forecasts = await withPool(flags.threads, (pool) =>
    compareScenarios(pool, start, { scenarios, runs, seed }, { onProgress: showProgress }),
  );
  const timetable = timetableFor(flags, start);
  const table = comparisonTable(scenarios, forecasts, costs, chance, timetable);
  const plans = forecasts.map((forecast, at) => ({
    scenario: scenarios[at],
    cost: costPerFinished(forecast, costs),
    forecast,
    finishDate: timetable && finishDateOf(forecast, timetable),
    scheme: schemeOfForecast(start, { scenario: scenarios[at], seed, forecast, costs, timetable }),
  }));
  const notes = [
    forecasts.some(({ successes }) => successes < runs) && 'meanGenerations is that of the runs that finished.',
    plans[0].scheme === null && describeNoScheme(forecasts[0]),
  ].flatMap((note) => (note ? `${note}\n` : []));
  return {
    json: { from: start.from, seed, costs, plans },
    table,
    text: `${describeWorld(start, scenarios[0])} ${runs} ${runs === 1 ? 'run' : 'runs'} each.\n\n${alignedText(table)}${notes.join('')}${belowTable(plans[0].scheme)}`,
    scheme: plans[0].scheme,
  };
}

async function cheapest(flags: PlanFlags, start: Start, costs: Costs, generation: number): Promise<Planned> {
  const { runs, seed, chance } = flags;
  const scenario = scenarioOf(flags.method?.[0] ?? 'recommended', flags, flags.ideal ? undefined : start);
  const request = { scenario, generation, chance, costs, runs, seed };
  const answer = await withPool(flags.threads, (pool) =>
    findCheapestSizes(pool, start, request, { onProgress: showProgress }),
  );
  const frontier = frontierOf(answer.trials, generation, costs);
  const timetable = timetableFor(flags, start);
  const priced = (trial: Trial): Trial & { cost: number; chance: number; finishDate: FinishDate | null } => ({
    finishDate: timetable && finishDateOf(trial.forecast, timetable),
    cost: costOf(trial.forecast.effort, costs),
    chance: chanceBy(trial.forecast, generation).value,
    ...trial,
  });
  const best = answer.cheapest && priced(answer.cheapest);
  const scheme =
    answer.cheapest &&
    schemeOfForecast(start, {
      ...confirmationOf(request, answer.cheapest),
      forecast: answer.cheapest.forecast,
      costs,
      timetable,
    });
  const verdict =
    best === null
      ? `No plan with up to about ${LARGEST_SCALE} plants a generation finishes by generation ${generation} with probability ${chance}. Allow more generations, doubled haploids or a lower --min-rpp.`
      : `Cheapest family sizes: ${describeSizes(best)}. They cost ${Math.round(best.cost)} and finished by generation ${generation} in ${(100 * best.chance).toFixed(1)}% of ${best.forecast.runs} runs.`;
  const table = trialTable(frontier, generation, costs);
  return {
    json: {
      from: start.from,
      seed,
      costs,
      scenario,
      generation,
      chance,
      cheapest: best && { ...best, scheme },
      frontier: frontier.map(priced),
    },
    table,
    text: `${describeWorld(start, scenario)}\n${verdict}${frontier.length === 0 ? '' : `\n\nThe frontier of cost and chance:\n${alignedText(table)}`}${belowTable(scheme)}`,
    scheme,
  };
}

async function plan(flags: PlanFlags): Promise<void> {
  if (flags.by !== undefined && (flags.method?.length ?? 1) > 1) {
    throw new InputError({}, '--by finds family sizes for one method at a time.', 'Give a single --method.');
  }
  const costs = {
    ...statedTerms(flags),
    perPlant: flags.costPerPlant,
    perDataPoint: flags.costPerDataPoint,
    perSeason: flags.costPerSeason,
    perDoubledHaploid: flags.costPerDoubledHaploid,
    perPollination: flags.costPerPollination,
  };
  const analysis = await loadAnalysis(flags);
  if (flags.scheme !== undefined) checkSchemeFile(flags.scheme);
  const lab = await arrangementOf(flags, analysis);
  const results = await forEachRecipient(analysis, async (own) => {
    tellAssumptions(own);
    const start = { ...startOf(pursued(own), flags.from, lab), perPollination: costs.perPollination };
    const timetable = timetableFor(flags, start);
    const { scheme, ...result } = await (flags.by === undefined
      ? compare(flags, start, costs)
      : cheapest(flags, start, costs, deadlineOf(flags.by, timetable)));
    if (flags.scheme !== undefined)
      await saveScheme(flags.scheme, scheme, own.isOneOfSeveral ? own.goal.recipient : null);
    return result;
  });
  printResult(joinResults(results, ['plans']), flags);
}

export function defineCommand(command: Command): void {
  const price = numberBetween(0);
  const from = new Option('--from <start>', 'default: current, unless the last file holds only founders');
  const by = new Option('--by <generation>', 'find the cheapest family sizes that finish by this generation or date');
  const deadline = (text: string): number | string =>
    (/^\d+-/.test(text) ? date : wholeNumber(1, LIMITS.generations))(text);
  command
    .option('--method <methods>', `any of ${STRATEGIES.join(', ')} (default: recommended,pcv,backcross)`, strategies)
    .option('--ideal', "the paper's world: true haplotypes, and crossovers that do not interfere")
    .addOption(from.choices(['current', 'founders']))
    .addOption(by.argParser(deadline).conflicts(['progeny', 'adaptiveSizes']))
    .option('--scheme <file>', 'draw the scheme of the first method, or of the cheapest sizes, as .svg or .pdf')
    .option('--chance <probability>', 'how sure finishing must be', numberBetween(0.01, 0.999), 0.9)
    .option('--cost-per-plant <price>', 'growing and sampling', price, DEFAULT_COSTS.perPlant)
    .option('--cost-per-data-point <price>', 'one call', price, DEFAULT_COSTS.perDataPoint)
    .option('--cost-per-season <price>', 'one generation', price, DEFAULT_COSTS.perSeason)
    .option('--cost-per-pollination <price>', `one by hand (default: ${USUAL_PRICES.perPollination})`, price)
    .option('--cost-per-doubled-haploid <price>', 'on top of the plant', price, DEFAULT_COSTS.perDoubledHaploid);
  addInputFlags(addFormatOptions(addSimulationFlags(command, 200))).action(plan);
}
