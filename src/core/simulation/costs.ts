import type { Effort, Forecast } from './forecast.ts';
import { DEFAULT_LAB_TERMS, type LabTerms } from '../advice/orders/prices.ts';
import { USUAL_PRICES } from '../advice/policy/hand-charge.ts';

/** In any one currency. */
export interface Costs {
  /** Growing and sampling. */
  perPlant: number;
  perDataPoint: number;
  perSeason: number;
  /** On top of the cost of the plant. */
  perDoubledHaploid: number;
  /** By hand. Only a crop counts them. */
  perPollination?: number;
}

/** Placeholders of a plausible order, for the user to replace. */
export const DEFAULT_COSTS: Costs = {
  perPlant: 2,
  perDataPoint: DEFAULT_LAB_TERMS.perDataPoint,
  perSeason: DEFAULT_LAB_TERMS.perSeason,
  perDoubledHaploid: 25,
};

export function costOf(effort: Effort, costs: Costs & Partial<Pick<LabTerms, 'perSample'>>): number {
  return (
    effort.plants * costs.perPlant +
    (effort.billed ?? effort).dataPoints * costs.perDataPoint +
    (effort.billed?.samples ?? 0) * (costs.perSample ?? DEFAULT_LAB_TERMS.perSample) +
    effort.seasons * costs.perSeason +
    (effort.pollinations ?? 0) * (costs.perPollination ?? USUAL_PRICES.perPollination) +
    effort.doubledHaploids * costs.perDoubledHaploid
  );
}

/** What failed runs cost is borne by those that finish, so that failing early is not cheap. Infinity if none does. */
export function costPerFinished({ effort, runs, successes }: Forecast, costs: Costs): number {
  return successes === 0 ? Infinity : (costOf(effort, costs) * runs) / successes;
}
