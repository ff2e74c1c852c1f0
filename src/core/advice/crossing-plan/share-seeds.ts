import { NOTHING_SETTLED, type PlanLimits, type Settled } from './crossing-plan.ts';

/**
 * Shares the plants that are not settled among crosses in proportion to their weights (given as logarithms), within the
 * limits on each. Sainte-Laguë's rule hands out one seed at a time, so the shares are whole and add up; ties go to the
 * earlier cross. A cross takes no more than is `enough` of it, unless `leastSeeds` asks for more.
 */
export function shareSeeds(
  logWeights: readonly number[],
  { totalPlants, leastSeeds, mostSeeds }: Pick<PlanLimits, 'totalPlants' | 'leastSeeds' | 'mostSeeds'>,
  enough: readonly number[] = [],
  { made, plants: settledPlants }: Settled = NOTHING_SETTLED,
): number[] {
  const most = logWeights.map((_, cross) =>
    Math.min(mostSeeds ?? Infinity, Math.max(enough[cross] ?? Infinity, leastSeeds ?? 1)),
  );
  const total = Math.min(
    totalPlants - settledPlants,
    most.reduce((a, b) => a + b, 0),
  );
  // Taken over the whole season, so that making a cross as planned changes no other's share.
  const madePlants = made.reduce((sum, { plants }) => sum + plants, 0);
  const halfShare = Math.ceil((total + madePlants) / (logWeights.length + made.length) / 2 - 0.25);
  const least = leastSeeds ?? Math.min(halfShare, Math.floor(total / logWeights.length));
  const seeds = most.map((full) => Math.min(full, Math.max(1, least)));
  // A pinned cross of PCV zero still takes seeds once the others are full.
  const weights = logWeights.map((weight) => Math.max(weight, -1e12));
  const claim = (cross: number): number =>
    seeds[cross] >= most[cross] ? -Infinity : weights[cross] - Math.log(seeds[cross] + 0.5);
  for (let given = seeds.reduce((a, b) => a + b, 0); given < total; given++) {
    seeds[seeds.reduce((best, _, cross) => (claim(cross) > claim(best) ? cross : best), 0)]++;
  }
  return seeds;
}
