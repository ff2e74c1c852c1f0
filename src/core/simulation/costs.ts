import type { Effort } from './forecast.ts';

/** In any one currency. */
export interface Costs {
  /** Growing and sampling. */
  perPlant: number;
  perDataPoint: number;
  perSeason: number;
  /** On top of the cost of the plant. */
  perDoubledHaploid: number;
}

/** Placeholders of a plausible order, for the user to replace. */
export const DEFAULT_COSTS: Costs = { perPlant: 2, perDataPoint: 0.1, perSeason: 1000, perDoubledHaploid: 25 };

export function costOf(effort: Effort, costs: Costs): number {
  return (
    effort.plants * costs.perPlant +
    effort.dataPoints * costs.perDataPoint +
    effort.seasons * costs.perSeason +
    effort.doubledHaploids * costs.perDoubledHaploid
  );
}
