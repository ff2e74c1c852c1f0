import { dateAfter, type Timetable } from '../crop/calendar.ts';

const FAILURES = ['allele-lost', 'no-cross', 'out-of-time'] as const;
export type Failure = (typeof FAILURES)[number];

/** One run of a programme. Its effort is counted until it stops or is bound to fail, and leaves out F1s. */
export interface Outcome {
  /** Null if it stopped, as advised, at a plant. */
  failure: Failure | null;
  /** Whether the genome of that plant meets the goal; of several lines, whether they all do. */
  trulyMet: boolean;
  /** Their mean index, less the recipient's, where the goal has one. */
  value?: number;
  generations: number;
  /** From the first family after any F1. */
  familySizes: number[];
  doubledHaploids: number;
  retests: number;
  /** Where the crop counts them. */
  pollinations?: number;
  /** With genotyping in stages: plants times markers, and what the lab charged for. */
  work?: { calls: number; dataPoints: number; samples: number };
  /** The share of desirable alleles, from generation 0: the mean of the generation, and its best plant's. */
  meanShares: number[];
  bestShares: number[];
}

/** A value with its 95% confidence interval, which reflects the number of runs and nothing else. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface GenerationForecast {
  generation: number;
  /** The runs that finished in this generation. */
  finished: number;
  finishedBy: Estimate;
  /** A run that has ended keeps its last share; a finished one, that of its best plant. */
  meanShare: Estimate;
  bestShare: Estimate;
  /** The best plant's share lies between these in 8 runs of 10. */
  bestShareRange: [number, number];
  /** The mean over the runs that grew this generation; null for an F1 and for generation 0. */
  familySize: number | null;
}

/** Means over all runs, failed ones included. */
export interface Effort {
  seasons: number;
  plants: number;
  doubledHaploids: number;
  pollinations?: number;
  dataPoints: number;
  /**
   * With genotyping in stages, what the lab charges for: on whole plates that is more, and by the sample it is less.
   */
  billed?: { dataPoints: number; samples: number };
}

export interface Forecast {
  runs: number;
  /** The runs that stopped at a plant. */
  successes: number;
  /** The share of those whose plant meets the goal; null when there are none. A saved forecast may lack it. */
  trulyMet?: number | null;
  /** The mean index of their plants as the effects predict it, less the recipient's. Only with an index. */
  meanValue?: number;
  /** Over the runs that succeeded; null when none did. */
  meanGenerations: number | null;
  /** Null with fewer than two successes. */
  standardError: number | null;
  failures: Record<Failure, number>;
  effort: Effort;
  plantsStandardError: number;
  /** From generation 0, the plants that the programme starts with. */
  byGeneration: GenerationForecast[];
  /** The number of a run of median length, and among those of median effort. There is none if most runs failed. */
  typicalRun?: number;
}

const Z = 1.959964;

/** Wilson's interval, which stays sensible at 0 and at 100%. */
export function estimateShare(count: number, total: number): Estimate {
  const value = count / total;
  const centre = (count + Z ** 2 / 2) / (total + Z ** 2);
  const half = (Z * Math.sqrt(total * value * (1 - value) + Z ** 2 / 4)) / (total + Z ** 2);
  return { value, low: count === 0 ? 0 : centre - half, high: count === total ? 1 : centre + half };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function standardErrorOf(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / Math.max(1, values.length - 1));
}

/** Half the width of a 95% confidence interval. */
export function marginOf(standardError: number): number {
  return Z * standardError;
}

function estimateMean(values: number[]): Estimate {
  const [value, half] = [mean(values), marginOf(standardErrorOf(values))];
  return { value, low: value - half, high: value + half };
}

function forecastGeneration(outcomes: Outcome[], ends: number[], generation: number): GenerationForecast {
  const best = outcomes.map(({ bestShares }) => bestShares[Math.min(generation, bestShares.length - 1)]);
  const means = outcomes.map(
    ({ failure, meanShares }, run) => meanShares[generation] ?? (failure === null ? best[run] : meanShares.at(-1)),
  );
  const sizes = outcomes.flatMap(
    ({ generations, familySizes }) => familySizes[generation - 1 - (generations - familySizes.length)] ?? [],
  );
  const sorted = Float64Array.from(best).sort();
  return {
    generation,
    finished: ends.filter((end) => end === generation).length,
    finishedBy: estimateShare(ends.filter((end) => end <= generation).length, outcomes.length),
    meanShare: estimateMean(means),
    bestShare: estimateMean(best),
    bestShareRange: [sorted[Math.floor(0.1 * sorted.length)], sorted[Math.ceil(0.9 * sorted.length) - 1]],
    familySize: sizes.length === 0 ? null : mean(sizes),
  };
}

function plantsOf({ familySizes }: Outcome): number {
  return familySizes.reduce((sum, size) => sum + size, 0);
}

function typicalRunOf(outcomes: Outcome[], ends: number[]): number | undefined {
  // A failed run counts as an endless one, or a few lucky runs would pass for the programme's course.
  const median = ends.toSorted((a, b) => a - b)[(outcomes.length - 1) >> 1];
  const runs = [...outcomes.keys()].filter(
    (run) => outcomes[run].failure === null && outcomes[run].generations === median,
  );
  return runs.sort((a, b) => plantsOf(outcomes[a]) - plantsOf(outcomes[b]))[runs.length >> 1];
}

function billedOf(outcomes: Outcome[]): Pick<Effort, 'billed'> {
  if (outcomes.every(({ work }) => work === undefined)) return {};
  const dataPoints = mean(outcomes.map(({ work }) => work?.dataPoints ?? 0));
  return { billed: { dataPoints, samples: mean(outcomes.map(({ work }) => work?.samples ?? 0)) } };
}

/** Takes at least one outcome, in the order of the runs, so that every sum is the same whoever computed its terms. */
export function forecastOf(outcomes: Outcome[], markers: number): Forecast {
  const ends = outcomes.filter(({ failure }) => failure === null).map(({ generations }) => generations);
  const length = outcomes.reduce((longest, { meanShares }) => Math.max(longest, meanShares.length), 0);
  const count = (kind: Failure): number => outcomes.filter(({ failure }) => failure === kind).length;
  const values = outcomes.flatMap(({ failure, value }) => (failure === null ? (value ?? []) : []));
  return {
    ...(values.length > 0 && { meanValue: mean(values) }),
    runs: outcomes.length,
    successes: ends.length,
    trulyMet: ends.length === 0 ? null : outcomes.filter(({ trulyMet }) => trulyMet).length / ends.length,
    meanGenerations: ends.length === 0 ? null : mean(ends),
    standardError: ends.length < 2 ? null : standardErrorOf(ends),
    failures: Object.fromEntries(FAILURES.map((kind) => [kind, count(kind)])) as Record<Failure, number>,
    effort: {
      seasons: mean(outcomes.map(({ generations }) => generations)),
      plants: mean(outcomes.map(plantsOf)),
      doubledHaploids: mean(outcomes.map(({ doubledHaploids }) => doubledHaploids)),
      dataPoints: mean(outcomes.map((outcome) => outcome.work?.calls ?? plantsOf(outcome) * markers + outcome.retests)),
      ...billedOf(outcomes),
      ...(outcomes[0].pollinations !== undefined && {
        pollinations: mean(outcomes.map(({ pollinations = 0 }) => pollinations)),
      }),
    },
    plantsStandardError: standardErrorOf(outcomes.map(plantsOf)),
    byGeneration: Array.from({ length }, (_, generation) => forecastGeneration(outcomes, ends, generation)),
    typicalRun: typicalRunOf(outcomes, ends),
  };
}

export function chanceBy({ byGeneration }: Forecast, generation: number): Estimate {
  return byGeneration[Math.min(generation, byGeneration.length - 1)].finishedBy;
}

/** The first generation by which at least this share of the runs had finished; null when too many failed. */
export function generationWithChance({ byGeneration }: Forecast, chance: number): number | null {
  return byGeneration.find(({ finishedBy }) => finishedBy.value >= chance)?.generation ?? null;
}

/** The dates by which half of the runs had finished, and nine in ten; null where too many failed. */
export interface FinishDate {
  median: string | null;
  p90: string | null;
}

export function finishDateOf(forecast: Forecast, timetable: Timetable): FinishDate {
  const [median, p90] = [0.5, 0.9]
    .map((chance) => generationWithChance(forecast, chance))
    .map((generation) => (generation === null ? null : dateAfter(timetable, generation)));
  return { median, p90 };
}

const FAILURE_LABELS: Record<Failure, string> = {
  'allele-lost': 'lost a needed allele',
  'no-cross': 'had no pair with every target',
  'out-of-time': 'ran out of generations',
};

/** The mean leaves out the runs that failed, so it says so, and is withheld where they are the most. */
export function describeMeanLength({ meanGenerations, successes, runs }: Forecast): string {
  if (meanGenerations === null || 2 * successes < runs) return 'most runs fail';
  return `${meanGenerations.toFixed(1)} generations${successes < runs ? ' if it finishes' : ''}`;
}

export function describeNoScheme(forecast: Forecast): string {
  return `Most runs failed, so there is no typical course to draw. Of ${forecast.runs}, ${describeFailures(forecast)}.`;
}

/** "3 lost a needed allele, 1 ran out of generations"; empty when every run finished. */
export function describeFailures({ failures }: Forecast): string {
  return FAILURES.flatMap((kind) => (failures[kind] === 0 ? [] : `${failures[kind]} ${FAILURE_LABELS[kind]}`)).join(
    ', ',
  );
}
