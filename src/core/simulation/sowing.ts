/** From the crosses that are advised to the seed that is sown. */
import type { Crop } from '../crop/crop.ts';
import { drawSeeds, yieldOf } from '../crop/pollinations.ts';
import type { Random } from '../genome/random.ts';
import type { Seedbed, TruePlant } from './seedbed.ts';
import type { Mating } from './strategies/matings.ts';

/** A cross is sown as planned, or with all that its pollinations gave. */
export function harvested(mating: Mating, crop: Crop, random: Random): Mating {
  const yields = yieldOf(crop);
  if (yields === null || !mating.pollinations || mating.uniform) return mating;
  return { ...mating, seeds: Math.min(mating.seeds, drawSeeds(mating.pollinations, yields, random)) };
}

/** The plants from which single-seed descent takes its last seeds, one for each line. Nobody tests them. */
export function descend(seedbed: Seedbed, parent: TruePlant, mating: Mating, random: Random): TruePlant[] {
  let lines = Array.from({ length: mating.seeds }, () => parent);
  for (let step = 0; step < (mating.selfings ?? 0); step++) {
    const selfs = lines.map((line) => ({ parents: [line, line] as [TruePlant, TruePlant], seeds: 1, doubled: false }));
    lines = seedbed.sow(selfs, random).map((seedling) => seedbed.rear(seedling, random));
  }
  return lines;
}
