import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Uniform on [0, 1), in steps of 2⁻³². */
export type Random = () => number;

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * A stream named by whole numbers, such as a seed, a run and a generation. Each run having its own is what makes a
 * result independent of how the runs are shared among threads.
 */
export function seededRandom(...keys: number[]): Random {
  const state = [1, 2, 3, 4].map((lane) =>
    keys.reduce((hash, key) => scramble(scramble(hash ^ key) + Math.floor(key / 2 ** 32) + lane), scramble(lane)),
  );
  const generator = xoroshiro128plusFromState(state);
  return () => (generator.next() >>> 0) / 2 ** 32;
}

/** An index, drawn in proportion to weights that sum to 1. */
export function drawIndex(probabilities: ArrayLike<number>, random: Random): number {
  let left = random();
  let last = 0;
  for (let index = 0; index < probabilities.length; index++) {
    if (probabilities[index] === 0) continue;
    last = index;
    left -= probabilities[index];
    if (left < 0) break;
  }
  return last;
}
