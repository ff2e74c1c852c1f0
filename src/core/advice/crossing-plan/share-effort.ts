/** Seeds and pollinations for a season's crosses. The crossing plan and the simulator both share them here. */
import type { Crop } from '../../crop/crop.ts';
import { expectedSeeds, fewestPollinations, pollinationsFor, yieldOf } from '../../crop/pollinations.ts';
import type { PolicyCross } from '../policy/insurance.ts';
import { type Effort, NOTHING_SETTLED, type PlanLimits, type Settled } from './crossing-plan.ts';
import { shareSeeds } from './share-seeds.ts';

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

export function pollinationsLeft({ pollinations }: Crop, { made, wasted = 0 }: Settled): number {
  return Math.max(0, (pollinations ?? Infinity) - wasted - sum(made.map((cross) => cross.pollinations ?? 0)));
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

/**
 * As `shareEffort`, where the user has set the seeds of some crosses. Those get them whatever the limits say, and the
 * others share what is left.
 */
export function shareAround(
  crosses: PolicyCross[],
  ownSeeds: (number | undefined)[],
  limits: Parameters<typeof shareEffort>[1],
  crop: Crop,
  settled: Settled,
): Effort[] {
  if (ownSeeds.every((seeds) => seeds === undefined)) return shareEffort(crosses, limits, crop, settled);
  const yields = yieldOf(crop);
  const shareWith = (pollinate: typeof pollinationsFor): Effort[] => {
    const own = crosses.map(({ first, second }, at): Effort => {
      const seeds = ownSeeds[at] ?? 0;
      return { seeds, pollinations: first === second || seeds === 0 ? 0 : yields && pollinate(seeds, yields) };
    });
    const taken = own.flatMap(({ seeds, pollinations }) =>
      seeds === 0 ? [] : { parent1: '', parent2: '', plants: seeds, pollinations },
    );
    const plants = settled.plants + sum(own.map(({ seeds }) => seeds));
    const open = crosses
      .filter((_, at) => ownSeeds[at] === undefined)
      .slice(0, Math.max(0, limits.totalPlants - plants));
    const shares = shareEffort(open, limits, crop, { ...settled, made: [...settled.made, ...taken], plants });
    return crosses.map((cross, at) => shares[open.indexOf(cross)] ?? own[at]);
  };
  // The user's crosses get a margin for failed pollinations only if the season has one for every cross.
  const bare = shareWith(fewestPollinations);
  const needed = bare.map(({ seeds, pollinations }) => (yields && pollinations ? pollinationsFor(seeds, yields) : 0));
  return sum(needed) <= pollinationsLeft(crop, settled) ? shareWith(pollinationsFor) : bare;
}
