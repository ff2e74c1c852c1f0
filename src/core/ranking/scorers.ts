import { gebv, ohv } from './breeding-values.ts';
import type { Candidates } from './candidates.ts';
import { expectationOf } from './expectation.ts';
import { dropSureLosses, lackingLoci, lackTheSameLocus } from './loss.ts';
import type { Scorer } from './pair-search.ts';
import { exactKernel, type PairKernel } from './pcv.ts';
import { PcvBounds } from './pcv-bounds.ts';
import type { Method, RankOptions } from './ranking.ts';
import { DEFAULT_FAMILY_SIZE, RECOMMENDED_POLICY, recommendedScore, recommendedScorer } from './recommended.ts';
import { waterPipeKernel } from './water-pipe.ts';

export type ScoreOptions = Pick<RankOptions, 'method' | 'familySize' | 'policy'>;

/** Chromosomes are independent, so their logs add. */
function logProbability({ plants }: Candidates, kernels: PairKernel[]): Scorer['score'] {
  return (first, second, floor) => {
    let sum = 0;
    for (let index = 0; index < kernels.length && sum >= floor && sum > -Infinity; index++) {
      const [one, other] = [plants[first].chromosomes[index], plants[second].chromosomes[index]];
      sum += expectationOf(kernels[index], one, other, first === second).logMean;
    }
    return sum;
  };
}

export function exactKernels({ chromosomes }: Candidates): PairKernel[] {
  return chromosomes.map(({ recombinationToNext }) => exactKernel(recombinationToNext));
}

const BREEDING_VALUES = { gebv, ohv };

export function isBreedingValue(method: Method): method is keyof typeof BREEDING_VALUES {
  return method in BREEDING_VALUES;
}

/** A method's score of any pair. For `pcv` and `water-pipe` it is the log of the probability. */
export function scoreFunction(candidates: Candidates, { method, familySize, policy }: ScoreOptions): Scorer['score'] {
  const { chromosomes, plants } = candidates;
  if (isBreedingValue(method)) {
    return (first, second) => BREEDING_VALUES[method](plants[first]) + BREEDING_VALUES[method](plants[second]);
  }
  if (method === 'recommended') {
    return recommendedScore(candidates, familySize ?? DEFAULT_FAMILY_SIZE, policy ?? RECOMMENDED_POLICY);
  }
  return logProbability(candidates, method === 'pcv' ? exactKernels(candidates) : chromosomes.map(waterPipeKernel));
}

/** The same score, with the bounds that the method allows. */
export function scorerFor(candidates: Candidates, options: ScoreOptions): Scorer {
  const { method, familySize = DEFAULT_FAMILY_SIZE, policy = RECOMMENDED_POLICY } = options;
  if (method === 'recommended') return recommendedScorer(candidates, familySize, policy);
  if (isBreedingValue(method)) {
    const values = Float64Array.from(candidates.plants, BREEDING_VALUES[method]);
    const best = values.reduce((a, b) => Math.max(a, b), 0);
    return { score: (first, second) => values[first] + values[second], plantBounds: values.map((own) => own + best) };
  }
  const lacking = lackingLoci(candidates);
  const unchecked = scoreFunction(candidates, options);
  const score: Scorer['score'] = (first, second, floor) =>
    lackTheSameLocus(lacking, first, second) ? -Infinity : unchecked(first, second, floor);
  if (method === 'water-pipe') return { score, plantBounds: new Float64Array(candidates.plants.length) };

  const pcvBounds = new PcvBounds(
    candidates,
    candidates.chromosomes.map(({ recombinationToNext }) => recombinationToNext),
  );
  return {
    score,
    plantBounds: pcvBounds.ofPlant,
    keepPartners: (plant, partners, count, floor, bounds) => {
      const possible = pcvBounds.keepPartners(plant, partners, count, floor, bounds);
      return dropSureLosses(lacking, plant, partners, possible, bounds);
    },
  };
}
