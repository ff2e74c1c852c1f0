/**
 * Bounds for a search that may miss a little. A coarse bound knows nothing of the loci that it leaves out, and where
 * those matter most it rules out few pairs. Here each plant's table entries are scaled by what those loci cost it in a
 * cross with an ideal plant. That is an estimate, which is then widened by the greatest error that a sample suggests.
 */
import { type Candidates, isApproximate } from '../../candidates/candidates.ts';
import type { Expectation } from '../../scores/expectation.ts';
import { type LackingLoci, lackTheSameLocus } from '../../scores/loss.ts';
import { withIdealPlant } from '../kernels/with-ideal-plant.ts';
import { Leaderboard, type ScoredPair } from '../leaderboard.ts';
import { boundsOn, exactExpecters, type PairBounds } from '../memory.ts';
import { type Scorer, searchPairs } from '../pair-search.ts';
import { type CoarseBound, coarsePcv } from './coarse-bound.ts';
import { PcvBounds } from './pcv-bounds.ts';

/**
 * What is to be bounded: the sum over chromosomes of a log that is at most that of expected PCV under these fractions
 * and factors.
 */
export interface Bounded {
  recombination: Float64Array[];
  factors: (Float64Array | undefined)[];
  logOf: (expectation: Expectation) => number;
  /** Pairs that both lack one of these are never scored. */
  lacking: LackingLoci;
}

/** With fewer, scoring the pairs that true bounds let through costs less than scaling the tables. */
const LEAST_PLANTS = 250;

const scaledTables = new WeakMap<CoarseBound, PairBounds>();

function scaled(
  candidates: Candidates,
  index: number,
  coarse: CoarseBound,
  { recombination, factors, logOf }: Bounded,
): PairBounds {
  const known = scaledTables.get(coarse);
  if (known !== undefined) return known;
  const expect = withIdealPlant(recombination[index], factors[index], candidates.chromosomes[index].leastStep);
  const [probabilities, ceilings] = [coarse.probabilities.slice(), coarse.ceilings.slice()];
  candidates.plants.forEach(({ chromosomes }, plant) => {
    let tabled = 0;
    for (let at = coarse.starts[plant]; at < coarse.starts[plant + 1]; at++)
      tabled += probabilities[at] * coarse.withIdeal[coarse.genotypes[at]];
    // No scale is above 1, so that a plant's best entry still bounds its crosses.
    const scale = Math.min(1, Math.max(1e-100, Math.exp(logOf(expect(chromosomes[index]))) / tabled));
    for (let at = coarse.starts[plant]; at < coarse.starts[plant + 1]; at++) {
      probabilities[at] *= scale;
      ceilings[at] *= scale;
    }
  });
  const tables = { coarse: { ...coarse, probabilities, ceilings, isEstimate: true } };
  scaledTables.set(coarse, tables);
  return tables;
}

const SAMPLED_PAIRS = 64;
/** Of the distance from the sample's median error to its greatest. Errors have longer tails than normal ones. */
const BEYOND_SAMPLE = 1.3;

/**
 * Pairs that the estimates put first, few of them sharing a plant, or they would share its error too. To those come
 * some crosses of the cleanest plant, often the recipient: it is nearest the ideal, so they are the least overrated.
 */
function sampleOf(estimates: PcvBounds, lacking: LackingLoci): ScoredPair[] {
  const { ofPlant } = estimates;
  const score = (first: number, second: number): number =>
    first === second || lackTheSameLocus(lacking, first, second)
      ? -Infinity
      : estimates.fromEachChromosome(first, second, -Infinity)[0];
  const keepPartners: Scorer['keepPartners'] = (plant, partners, count, floor, bounds) =>
    estimates.keepPartners(plant, partners, count, floor, bounds, lacking);
  const best = searchPairs(
    { plantBounds: ofPlant, keepPartners, score },
    { selfing: false, top: Math.min(600, 2 * ofPlant.length) },
  );
  const uses = new Int32Array(ofPlant.length);
  const turns = new Map(best.map((pair) => [pair, Math.max(uses[pair.first]++, uses[pair.second]++)]));
  const cleanest = ofPlant.indexOf(ofPlant.reduce((a, b) => Math.max(a, b)));
  const ofCleanest = new Leaderboard(SAMPLED_PAIRS / 8);
  for (const plant of ofPlant.keys()) ofCleanest.offer(plant, cleanest, score(plant, cleanest));
  return [
    ...best.toSorted((a, b) => (turns.get(a) ?? 0) - (turns.get(b) ?? 0)).slice(0, SAMPLED_PAIRS),
    ...ofCleanest.best(),
  ];
}

/**
 * Widened estimates for a goal with a tolerance, and for many plants in doubt unless true bounds prove tighter.
 * Otherwise true bounds.
 */
export function boundsFor(candidates: Candidates, bounded: Bounded): PcvBounds {
  const { recombination, factors, logOf, lacking } = bounded;
  const { plants } = candidates;
  const trueBounds = (): PcvBounds => new PcvBounds(candidates, recombination, factors);
  const tables = recombination.map((fractions, index) => boundsOn(candidates, index, fractions, factors[index], true));
  const isPooled = tables.some(({ coarse }) => coarse.isEstimate);
  const isLarge = plants.length >= LEAST_PLANTS;
  if (!isPooled && !(isLarge && isApproximate(candidates))) return trueBounds();

  const expecters = exactExpecters(candidates, recombination, factors);
  const used = isLarge ? tables.map(({ coarse }, index) => scaled(candidates, index, coarse, bounded)) : tables;
  const estimates = new PcvBounds(candidates, recombination, factors, used);
  const sample = sampleOf(estimates, lacking).flatMap(({ first, second, score }) => {
    const logs = expecters.map((expect, index) =>
      logOf(expect(plants[first].chromosomes[index], plants[second].chromosomes[index], false)),
    );
    const value = logs.reduce((a, b) => a + b);
    const bound = tables.reduce((sum, { coarse }) => sum + Math.log(coarsePcv(coarse, first, second)), 0);
    return value === -Infinity ? [] : { error: value - score, overBound: score - bound };
  });
  if (sample.length < SAMPLED_PAIRS / 2) return trueBounds();
  const errors = sample.map(({ error }) => error).sort((a, b) => a - b);
  const greatest = errors[errors.length - 1];
  const suggested = greatest + BEYOND_SAMPLE * (greatest - errors[errors.length >> 1]) + 0.1;
  // No partner does more for a plant than an ideal one, so without pooled factors an estimate is hardly ever too low.
  const slack = isPooled ? suggested : Math.min(suggested, Math.max(0, greatest) + 0.2);
  const isLooser = sample.reduce((sum, { overBound }) => sum + overBound + slack, 0) > 0;
  if (!isPooled && isLooser) return trueBounds();
  estimates.widen(slack);
  return estimates;
}
