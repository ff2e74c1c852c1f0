/** The cheapest family sizes that finish by a deadline with a given probability. */
import { costOf, type Costs } from './costs.ts';
import { chanceBy, type Forecast } from './forecast.ts';
import { LIMITS, type Scenario } from './scenario.ts';

export interface SizeQuestion {
  generation: number;
  chance: number;
  costs: Costs;
  /** With genotyping in stages: the number of plants in the second stage is to be chosen too. */
  choosesSecondStage?: boolean;
}

export interface Trial extends Pick<Scenario, 'familySizes' | 'adaptiveSizes' | 'secondStage'> {
  forecast: Forecast;
}

export interface SizeAnswer {
  /** The plans that the search tried, the answer among them, each with its latest forecast. */
  trials: Trial[];
  /** With a forecast from fresh runs. Null when no plan that was tried is good enough. */
  cheapest: Trial | null;
}

type Sizes = Omit<Trial, 'forecast'>;
/** `fresh` asks for random numbers that the search has not seen. */
export type Evaluate = (sizes: Sizes, fresh: boolean) => Promise<Forecast>;

const FIRST_SCALE = 25;
const SMALLEST_SCALE = 6;
export const LARGEST_SCALE = 800;
const FINEST_STEP = 2 ** (1 / 8);
const MOST_CONFIRMATIONS = 6;
/** For a progress bar: a search tries about this many plans. */
export const USUAL_TRIALS = 32;
const RESHAPING_STEPS = [2, Math.SQRT2];
const MOST_STEPS_ONE_WAY = 3;
const NEAR_ENOUGH = 0.8;
const FAR_OFF = 3;
/**
 * A plan that hardly ever fails cannot shrink as far as that suggests: some of its families are as small as they can
 * be.
 */
const LEAST_GROWTH = 0.95;
const SECOND_STAGES = [8, 16, 32, 64];

/** A plan at any scale. */
interface Shape {
  /** Each generation's size at scale 1. */
  profile: number[];
  adaptiveSizes: boolean;
  /** The same at any scale. Without it, each generation's order decides. */
  secondStage?: number;
}

function sizesOf({ profile, ...others }: Shape, scale: number): Sizes {
  const sizeOf = (share: number): number => Math.min(LIMITS.familySize, Math.max(2, Math.round(scale * share)));
  return { familySizes: profile.map(sizeOf), ...others };
}

/**
 * Even; tapering, since early families vary the most; adaptive; and last, adaptive with a limit for each generation.
 */
function firstShapes(families: number): Shape[] {
  const each = (share: (family: number) => number): number[] =>
    families > 1 ? Array.from({ length: families }, (_, family) => share(family)) : [1];
  return [
    { profile: [1], adaptiveSizes: false },
    { profile: each((family) => 1.3 - (0.7 * family) / (families - 1)), adaptiveSizes: false },
    { profile: [1], adaptiveSizes: true },
    { profile: each((family) => (family < families - 2 ? 1 : 2)), adaptiveSizes: true },
  ];
}

/** The first family, those in the middle, the last but one and the last: more would cost trials and fit noise. */
function groupsOf(families: number): number[][] {
  const groupOf = (family: number): number => (family >= families - 2 ? family : -1 - Math.min(family, 1));
  return [...Map.groupBy(Array.from({ length: families }).keys(), groupOf).values()];
}

/**
 * By how much a plan's families must grow to give the chance asked for, if the log of failing is proportional to size.
 */
function growthNeeded({ forecast }: Trial, { generation, chance }: SizeQuestion): number {
  const failing = (forecast.runs * (1 - chanceBy(forecast, generation).value) + 1) / (forecast.runs + 2);
  return Math.log(1 - chance) / Math.log(failing);
}

/** What a plan would cost once grown by that much, so that plans on either side of the chance can be compared. */
function costAtChance(trial: Trial, question: SizeQuestion): number {
  const { effort } = trial.forecast;
  const ofPlants = costOf({ ...effort, seasons: 0 }, question.costs);
  return costOf(effort, question.costs) + ofPlants * (Math.max(LEAST_GROWTH, growthNeeded(trial, question)) - 1);
}

/** Moves one group of generations at a time, for as long as that lowers the cost. */
async function reshaped(start: Shape, costOfShape: (shape: Shape) => Promise<number>): Promise<Shape> {
  let best = { shape: start, cost: await costOfShape(start) };
  const improves = async (group: number[], factor: number): Promise<boolean> => {
    const profile = best.shape.profile.map((share, family) => (group.includes(family) ? share * factor : share));
    const shape = { ...start, profile };
    const cost = await costOfShape(shape);
    if (cost < best.cost) best = { shape, cost };
    return best.shape === shape;
  };
  for (const step of RESHAPING_STEPS) {
    for (const group of groupsOf(start.profile.length)) {
      for (const factor of [1 / step, step]) {
        let steps = 0;
        while (steps < MOST_STEPS_ONE_WAY && (await improves(group, factor))) steps++;
        if (steps > 0) break;
      }
    }
  }
  return best.shape;
}

/** The trials that no cheaper one matches in its chance of finishing by the generation, cheapest first. */
export function frontierOf(trials: Trial[], generation: number, costs: Costs): Trial[] {
  let best = 0;
  return trials
    .toSorted((a, b) => costOf(a.forecast.effort, costs) - costOf(b.forecast.effort, costs))
    .filter(({ forecast }) => {
      const { value } = chanceBy(forecast, generation);
      const isBetter = value > best;
      best = Math.max(best, value);
      return isBetter;
    });
}

/**
 * Tries four shapes of plan at doubling sizes, gives each generation of the last its own size, and closes in on the
 * cheapest that is good enough. Seasons cost money, so larger families can be cheaper. The winner was partly lucky: it
 * is run afresh, and enlarged until it passes again. `families` is the number that are grown by the deadline.
 */
export async function searchSizes(
  question: SizeQuestion,
  families: number,
  evaluate: Evaluate,
  onTrials?: (trials: Trial[]) => void,
): Promise<SizeAnswer> {
  const { generation, chance, costs } = question;
  const passes = ({ forecast }: Trial): boolean => chanceBy(forecast, generation).value >= chance;
  const trials = new Map<string, Trial>();
  let best = null as { shape: Shape; scale: number; cost: number } | null;
  const attempt = async (shape: Shape, scale: number): Promise<Trial> => {
    const sizes = sizesOf(shape, scale);
    const key = JSON.stringify(sizes);
    const known = trials.get(key);
    if (known !== undefined) return known;
    const trial = { ...sizes, forecast: await evaluate(sizes, false) };
    trials.set(key, trial);
    onTrials?.([...trials.values()]);
    const cost = costOf(trial.forecast.effort, costs);
    if (passes(trial) && cost < (best?.cost ?? Infinity)) best = { shape, scale, cost };
    return trial;
  };
  const shapes = firstShapes(families);
  const attemptAll = async (scale: number): Promise<void> => {
    // Beyond a plan that will do, only saved seasons can pay for more plants, and its own shape shows whether they do.
    if (best !== null && scale > best.scale) return void (await attempt(best.shape, scale));
    // The last shape grows the most where it matters, so where it is far off the others are too.
    if (growthNeeded(await attempt(shapes[shapes.length - 1], scale), question) > FAR_OFF) return;
    for (const shape of shapes) await attempt(shape, scale);
  };

  let scale = FIRST_SCALE;
  await attemptAll(scale);
  while (scale < LARGEST_SCALE && (best?.scale ?? scale) === scale) await attemptAll((scale *= 2));
  for (scale = FIRST_SCALE; best?.scale === scale && scale / 2 >= SMALLEST_SCALE;) await attemptAll((scale /= 2));
  if (best === null) return { trials: [...trials.values()], cheapest: null };

  if (families > 1) {
    const stepped = shapes[shapes.length - 1];
    // Among runs that hardly ever fail, one shape cannot be told from another.
    scale = best.scale;
    if (growthNeeded(await attempt(stepped, scale), question) < NEAR_ENOUGH) scale /= Math.SQRT2;
    const at = scale;
    const own = await reshaped(stepped, async (shape) => costAtChance(await attempt(shape, at), question));
    for (let tries = 0; tries < 3; tries++) {
      const trial = await attempt(own, scale);
      if (passes(trial) && tries > 0) break;
      const growth = growthNeeded(trial, question);
      scale *= passes(trial) ? growth : Math.min(2, Math.max(FINEST_STEP, growth));
    }
  }
  if (question.choosesSecondStage) {
    // More plants in the second stage can make up for fewer seedlings, and the other way round.
    const { shape, scale: from } = best;
    for (const secondStage of SECOND_STAGES) {
      const trial = await attempt({ ...shape, secondStage }, from);
      const growth = Math.min(2, Math.max(1 / Math.SQRT2, growthNeeded(trial, question)));
      if (costAtChance(trial, question) < best.cost) await attempt({ ...shape, secondStage }, from * growth);
    }
  }
  for (const step of [2 ** (1 / 2), 2 ** (1 / 4), FINEST_STEP]) {
    const { shape, scale: from } = best;
    await attempt(shape, from / step);
    if (best.scale === from && costs.perSeason > 0 && from * step <= LARGEST_SCALE) await attempt(shape, from * step);
  }

  scale = best.scale;
  for (let confirmation = 0; confirmation < MOST_CONFIRMATIONS; confirmation++) {
    const sizes = sizesOf(best.shape, scale);
    const trial = { ...sizes, forecast: await evaluate(sizes, true) };
    trials.set(JSON.stringify(sizes), trial);
    if (passes(trial)) {
      // A plan that seemed to pass for less had only the search's runs, whose luck the answer's own figures have shed.
      const cost = costOf(trial.forecast.effort, costs);
      const wasLucky = (other: Trial): boolean =>
        other !== trial && passes(other) && costOf(other.forecast.effort, costs) <= cost;
      return { trials: [...trials.values()].filter((other) => !wasLucky(other)), cheapest: trial };
    }
    scale *= Math.min(FINEST_STEP ** 2, Math.max(FINEST_STEP, growthNeeded(trial, question)));
  }
  return { trials: [...trials.values()].filter((trial) => !passes(trial)), cheapest: null };
}

/** "100 a generation", or "130, 95, 60". */
export function describeSizes({ familySizes, adaptiveSizes, secondStage }: Sizes): string {
  const sizes = familySizes.length === 1 ? `${familySizes[0]} a generation` : familySizes.join(', ');
  const sent = secondStage === undefined ? '' : `, with ${secondStage} in the second stage`;
  return (adaptiveSizes ? `adaptive, from a base of ${sizes}` : sizes) + sent;
}
