/** The ranking's best pairs, found quickly enough to be asked for in every generation of every run. */
import type { Candidate } from '../../objective/chain.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { knownScorer, suitKnownScorer } from '../../search/bounds/known-scorer.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { type PairLimits, type Scorer, searchPairs } from '../../search/pair-search.ts';
import { scoreFunction, type ScoreOptions, scorerFor } from '../../search/scorers.ts';
import { withHandCharge } from '../../advice/policy/hand-charge.ts';

export interface SeenPlant extends Candidate {
  /** On a plant that the simulated lab has tested: the likeliest diplotype of each chromosome, as if it were sure. */
  likeliest?: Candidate;
}

export function atLikeliest({ chromosomes, plants }: Candidates): Candidates {
  return { chromosomes, plants: plants.map((plant: SeenPlant) => plant.likeliest ?? plant) };
}

/** Doubt is weighed for the parents of this many more pairs than are asked for. */
const RUNNERS_UP = 6;

/** Few plants can change a decision: those that are among the best parents if their likeliest diplotypes are right. */
export function pairFinder(
  candidates: Candidates,
  options: ScoreOptions,
  handCharge: number = 0,
): (limits: PairLimits) => ScoredPair[] {
  const search = (by: Scorer, limits: PairLimits): ScoredPair[] => searchPairs(withHandCharge(by, handCharge), limits);
  const guessed = atLikeliest(candidates);
  const scorer = (options.method !== 'water-pipe' && suitKnownScorer(guessed) ? knownScorer : scorerFor)(
    guessed,
    options,
  );
  if (guessed.plants.every((plant, at) => plant === candidates.plants[at])) return (limits) => search(scorer, limits);
  return ({ selfing, top, allowPair }) => {
    const hopeful = search(scorer, { selfing, top: top + RUNNERS_UP, allowPair });
    const contenders = [...new Set(hopeful.flatMap(({ first, second }) => [first, second]))].sort((a, b) => a - b);
    const score = scoreFunction(
      { ...candidates, plants: contenders.map((plant) => candidates.plants[plant]) },
      options,
    );
    const limits = {
      selfing,
      top,
      allowPair: allowPair && ((a: number, b: number) => allowPair(contenders[a], contenders[b])),
    };
    return search({ score, plantBounds: new Float64Array(contenders.length).fill(Infinity) }, limits).map((pair) => ({
      first: contenders[pair.first],
      second: contenders[pair.second],
      score: pair.score,
    }));
  };
}
