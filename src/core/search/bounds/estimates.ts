/**
 * Bounds for a search that may miss a little. A coarse bound knows nothing of the loci that it leaves out, and where those
 * matter most it rules out few pairs. Here each plant's table entries are scaled by what those loci cost it in a cross
 * with one reference plant. That is an estimate, which is then widened by the greatest error that a sample suggests.
 */
import { type Candidates, isBlurred } from '../../candidates/candidates.ts';
import type { Expectation, Expecter } from '../../scores/expectation.ts';
import type { LackingLoci } from '../../scores/loss.ts';
import type { ScoredPair } from '../leaderboard.ts';
import { boundsOn, exactExpecters, type PairBounds } from '../memory.ts';
import { searchPairs } from '../pair-search.ts';
import { type CoarseBound, coarsePcv } from './coarse-bound.ts';
import { PcvBounds } from './pcv-bounds.ts';

/** What is to be bounded: the sum over chromosomes of a log that is at most that of expected PCV under these fractions and factors. */
export interface Bounded {
  recombination: Float64Array[];
  factors: (Float64Array | undefined)[];
  logOf: (expectation: Expectation) => number;
  /** Pairs that both lack one of these are never scored. */
  lacking: LackingLoci;
}

/** With fewer, scoring the pairs that true bounds let through costs less than scaling the tables. */
const LEAST_PLANTS = 250;

/** A good plant, as a parent of the best crosses is, that can be crossed to any other and whose haplotypes are nearly sure. */
function referenceOn({ plants }: Candidates, index: number, coarse: CoarseBound): number {
  const selfs = plants.map((_, plant) => coarsePcv(coarse, plant, plant));
  const good = [...selfs.keys()].sort((a, b) => selfs[b] - selfs[a]).slice(0, Math.ceil(plants.length / 8));
  const sureness = (plant: number): number =>
    selfs[plant] < 1e-3 * selfs[good[good.length >> 2]]
      ? 0
      : Math.max(...plants[plant].chromosomes[index].probabilities);
  return good.reduce((a, b) => (sureness(b) > sureness(a) ? b : a));
}

const scaledTables = new WeakMap<CoarseBound, PairBounds>();

function scaled(
  candidates: Candidates,
  index: number,
  coarse: CoarseBound,
  expect: Expecter,
  logOf: Bounded['logOf'],
): PairBounds {
  const known = scaledTables.get(coarse);
  if (known !== undefined) return known;
  const lists = candidates.plants.map(({ chromosomes }) => chromosomes[index]);
  const reference = referenceOn(candidates, index, coarse);
  const costs = lists.map((own, plant) => {
    const expectation = expect(own, lists[reference], false);
    const isTelling = expectation.possible > 0.5 && plant !== reference;
    return isTelling ? logOf(expectation) - Math.log(coarsePcv(coarse, plant, reference)) : NaN;
  });
  const told = costs.filter(Number.isFinite).sort((a, b) => a - b);
  const [median = 0, least = 0] = [told[told.length >> 1], told.at(-1)];
  const [probabilities, ceilings] = [coarse.probabilities.slice(), coarse.ceilings.slice()];
  costs.forEach((cost, plant) => {
    // No scale is above 1, so that a plant's best entry still bounds its crosses. One that cannot be told gets the benefit of the doubt.
    const scale = Math.exp(Math.max(-200, (Number.isFinite(cost) ? cost : (median + least) / 2) - least));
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

/** Pairs that the estimates put first. Few share a plant, or they would share its error too. */
function sampleOf(estimates: PcvBounds, lacking: LackingLoci): ScoredPair[] {
  const best = searchPairs(
    {
      plantBounds: estimates.ofPlant,
      keepPartners: (plant, partners, count, floor, bounds) =>
        estimates.keepPartners(plant, partners, count, floor, bounds, lacking),
      score: (first, second) => estimates.fromEachChromosome(first, second, -Infinity)[0],
    },
    { selfing: false, top: Math.min(600, 2 * estimates.ofPlant.length) },
  );
  const uses = new Int32Array(estimates.ofPlant.length);
  const turns = new Map(best.map((pair) => [pair, Math.max(uses[pair.first]++, uses[pair.second]++)]));
  return best.toSorted((a, b) => (turns.get(a) ?? 0) - (turns.get(b) ?? 0)).slice(0, SAMPLED_PAIRS);
}

/** True bounds where every list of diplotypes is whole and every locus needed, and wherever they are the tighter. */
export function boundsFor(candidates: Candidates, { recombination, factors, logOf, lacking }: Bounded): PcvBounds {
  const { plants } = candidates;
  const trueBounds = (): PcvBounds => new PcvBounds(candidates, recombination, factors);
  const tables = recombination.map((fractions, index) => boundsOn(candidates, index, fractions, factors[index], true));
  const isPooled = tables.some(({ coarse }) => coarse.isEstimate);
  const isLarge = plants.length >= LEAST_PLANTS;
  if (!isPooled && !(isLarge && isBlurred(candidates))) return trueBounds();

  const expecters = exactExpecters(candidates, recombination, factors);
  const used = isLarge
    ? tables.map(({ coarse }, index) => scaled(candidates, index, coarse, expecters[index], logOf))
    : tables;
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
  const slack = greatest + BEYOND_SAMPLE * (greatest - errors[errors.length >> 1]) + 0.1;
  const isLooser = sample.reduce((sum, { overBound }) => sum + overBound + slack, 0) > 0;
  if (!isPooled && isLooser) return trueBounds();
  estimates.widen(slack);
  return estimates;
}
