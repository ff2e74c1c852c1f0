/** A pollination sets seed or fails, so the yield of several is binomial. */
import type { Random } from '../genome/random.ts';
import type { Crop } from './crop.ts';

export type Yield = Pick<Crop, 'takeRate'> & { seedsPerPollination: number };

/** Null where the crop leaves pollinations uncounted. */
export function yieldOf({ seedsPerPollination, takeRate }: Crop): Yield | null {
  // One that takes gives at least a seed.
  return seedsPerPollination === null
    ? null
    : { seedsPerPollination, takeRate: Math.min(takeRate, seedsPerPollination) };
}

/** A cross gets pollinations enough to reach its seeds this often, where the season allows. */
const SURE_OF_SEEDS = 0.9;

export function expectedSeeds(pollinations: number, { seedsPerPollination }: Yield): number {
  return Math.floor(pollinations * seedsPerPollination + 1e-9);
}

/** Those that give the seeds on average. */
export function fewestPollinations(seeds: number, { seedsPerPollination }: Yield): number {
  return Math.max(0, Math.ceil(seeds / seedsPerPollination - 1e-9));
}

export function pollinationsFor(seeds: number, yields: Yield): number {
  const { seedsPerPollination, takeRate } = yields;
  const takes = Math.ceil((seeds * takeRate) / seedsPerPollination - 1e-9);
  // The failures before the last take are negative binomial.
  let [failures, logTerm] = [0, takes * Math.log(takeRate)];
  for (let sum = Math.exp(logTerm); sum < SURE_OF_SEEDS; sum += Math.exp(logTerm)) {
    logTerm += Math.log(((takes + failures) * (1 - takeRate)) / ++failures);
  }
  return Math.max(takes + failures, fewestPollinations(seeds, yields));
}

export function drawSeeds(pollinations: number, { seedsPerPollination, takeRate }: Yield, random: Random): number {
  let takes = 0;
  for (let made = 0; made < pollinations; made++) takes += +(random() < takeRate);
  return Math.floor((takes * seedsPerPollination) / takeRate + random());
}
