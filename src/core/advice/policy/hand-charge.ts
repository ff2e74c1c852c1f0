import type { Crop } from '../../crop/crop.ts';
import { expectedSeeds, pollinationsFor, yieldOf } from '../../crop/pollinations.ts';
import { FINISH_WEIGHT, SELECTION_YIELD } from '../../objective/weights.ts';
import type { Scorer } from '../../search/pair-search.ts';
import { DEFAULT_LAB_TERMS } from '../orders/prices.ts';

export interface PollinationPrices {
  perPollination: number;
  perSeason: number;
}

/** Placeholders of a plausible order, for the user to replace. */
export const USUAL_PRICES: PollinationPrices = { perPollination: 2, perSeason: DEFAULT_LAB_TERMS.perSeason };

/**
 * What `recommended` takes off a cross that is made by hand, against a self: for the plants that the pollinations cannot
 * give, and for their price. Finishing now saves a season, which sets the rate of exchange.
 */
export function handChargeOf(crop: Crop, plants: number, { perPollination, perSeason }: PollinationPrices): number {
  const yields = yieldOf(crop);
  if (yields === null || !crop.selfs) return 0;
  const pollinations = Math.min(crop.pollinations ?? Infinity, pollinationsFor(plants, yields));
  const seeds = Math.max(1, Math.min(plants, expectedSeeds(pollinations, yields)));
  const seasons = perPollination === 0 ? 0 : Math.min(2, (pollinations * perPollination) / perSeason);
  return SELECTION_YIELD * Math.log(plants / seeds) + FINISH_WEIGHT * seasons;
}

/** Scores only fall, so the bounds still hold. */
export function withHandCharge(scorer: Scorer, charge: number): Scorer {
  if (charge === 0) return scorer;
  return {
    plantBounds: scorer.plantBounds,
    keepPartners: scorer.keepPartners?.bind(scorer),
    score: (first, second, floor) =>
      first === second ? scorer.score(first, second, floor) : scorer.score(first, second, floor + charge) - charge,
  };
}
