import type { Candidates } from '../candidates/candidates.ts';
import { idealLoci } from '../objective/demands.ts';
import { gebv, ohv } from '../scores/breeding-values.ts';
import type { Method, RankOptions } from '../scores/cross.ts';
import { expectationOf, type Expecter } from '../scores/expectation.ts';
import { lackingLoci, lackTheSameLocus } from '../scores/loss.ts';
import { DEFAULT_FAMILY_SIZE } from '../scores/recommended.ts';
import { waterPipeKernel } from '../scores/water-pipe.ts';
import { usefulnessScorer } from '../traits/usefulness.ts';
import { InputError } from '../text/input-error.ts';
import { boundsFor } from './bounds/estimates.ts';
import { packed } from './bounds/loss-bounds.ts';
import type { PcvBounds } from './bounds/pcv-bounds.ts';
import { rewardsOf } from './bounds/rewards.ts';
import { waterPipeBounds } from './bounds/water-pipe-bounds.ts';
import { sumOverChromosomes } from './chromosome-sum.ts';
import { exactExpecters, pcvFactors } from './memory.ts';
import type { Scorer } from './pair-search.ts';
import { recommendedScore, recommendedScorer } from './recommended-scorer.ts';

export type ScoreOptions = Pick<RankOptions, 'method' | 'familySize'>;

function logPcv(candidates: Candidates, bounds?: PcvBounds): Scorer['score'] {
  return sumOverChromosomes(candidates, exactExpecters(candidates), ({ logMean }) => logMean, { bounds });
}

function logWaterPipe(candidates: Candidates, bounds?: PcvBounds): Scorer['score'] {
  const expecters = candidates.chromosomes.map((chromosome): Expecter => {
    const kernel = waterPipeKernel(chromosome);
    return (one, other, selfed) => expectationOf(kernel, one, other, selfed, chromosome.negligible);
  });
  return sumOverChromosomes(candidates, expecters, ({ logMean }) => logMean, { bounds });
}

/** On the scale of log PCV, by which a crossing plan judges what is nearly as good and shares its seed. */
function scorerByUsefulness({ plants }: Candidates, familySize: number): Scorer {
  const indexed = plants.flatMap((plant) => plant.indexed ?? []);
  if (indexed.length < plants.length) {
    const wayOut = 'Add field notes or marker effects and weight a trait, or rank by another method.';
    throw new InputError({}, 'Usefulness needs an index, and the goal has none.', wayOut);
  }
  if (indexed.length === 0) return { score: () => -Infinity, plantBounds: new Float64Array() };
  const { score, plantBounds } = usefulnessScorer(indexed, familySize);
  const scale = indexed[0].model.worthPerUnit;
  return {
    score: (first, second, floor) => scale * score(first, second, floor / scale),
    plantBounds: plantBounds.map((bound) => scale * bound),
  };
}

const BREEDING_VALUES = { gebv, ohv };

export function isBreedingValue(method: Method): method is keyof typeof BREEDING_VALUES {
  return method in BREEDING_VALUES;
}

/** A method's score of any pair. For `pcv` and `water-pipe` it is the log of the probability. */
export function scoreFunction(candidates: Candidates, options: ScoreOptions): Scorer['score'] {
  const { method, familySize = DEFAULT_FAMILY_SIZE } = options;
  const { plants } = candidates;
  switch (method) {
    case 'gebv':
    case 'ohv':
      return (first, second) => BREEDING_VALUES[method](plants[first]) + BREEDING_VALUES[method](plants[second]);
    case 'recommended':
      return recommendedScore(candidates, rewardsOf(candidates, familySize));
    case 'pcv':
      return logPcv(candidates);
    case 'water-pipe':
      return logWaterPipe(candidates);
    case 'usefulness':
      return scorerByUsefulness(candidates, familySize).score;
  }
}

/** The same score, with the bounds that the method allows. */
export function scorerFor(candidates: Candidates, options: ScoreOptions): Scorer {
  const { method, familySize = DEFAULT_FAMILY_SIZE } = options;
  if (method === 'recommended') return recommendedScorer(candidates, familySize);
  if (method === 'usefulness') return scorerByUsefulness(candidates, familySize);
  if (isBreedingValue(method)) {
    const values = Float64Array.from(candidates.plants, BREEDING_VALUES[method]);
    const best = values.reduce((a, b) => Math.max(a, b), 0);
    return { score: (first, second) => values[first] + values[second], plantBounds: values.map((own) => own + best) };
  }
  const lacking = packed(lackingLoci(candidates, undefined, idealLoci));
  const pcvBounds =
    method === 'pcv'
      ? boundsFor(candidates, {
          recombination: candidates.chromosomes.map(({ recombinationToNext }) => recombinationToNext),
          factors: pcvFactors(candidates),
          logOf: ({ logMean }) => logMean,
          lacking,
        })
      : waterPipeBounds(candidates);
  const unchecked = (method === 'pcv' ? logPcv : logWaterPipe)(candidates, pcvBounds);
  const score: Scorer['score'] = (first, second, floor) =>
    lackTheSameLocus(lacking, first, second) ? -Infinity : unchecked(first, second, floor);
  return {
    score,
    plantBounds: pcvBounds.ofPlant,
    keepPartners: (plant, partners, count, floor, bounds) =>
      pcvBounds.keepPartners(plant, partners, count, floor, bounds, lacking),
  };
}
