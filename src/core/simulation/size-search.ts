/** The cheapest family sizes that finish by a deadline with a given probability. */
import { costOf, type Costs } from './costs.ts';
import { chanceBy, type Forecast } from './forecast.ts';
import type { Scenario } from './scenario.ts';

export interface SizeQuestion {
  generation: number;
  chance: number;
  costs: Costs;
}

export interface Trial extends Pick<Scenario, 'familySizes' | 'adaptiveSizes'> {
  forecast: Forecast;
}

export interface SizeAnswer {
  /** Every plan that the search tried, all on the same random numbers. */
  trials: Trial[];
  /** With a forecast from fresh runs. Null when no plan that was tried is good enough. */
  cheapest: Trial | null;
}

type Sizes = Omit<Trial, 'forecast'>;
/** `fresh` asks for random numbers that the search has not seen. */
export type Evaluate = (sizes: Sizes, fresh: boolean) => Promise<Forecast>;

const SHAPES = ['even', 'tapering', 'adaptive'] as const;
type Shape = (typeof SHAPES)[number];
const FIRST_SCALES = [25, 50, 100, 200];
const SMALLEST_SCALE = 6;
export const LARGEST_SCALE = 800;
const FINEST_STEP = 2 ** (1 / 8);
const MOST_CONFIRMATIONS = 6;
/** For a progress bar: a search tries about this many plans. */
export const USUAL_TRIALS = 28;

/** Early families vary the most, so that is where more plants gain the most. */
function sizesOf(shape: Shape, scale: number, families: number): Sizes {
  const tapered = (_: unknown, family: number): number => Math.round(scale * (1.3 - (0.7 * family) / (families - 1)));
  return {
    familySizes: shape === 'tapering' && families > 1 ? Array.from({ length: families }, tapered) : [Math.round(scale)],
    adaptiveSizes: shape === 'adaptive',
  };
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
 * Tries three shapes of plan at doubling sizes, then closes in on the cheapest that is good enough. Seasons cost money,
 * so larger families can be cheaper. The winner was partly lucky: it is run afresh, and enlarged until it passes again.
 * `families` is the number that are grown by the deadline.
 */
export async function searchSizes(
  { generation, chance, costs }: SizeQuestion,
  families: number,
  evaluate: Evaluate,
  onTrials?: (trials: Trial[]) => void,
): Promise<SizeAnswer> {
  const passes = ({ forecast }: Trial): boolean => chanceBy(forecast, generation).value >= chance;
  const trials = new Map<string, Trial>();
  let best = null as { shape: Shape; scale: number; cost: number } | null;
  const attempt = async (shape: Shape, scale: number): Promise<void> => {
    const sizes = sizesOf(shape, scale, families);
    const key = JSON.stringify(sizes);
    if (scale < SMALLEST_SCALE || scale > LARGEST_SCALE || trials.has(key)) return;
    const trial = { ...sizes, forecast: await evaluate(sizes, false) };
    trials.set(key, trial);
    onTrials?.([...trials.values()]);
    const cost = costOf(trial.forecast.effort, costs);
    if (passes(trial) && cost < (best?.cost ?? Infinity)) best = { shape, scale, cost };
  };
  const attemptAll = async (scale: number): Promise<void> => {
    for (const shape of SHAPES) await attempt(shape, scale);
  };

  for (const scale of FIRST_SCALES) await attemptAll(scale);
  for (let scale = FIRST_SCALES[3]; scale < LARGEST_SCALE && (best?.scale ?? scale) === scale;)
    await attemptAll((scale *= 2));
  for (let scale = FIRST_SCALES[0]; best?.scale === scale;) await attemptAll((scale /= 2));
  if (best === null) return { trials: [...trials.values()], cheapest: null };
  for (const step of [2 ** (1 / 2), 2 ** (1 / 4), FINEST_STEP]) {
    const { shape, scale } = best;
    await (step > FINEST_STEP ? attemptAll(scale / step) : attempt(shape, scale / step));
    if (best.scale === scale) await attempt(shape, scale * step);
  }

  for (let confirmation = 0; confirmation < MOST_CONFIRMATIONS; confirmation++) {
    const sizes = sizesOf(best.shape, best.scale * FINEST_STEP ** confirmation, families);
    const trial = { ...sizes, forecast: await evaluate(sizes, true) };
    if (passes(trial)) return { trials: [...trials.values()], cheapest: trial };
  }
  return { trials: [...trials.values()], cheapest: null };
}

/** "100 a generation", or "130, 95, 60". */
export function describeSizes({ familySizes, adaptiveSizes }: Sizes): string {
  const sizes = familySizes.length === 1 ? `${familySizes[0]} a generation` : familySizes.join(', ');
  return adaptiveSizes ? `adaptive, from a base of ${sizes}` : sizes;
}
