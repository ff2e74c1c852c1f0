/** Whether to fetch an optional target from a donor of its own. Its weight is the generations that it may cost. */
import { mean, sampleVariance } from 'simple-statistics';
import type { OptionalVerdict } from '../../core/advice/crossing-plan/warnings.ts';
import { toleratedShareOf } from '../../core/objective/demands.ts';
import { copiesOfTarget } from '../../core/objective/marginals.ts';
import { isEssential } from '../../core/goal/goal.ts';
import { countedCopies } from '../../core/objective/counted-copies.ts';
import { DEFAULT_FAMILY_SIZE } from '../../core/scores/recommended.ts';
import { DEFAULT_SCENARIO, DEFAULT_SEED } from '../../core/simulation/scenario.ts';
import { simulatorOf } from '../../core/simulation/simulator.ts';
import { ANY_MARKER, startFromFounders } from '../../core/simulation/start.ts';
import { InputError } from '../../core/text/input-error.ts';
import { listNames } from '../../core/text/names.ts';
import type { Analysis } from './analysis.ts';
import { startOf } from './start.ts';

const RUNS = 24;
const MOST_GENERATIONS = 20;
/** Each takes a simulation, so only the weightiest are weighed. */
const MOST_DONORS = 4;

/** By the founders that have them, the optional targets that no cross for the essential ones would bring. */
function ownDonors(analysis: Analysis): Omit<OptionalVerdict, 'generations' | 'fetched'>[] {
  const inference = analysis.inference();
  const crossed = startFromFounders(inference).candidates.plants.map(({ id }) => id);
  const apart = analysis.goal.targets.flatMap((target, at) => {
    const carries = (id: string): boolean => countedCopies(copiesOfTarget(inference, id, at)) > 0;
    const donors = isEssential(target) || crossed.some(carries) ? [] : inference.founders.filter(carries);
    return donors.length === 0 ? [] : { donor: listNames(donors), ...target };
  });
  return [...Map.groupBy(apart, ({ donor }) => donor)]
    .map(([donor, own]) => ({
      donor,
      targets: own.map(({ name }) => name),
      weight: own.reduce((sum, { weight = 1 }) => sum + weight, 0),
    }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_DONORS);
}

function outlookOf(analysis: Analysis): { generations: number[]; hasRoom: boolean } {
  const start = startOf(analysis, undefined, { ...ANY_MARKER, panel: analysis.inputs.panel?.markers ?? null });
  const familySizes = [analysis.rankSettings().familySize ?? DEFAULT_FAMILY_SIZE];
  const simulate = simulatorOf(start, {
    ...DEFAULT_SCENARIO,
    familySizes,
    maxGenerations: MOST_GENERATIONS,
    staged: false,
  });
  const generations = Array.from({ length: RUNS }, (_, run) => simulate(DEFAULT_SEED, run)).map((outcome) =>
    outcome.failure === null ? outcome.generations : MOST_GENERATIONS,
  );
  return { generations, hasRoom: toleratedShareOf(start.candidates.chromosomes) > 1e-9 };
}

function weighOptionals(analysis: Analysis): OptionalVerdict[] {
  const verdicts: OptionalVerdict[] = [];
  try {
    let before: ReturnType<typeof outlookOf> | undefined;
    for (const own of ownDonors(analysis)) {
      before ??= outlookOf(analysis);
      const after = outlookOf(analysis.with({ fetched: [...fetchedOf(verdicts), ...own.targets] }));
      const delay = Math.max(0, mean(after.generations) - mean(before.generations));
      const error = Math.sqrt((sampleVariance(after.generations) + sampleVariance(before.generations)) / RUNS);
      const generations = before.hasRoom && !after.hasRoom ? Infinity : delay;
      // The benefit of the doubt keeps chance from dropping a target that an earlier season set out to fetch.
      const fetched = generations <= own.weight + Math.min(own.weight / 2, 2 * error);
      verdicts.push({ ...own, generations, fetched });
      if (fetched) before = after;
    }
  } catch (error) {
    // What cannot be simulated is not fetched. The ranking and the plan name the obstacle.
    if (!(error instanceof InputError)) throw error;
  }
  return verdicts;
}

function fetchedOf(verdicts: OptionalVerdict[]): string[] {
  return verdicts.flatMap(({ targets, fetched }) => (fetched ? targets : []));
}

/** They are weighed anew each season, from the plants that there are. */
export function optionalVerdictsOf(analysis: Analysis): OptionalVerdict[] {
  const own = analysis.with({ fetched: [] });
  return own.goal.targets.every(isEssential) ? [] : own.summary('optional targets', weighOptionals);
}

/** The analysis that crosses, orders and forecasts go by: the optional targets that are fetched are essential in it. */
export function pursued(analysis: Analysis): Analysis {
  return analysis.with({ fetched: fetchedOf(optionalVerdictsOf(analysis)) });
}
