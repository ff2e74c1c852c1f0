/**
 * Upper bounds on PCV that split into a term for each parent, for plants whose haplotypes are known.
 *
 * Let S be the loci that the final gamete takes from parent a. Then PCV = E[A(S)·B(S)], where a's chance A of serving S
 * falls as S grows, and b's chance B of serving the rest rises. Linked loci are positively associated, so by the FKG
 * inequality PCV ≤ E[A]·E[B]. That still holds given the event that S takes each locus that one parent lacks from the
 * other, and is then close. With a′ for a plant that lacks what a lacks and is ideal elsewhere, it reads
 *
 *     PCV(a, b) ≤ PCV(a, b′) · PCV(a′, b) / PCV(a′, b′).
 */
import { type Candidate, usedBits } from '../../ranking/candidates.ts';
import { exactKernel, type PairKernel, RESCALE_BELOW } from '../../ranking/pcv.ts';

/** The log of PCV with a partner that is homozygous throughout, and undesirable only at the bits of `gaps`. */
function logPcvWithInbred(haplotypes: Uint32Array, gaps: Int32Array, toNext: Float64Array): number {
  const words = gaps.length;
  // The final gamete is on the plant's gamete (own) or the partner's (other), while the plant's is on haplotype 0 or 1.
  let own0 = 0.25;
  let own1 = 0.25;
  let other0 = 0.25;
  let other1 = 0.25;
  let logScale = 0;
  for (let word = 0, last = -1; word < words; word++) {
    const first = haplotypes[word];
    const second = haplotypes[word + words];
    const partner = ~gaps[word];
    let faulty = ~(first & second & partner) & usedBits(toNext.length + 1, word);
    for (; faulty !== 0; faulty &= faulty - 1) {
      const bit = 31 - Math.clz32(faulty & -faulty);
      let r = 0;
      for (let at = last; last >= 0 && at < 32 * word + bit; at++) r += toNext[at] * (1 - 2 * r);
      last = 32 * word + bit;
      const ownFlow = r * (own1 - own0);
      const otherFlow = r * (other1 - other0);
      const flow0 = r * (other0 + otherFlow - own0 - ownFlow);
      const flow1 = r * (other1 - otherFlow - own1 + ownFlow);
      own0 = (own0 + ownFlow + flow0) * ((first >>> bit) & 1);
      own1 = (own1 - ownFlow + flow1) * ((second >>> bit) & 1);
      other0 = (other0 + otherFlow - flow0) * ((partner >>> bit) & 1);
      other1 = (other1 - otherFlow - flow1) * ((partner >>> bit) & 1);
      const total = own0 + own1 + other0 + other1;
      if (total >= RESCALE_BELOW) continue;
      if (total <= 0) return -Infinity;
      logScale += Math.log(total);
      own0 /= total;
      own1 /= total;
      other0 /= total;
      other1 /= total;
    }
  }
  return logScale + Math.log(own0 + own1 + other0 + other1);
}

/** The terms of one chromosome, each computed when it is first needed. */
export class SplitBounds {
  /** The distinct sets of loci that plants lack, the empty one first. A family has few. */
  readonly gaps: Int32Array[];
  readonly gapsOf: number[] = [];
  private readonly haplotypes: Uint32Array[];
  private readonly toNext: Float64Array;
  private readonly kernel: PairKernel;
  /** log PCV(a, b′), at `a * gaps.length + gapsOf[b]`. */
  private readonly withInbred: number[];
  /** log PCV(a′, b′), at `gapsOf[a] * gaps.length + gapsOf[b]`. */
  private readonly betweenInbreds: number[];

  constructor(plants: Candidate[], chromosome: number, toNext: Float64Array) {
    this.haplotypes = plants.map(({ chromosomes }) => chromosomes[chromosome].haplotypes);
    this.toNext = toNext;
    this.kernel = exactKernel(toNext);
    const words = this.haplotypes[0].length >> 1;
    this.gaps = [new Int32Array(words)];
    for (const haplotypes of this.haplotypes) this.gapsOf.push(this.findGaps(haplotypes, words));
    this.withInbred = new Array<number>(plants.length * this.gaps.length).fill(NaN);
    this.betweenInbreds = new Array<number>(this.gaps.length ** 2).fill(NaN);
  }

  /** log PCV with an ideal plant. The sum of two parents' values is the first, looser bound. */
  ofPlant(plant: number): number {
    return this.term(plant, 0);
  }

  ofPair(a: number, b: number): number {
    const gapsA = this.gapsOf[a];
    const gapsB = this.gapsOf[b];
    if (gapsA === 0 && gapsB === 0) return this.term(a, 0) + this.term(b, 0);
    const terms = this.term(a, gapsB) + this.term(b, gapsA);
    if (terms === -Infinity) return terms;
    const at = gapsA * this.gaps.length + gapsB;
    if (Number.isNaN(this.betweenInbreds[at])) {
      const inbred = new Uint32Array(2 * this.gaps[0].length);
      for (let word = 0; word < inbred.length; word++) inbred[word] = ~this.gaps[gapsA][word % this.gaps[0].length];
      this.betweenInbreds[at] = logPcvWithInbred(inbred, this.gaps[gapsB], this.toNext);
    }
    return terms - this.betweenInbreds[at];
  }

  exact(a: number, b: number): number {
    return this.kernel(this.haplotypes[a], 0, this.haplotypes[b], 0);
  }

  private term(plant: number, gaps: number): number {
    const at = plant * this.gaps.length + gaps;
    const known = this.withInbred[at];
    if (!Number.isNaN(known)) return known;
    return (this.withInbred[at] = logPcvWithInbred(this.haplotypes[plant], this.gaps[gaps], this.toNext));
  }

  private findGaps(haplotypes: Uint32Array, words: number): number {
    const loci = this.toNext.length + 1;
    for (let index = 0; index < this.gaps.length; index++) {
      const gaps = this.gaps[index];
      let word = 0;
      while (word < words && gaps[word] === (~(haplotypes[word] | haplotypes[word + words]) & usedBits(loci, word)))
        word++;
      if (word === words) return index;
    }
    const gaps = new Int32Array(words);
    for (let word = 0; word < words; word++)
      gaps[word] = ~(haplotypes[word] | haplotypes[word + words]) & usedBits(loci, word);
    return this.gaps.push(gaps) - 1;
  }
}
