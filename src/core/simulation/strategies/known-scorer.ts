/** The ranking's own scores, with bounds that are cheap enough to make anew in every generation of every run. */
import type { Candidates } from '../../ranking/candidates.ts';
import { type LackingLoci, lackTheSameLocus } from '../../ranking/loss.ts';
import type { Scorer } from '../../ranking/pair-search.ts';
import { DEFAULT_FAMILY_SIZE, RECOMMENDED_POLICY, rewardBounds, stretchedMap } from '../../ranking/recommended.ts';
import { scoreFunction, type ScoreOptions } from '../../ranking/scorers.ts';
import { SplitBounds } from './split-bounds.ts';

const ROUNDING = 1e-7;

export function areKnown({ plants }: Candidates): boolean {
  return plants.every(({ chromosomes }) => chromosomes.every(({ probabilities }) => probabilities.length === 1));
}

function lackingOn(chromosomes: SplitBounds[], plants: number): LackingLoci {
  const words = chromosomes.reduce((sum, { gaps }) => sum + gaps[0].length, 0);
  const bits = new Int32Array(plants * words);
  for (let plant = 0, at = 0; plant < plants; plant++) {
    for (const { gaps, gapsOf } of chromosomes) {
      const own = gaps[gapsOf[plant]];
      for (let word = 0; word < own.length; word++) bits[at++] = own[word];
    }
  }
  return { words, bits };
}

/** For `pcv` and `recommended`, when every plant's haplotypes are known. */
export function knownScorer(candidates: Candidates, options: ScoreOptions): Scorer {
  const { chromosomes, plants } = candidates;
  const { method, familySize = DEFAULT_FAMILY_SIZE, policy = RECOMMENDED_POLICY } = options;
  const map =
    method === 'recommended'
      ? stretchedMap(candidates, policy.mapStretch)
      : chromosomes.map(({ recombinationToNext }) => recombinationToNext);
  const all = map.map((toNext, index) => new SplitBounds(plants, index, toNext));
  // Where no plant lacks anything the two bounds are the same.
  const gapped = all.filter(({ gaps }) => gaps.length > 1);
  const lacking = lackingOn(gapped, plants.length);
  const own = new Float64Array(plants.length);
  const ungapped = new Float64Array(plants.length);
  for (const bounds of all) {
    for (let plant = 0; plant < plants.length; plant++) {
      const log = bounds.ofPlant(plant);
      own[plant] += log;
      if (bounds.gaps.length === 1) ungapped[plant] += log;
    }
  }
  const best = Math.max(...own);
  const rewards = method === 'recommended' ? rewardBounds(candidates, lacking, familySize, policy) : undefined;
  const score = scoreFunction(candidates, options);
  return {
    plantBounds: own.map((log, plant) => log + best + (rewards?.ofPlant[plant] ?? 0)),
    score: (first, second, floor) => {
      if (lackTheSameLocus(lacking, first, second)) return -Infinity;
      // One chromosome after another trades its bound for its value, which soon settles most pairs.
      let bound = rewards?.ofPair(first, second) ?? 0;
      for (const bounds of all) bound += bounds.ofPair(first, second);
      for (let index = 0; index < all.length && floor > -Infinity; index++) {
        if (bound < floor - ROUNDING) return bound;
        bound += all[index].exact(first, second) - all[index].ofPair(first, second);
      }
      return bound < floor - ROUNDING ? bound : score(first, second, floor);
    },
    keepPartners: (plant, partners, count, floor, bounds) => {
      let kept = 0;
      for (let at = 0; at < count; at++) {
        const partner = partners[at];
        if (lackTheSameLocus(lacking, plant, partner)) continue;
        const reward = rewards?.ofPair(plant, partner) ?? 0;
        if (own[plant] + own[partner] + reward < floor) continue;
        let bound = ungapped[plant] + ungapped[partner] + reward;
        for (let index = 0; index < gapped.length && bound >= floor; index++)
          bound += gapped[index].ofPair(plant, partner);
        if (bound < floor) continue;
        bounds[kept] = bound;
        partners[kept++] = partner;
      }
      return kept;
    },
  };
}
