/** The paper's method written plainly and well: the four-state loop over typed arrays, for every pair and locus. */

/** Each plant is a byte for each haplotype and locus, at `2 * locus + haplotype`: 1 where desirable. */
export type BaselinePlant = Uint8Array;

/** `recombination[locus]` is the fraction from the locus before it, which is 0.5 at the start of a chromosome. */
function baselinePcv(one: BaselinePlant, other: BaselinePlant, recombination: Float64Array): number {
  let w0 = 0.25;
  let w1 = 0.25;
  let w2 = 0.25;
  let w3 = 0.25;
  for (let locus = 0; locus < recombination.length; locus++) {
    const r = recombination[locus];
    const stay = (1 - r) * (1 - r);
    const swap = r * (1 - r);
    const fromOne = 0.5 * r * (w0 + w1);
    const fromOther = 0.5 * r * (w2 + w3);
    const next0 = one[2 * locus] * (stay * w0 + swap * w1 + fromOther);
    const next2 = other[2 * locus] * (stay * w2 + swap * w3 + fromOne);
    w1 = one[2 * locus + 1] * (swap * w0 + stay * w1 + fromOther);
    w3 = other[2 * locus + 1] * (swap * w2 + stay * w3 + fromOne);
    w0 = next0;
    w2 = next2;
  }
  return w0 + w1 + w2 + w3;
}

/** The best pair, selfs included, as indices with its PCV. */
export function baselineBestPair(plants: BaselinePlant[], recombination: Float64Array): [number, number, number] {
  let best: [number, number, number] = [0, 0, -1];
  for (let first = 0; first < plants.length; first++) {
    for (let second = first; second < plants.length; second++) {
      const pcv = baselinePcv(plants[first], plants[second], recombination);
      if (pcv > best[2]) best = [first, second, pcv];
    }
  }
  return best;
}
