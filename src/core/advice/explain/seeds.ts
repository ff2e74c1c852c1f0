/**
 * How many seeds an outcome takes. All seeds of a cross have the same two parents, so doubt about those does not
 * average out over a family: the chance of at least one success in n seeds is the mean of 1 − (1 − p)ⁿ over what the
 * parents may be, and never rises above the probability that they can give the outcome at all.
 */
import type { Candidates } from '../../candidates/candidates.ts';
import type { Outcome } from './outcomes.ts';
import { parentStates } from './parent-states.ts';
import { progenyChance } from './progeny-chance.ts';

export const CONFIDENCES = [0.9, 0.95, 0.99] as const;

/** One value that the chance per seed may have, as a natural log, and the probability that it has it. */
export interface ChanceConfiguration {
  logChance: number;
  probability: number;
}

/** The configurations in which the outcome is possible; their probabilities sum to at most 1. */
export type SeedChances = ChanceConfiguration[];

/** The configurations multiply from one chromosome to the next. Past this many, near ones are pooled. */
const MOST_CASES = 1000;
const ALIKE = 1e-9;
const FINEST_POOL = 0.005;
/** A pool so improbable may be wide, which leaves the fine pools to the configurations that count. */
const NEGLIGIBLE = 1e-7;

/** Joins sorted configurations whose logs lie within `width` of each other, keeping the mean chance. */
function pooled(sorted: SeedChances, width: number, negligible: number): SeedChances {
  const pools: SeedChances = [];
  for (let at = 0; at < sorted.length;) {
    const top = sorted[at].logChance;
    let [probability, relative] = [0, 0];
    do {
      probability += sorted[at].probability;
      relative += sorted[at].probability * Math.exp(sorted[at].logChance - top);
      at++;
    } while (
      at < sorted.length &&
      (top - sorted[at].logChance <= width || probability + sorted[at].probability < negligible)
    );
    pools.push({ logChance: top + Math.log(relative / probability), probability });
  }
  return pools;
}

export function condensed(configurations: SeedChances): SeedChances {
  const sorted = configurations
    .filter(({ logChance, probability }) => logChance > -Infinity && probability > 0)
    .sort((a, b) => b.logChance - a.logChance);
  let pools = pooled(sorted, ALIKE, 0);
  for (let width = FINEST_POOL; pools.length > MOST_CASES; width *= 2) pools = pooled(sorted, width, NEGLIGIBLE);
  return pools;
}

/** What the chance of an outcome in one seed of a cross may be. Takes indices into `plants`. */
export function seedChances(candidates: Candidates, first: number, second: number, outcome: Outcome): SeedChances {
  let configurations: SeedChances = [{ logChance: 0, probability: 1 }];
  for (let index = 0; index < candidates.chromosomes.length && configurations.length > 0; index++) {
    const logChanceOf = progenyChance(candidates, index, outcome);
    if (logChanceOf === null) continue;
    const own = condensed(
      parentStates(candidates, first, second, index).map((state) => ({
        logChance: logChanceOf(state),
        probability: state.probability,
      })),
    );
    const sofar = configurations;
    configurations = condensed(
      own.flatMap((a) =>
        sofar.map((b) => ({ logChance: a.logChance + b.logChance, probability: a.probability * b.probability })),
      ),
    );
  }
  return configurations;
}

/** The expected chance per seed, as log10; null when it is zero. */
export function log10ChancePerSeed(chances: SeedChances): number | null {
  if (chances.length === 0) return null;
  const top = chances[0].logChance;
  const relative = chances.reduce((sum, each) => sum + each.probability * Math.exp(each.logChance - top), 0);
  return Math.min(0, (top + Math.log(relative)) / Math.LN10);
}

/** The probability that the parents can give the outcome at all, which no number of seeds exceeds. */
export function chanceCeiling(chances: SeedChances): number {
  const sum = chances.reduce((total, { probability }) => total + probability, 0);
  return sum > 1 - 1e-12 ? 1 : sum;
}

/** The probability that at least one of so many seeds has the outcome. */
export function chanceWithLogSeeds(chances: SeedChances, logSeeds: number): number {
  let chance = 0;
  for (const { logChance, probability } of chances) {
    // The log of −log(1 − p), which for a tiny p is the log of p.
    const logRate = logChance < -40 ? logChance : Math.log(-Math.log1p(-Math.min(1, Math.exp(logChance))));
    chance -= probability * Math.expm1(-Math.exp(logSeeds + logRate));
  }
  return Math.min(1, chance);
}

export interface SeedsNeeded {
  confidence: number;
  /** The fewest that reach the confidence. Null when none do, or when only `log10Seeds` can hold the number. */
  seeds: number | null;
  /** Null when no number of seeds reaches the confidence. */
  log10Seeds: number | null;
}

const MOST_COUNTED_SEEDS = 1e9;

export function seedsNeeded(chances: SeedChances, confidence: number): SeedsNeeded {
  // Rounding must not ask for one more seed when the confidence is met exactly.
  const reaches = (logSeeds: number): boolean => chanceWithLogSeeds(chances, logSeeds) >= confidence - 1e-13;
  let [low, high] = [0, 5 - (chances.at(-1)?.logChance ?? 0)];
  if (!reaches(high)) return { confidence, seeds: null, log10Seeds: null };
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (reaches(middle)) high = middle;
    else low = middle;
  }
  if (high > Math.log(MOST_COUNTED_SEEDS)) return { confidence, seeds: null, log10Seeds: high / Math.LN10 };
  const nearest = Math.round(Math.exp(high));
  const seeds = reaches(Math.log(nearest)) ? nearest : nearest + 1;
  return { confidence, seeds, log10Seeds: Math.log10(seeds) };
}
