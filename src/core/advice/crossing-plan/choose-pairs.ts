/**
 * The set of pairs with the highest total score in which no plant is used too often: a b-matching, solved by HiGHS.
 *
 * A population has millions of pairs, so the solver sees only the best ones, and stand-ins for all the rest that score
 * as much as the worst pair seen and use no plant. That can only flatter the unseen pairs, so an optimum without
 * stand-ins is the optimum over all pairs. Until there is one, the list is made longer.
 */
import type { Highs } from 'highs';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { LinearProgramme, type Term } from '../../search/linear-programme.ts';
import { type AllowPair, plantsOf } from '../policy/season.ts';

/** The best `top` of the pairs that `allowPair` accepts, best first; fewer only if there are no more. */
export type BestPairs = (top: number, allowPair: AllowPair) => ScoredPair[];

export interface PairChoice {
  count: number;
  /** For each plant, how many of the chosen pairs it may be in. */
  uses: readonly number[];
  allowPair: AllowPair;
}

/** Totals closer than this are equal: far below any difference that matters, and above the solver's tolerance. */
const TIE = 1e-6;

function totalOf(pairs: ScoredPair[]): number {
  return pairs.reduce((sum, { score }) => sum + score, 0);
}

function takenInOrder(pairs: ScoredPair[], { count, uses }: PairChoice): ScoredPair[] {
  const left = [...uses];
  const taken: ScoredPair[] = [];
  for (const pair of pairs) {
    if (taken.length === count || plantsOf(pair).some((plant) => left[plant] < 1)) continue;
    for (const plant of plantsOf(pair)) left[plant]--;
    taken.push(pair);
  }
  return taken;
}

interface Problem {
  pairs: ScoredPair[];
  choice: PairChoice;
  gainOf: (pair: ScoredPair) => number;
  standIns: number;
}

/** How much of each pair is in the best choice of `count` pairs and stand-ins. Null if there is no such choice. */
function sharesOf({ pairs, choice, gainOf, standIns }: Problem, whole: boolean, highs: Highs): Float64Array | null {
  const programme = new LinearProgramme();
  const terms = pairs.map((pair): Term => [programme.addVariable({ gain: gainOf(pair), whole }), 1]);
  const standIn = programme.addVariable({ most: standIns, whole });
  programme.constrain([...terms, [standIn, 1]], { least: choice.count, most: choice.count });
  const uses = pairs.flatMap((pair, index) => plantsOf(pair).map((plant) => ({ plant, term: terms[index] })));
  for (const [plant, own] of Map.groupBy(uses, (use) => use.plant)) {
    programme.constrain(
      own.map(({ term }) => term),
      { most: choice.uses[plant] },
    );
  }
  return programme.maximise(highs)?.subarray(0, pairs.length) ?? null;
}

/** The pairs of the best whole choice. The relaxed one is found ten times faster, and is often whole already. */
function solve(problem: Problem, relaxed: Float64Array | null, highs: Highs): ScoredPair[] | null {
  const isWhole = relaxed?.every((share) => Math.abs(share - Math.round(share)) < TIE);
  const shares = isWhole === false ? sharesOf(problem, true, highs) : relaxed;
  return shares && problem.pairs.filter((_, index) => shares[index] > 0.5);
}

/** Best first. If `count` pairs cannot be had, as many as can, of any score. */
export function choosePairs(bestPairs: BestPairs, choice: PairChoice, highs: Highs): ScoredPair[] {
  const { count, uses } = choice;
  if (count === 0) return [];
  // Each of the other chosen pairs can block at most two partners of a plant. So one of its best 2·count − 1 partners
  // is always free, and its worse ones are never needed. Without this, one outstanding plant would fill the list.
  const enoughPartners = 2 * count - 1;
  const partners = new Int32Array(uses.length);
  const wanted = (plant: number): boolean => uses[plant] >= 1 && partners[plant] < enoughPartners;
  const listedKeys = new Set<number>();
  const unseen: AllowPair = (first, second) =>
    wanted(first) && wanted(second) && !listedKeys.has(first * uses.length + second) && choice.allowPair(first, second);
  const listed: ScoredPair[] = [];

  for (let top = 4 * count + 12; ; top *= 2) {
    const next = bestPairs(top, unseen);
    for (const pair of next) {
      if (!plantsOf(pair).every(wanted)) continue;
      for (const plant of plantsOf(pair)) partners[plant]++;
      listedKeys.add(pair.first * uses.length + pair.second);
      listed.push(pair);
    }
    if (listed.length === 0) return [];
    const exhausted = next.length < top;
    const standInScore = (next.at(-1) ?? listed[listed.length - 1]).score - TIE;
    const gainOf = ({ score }: ScoredPair): number => score - standInScore;
    const problem = { pairs: listed, choice, gainOf, standIns: exhausted ? 0 : count };
    const relaxed = sharesOf(problem, false, highs);
    // If even fractions of pairs leave room for a stand-in, a longer list is the quicker way on.
    if (relaxed !== null && relaxed.reduce((a, b) => a + b) < count - 0.75) continue;
    const best = solve(problem, relaxed, highs);
    if (best === null) {
      const asMany = { ...problem, gainOf: (): number => 1, standIns: count };
      return solve(asMany, sharesOf(asMany, false, highs), highs) ?? [];
    }
    if (best.length < count) continue;
    // Among equal optima, prefer the one that follows the ranking.
    const inOrder = takenInOrder(listed, choice);
    return inOrder.length === count && totalOf(inOrder) >= totalOf(best) - TIE ? inOrder : best;
  }
}
