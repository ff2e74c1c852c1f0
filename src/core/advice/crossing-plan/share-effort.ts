/** Seeds and pollinations for a season's crosses. The crossing plan and the simulator both share them here. */
import type { Crop } from '../../crop/crop.ts';
import { expectedSeeds, pollinationsFor, yieldOf } from '../../crop/pollinations.ts';
import type { PolicyCross } from '../policy/insurance.ts';
import { type Effort, NOTHING_SETTLED, type PlanLimits, type Settled } from './crossing-plan.ts';
import { shareSeeds } from './share-seeds.ts';

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

export function pollinationsLeft({ pollinations }: Crop, { made }: Settled): number {
  return Math.max(0, (pollinations ?? Infinity) - sum(made.map((cross) => cross.pollinations ?? 0)));
}

/** A cross's score is the log of its claim, and its `seeds` all that it can use. One that gets none cannot be made. */
export function shareEffort(
  crosses: PolicyCross[],
  limits: Pick<PlanLimits, 'totalPlants' | 'leastSeeds' | 'mostSeeds'>,
  crop: Crop,
  settled: Settled = NOTHING_SETTLED,
): Effort[] {
  const weights = crosses.map(({ score }) => score);
  const byHand = crosses.map(({ first, second }) => first !== second);
  const yields = yieldOf(crop);
  if (yields === null) {
    const enough = crosses.map(({ seeds = Infinity }) => seeds);
    return shareSeeds(weights, limits, enough, settled).map((seeds, at) => ({
      seeds,
      pollinations: byHand[at] ? null : 0,
    }));
  }
  // The limit on a cross's seeds is that of a hand pollination, so a self has the plant's own.
  const most = crosses.map(({ seeds = Infinity, descent }, at) =>
    Math.min(seeds, (byHand[at] ? limits.mostSeeds : descent?.doubledHaploid ? null : crop.seedsPerSelf) ?? Infinity),
  );
  const left = pollinationsLeft(crop, settled);
  const room = byHand.includes(false) ? Infinity : settled.plants + expectedSeeds(left, yields);
  const share = (caps: number[]): number[] =>
    shareSeeds(weights, { ...limits, totalPlants: Math.min(limits.totalPlants, room), mostSeeds: null }, caps, settled);
  const wished = share(most);
  const needed = wished.map((seeds, at) => (byHand[at] ? pollinationsFor(seeds, yields) : 0));
  if (sum(needed) <= left) return wished.map((seeds, at) => ({ seeds, pollinations: needed[at] }));

  const leastSeeds = Math.ceil((limits.leastSeeds ?? 1) / yields.seedsPerPollination);
  const made = [...crosses.keys()].filter((at) => byHand[at]).slice(0, Math.floor(left / leastSeeds));
  const shares = shareSeeds(
    made.map((at) => Math.log(wished[at])),
    { totalPlants: left, leastSeeds, mostSeeds: null },
    made.map((at) => needed[at]),
  );
  const pollinations = crosses.map((_, at) => shares[made.indexOf(at)] ?? 0);
  const caps = most.map((cap, at) => (byHand[at] ? Math.min(cap, expectedSeeds(pollinations[at], yields)) : cap));
  return share(caps).map((seeds, at) => ({ seeds: Math.min(seeds, caps[at]), pollinations: pollinations[at] }));
}
