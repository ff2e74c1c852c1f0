/**
 * The doubled haploids of a cross, on one chromosome. The states are those of PCV (scores/pcv.ts): one bit for each
 * parent's meiosis and one for the progeny's. Beside a state's probability go the first two moments of the value so
 * far. Recombination moves all three alike, and a needed locus empties all three alike.
 */
import { HOMOZYGOUS, type IndexChromosome, type Moments, momentsOf, NO_LINES, patternOf } from './index-model.ts';

const STATES = 8;
/** The states' probabilities, then their first moments, then their second. */
const sums = new Float64Array(3 * STATES);

function recombine(bit: number, r: number): void {
  for (let low = 0; low < sums.length; low = (low + bit + 1) & ~bit) {
    const flow = r * (sums[low + bit] - sums[low]);
    sums[low] += flow;
    sums[low + bit] -= flow;
  }
}

/** For any two parents whose haplotypes are known. */
export function doubledHaploids(chromosome: IndexChromosome, one: Uint8Array, other: Uint8Array): Moments {
  const { linkage, effects, needed } = chromosome;
  sums.fill(0).fill(1 / STATES, 0, STATES);
  let [constant, lambda, next] = [0, 1, 0];
  for (let locus = 0; locus < effects.length; locus++) {
    lambda *= linkage[locus];
    const isNeeded = next < needed.length && needed[next] === locus;
    if (isNeeded) next++;
    const pattern1 = patternOf(one, locus);
    const pattern2 = patternOf(other, locus);
    if ((pattern1 | pattern2) === 0 && isNeeded) return NO_LINES;
    if ((pattern1 | pattern2) === 0 || (pattern1 & pattern2) === HOMOZYGOUS) {
      constant += pattern1 === 0 ? -effects[locus] : effects[locus];
      continue;
    }
    for (let bit = 1; bit < STATES; bit <<= 1) recombine(bit, (1 - lambda) / 2);
    lambda = 1;
    for (let state = 0; state < STATES; state++) {
      const has = (state < 4 ? pattern1 >> (state & 1) : pattern2 >> ((state >> 1) & 1)) & 1;
      if (isNeeded && has === 0) sums[state] = sums[STATES + state] = sums[2 * STATES + state] = 0;
      const gain = has === 1 ? effects[locus] : -effects[locus];
      sums[2 * STATES + state] += gain * (2 * sums[STATES + state] + gain * sums[state]);
      sums[STATES + state] += gain * sums[state];
    }
  }
  let [carrying, first, second] = [0, 0, 0];
  for (let state = 0; state < STATES; state++) {
    carrying += sums[state];
    first += sums[STATES + state];
    second += sums[2 * STATES + state];
  }
  return momentsOf(carrying, first, second, constant);
}

/** The same for inbred parents, whose own meioses do not matter: p, m and s are one state's three sums. */
export function doubledHaploidsOfInbreds(chromosome: IndexChromosome, one: Uint8Array, other: Uint8Array): Moments {
  const { linkage, effects, needed } = chromosome;
  let [p1, m1, s1, p2, m2, s2] = [0.5, 0, 0, 0.5, 0, 0];
  let [constant, lambda, next] = [0, 1, 0];
  for (let locus = 0; locus < effects.length; locus++) {
    lambda *= linkage[locus];
    const isNeeded = next < needed.length && needed[next] === locus;
    if (isNeeded) next++;
    const has = patternOf(one, locus) & 1;
    const gain = (2 * has - 1) * effects[locus];
    if (has === (patternOf(other, locus) & 1)) {
      if (isNeeded && has === 0) return NO_LINES;
      constant += gain;
      continue;
    }
    const r = (1 - lambda) / 2;
    lambda = 1;
    const p = r * (p2 - p1);
    const m = r * (m2 - m1);
    const s = r * (s2 - s1);
    p1 += p;
    p2 -= p;
    s1 += s + gain * (2 * (m1 + m) + gain * p1);
    s2 += -s - gain * (2 * (m2 - m) - gain * p2);
    m1 += m + gain * p1;
    m2 += -m - gain * p2;
    if (isNeeded && has === 1) p2 = m2 = s2 = 0;
    else if (isNeeded) p1 = m1 = s1 = 0;
  }
  return momentsOf(p1 + p2, m1 + m2, s1 + s2, constant);
}
