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
import { usedBits } from '../../genome/bits.ts';
import { exactKernel, type PairKernel, RESCALE_BELOW } from '../../scores/pcv.ts';
import { ChromosomeKinds } from './chromosome-kinds.ts';
import { maskOf } from '../../objective/demands.ts';

/** The log of PCV with a partner that is homozygous throughout. */
function logPcvWithInbred(
  { haplotypes, words }: ChromosomeKinds,
  kind: number,
  inbred: number,
  toNext: Float64Array,
  factors: Float64Array,
): number {
  // The final gamete is on the plant's gamete (own) or the partner's (other), while the plant's is on haplotype 0 or 1.
  let own0 = 0.25;
  let own1 = 0.25;
  let other0 = 0.25;
  let other1 = 0.25;
  let logScale = 0;
  for (let word = 0, last = -1; word < words; word++) {
    const first = haplotypes[2 * words * kind + word];
    const second = haplotypes[2 * words * kind + words + word];
    const partner = haplotypes[2 * words * inbred + word];
    let faulty = ~(first & second & partner) & usedBits(toNext.length + 1, word);
    for (; faulty !== 0; faulty &= faulty - 1) {
      const bit = 31 - Math.clz32(faulty & -faulty);
      const factor = factors[32 * word + bit];
      if (factor === 1) continue;
      let r = 0;
      for (let at = last; last >= 0 && at < 32 * word + bit; at++) r += toNext[at] * (1 - 2 * r);
      last = 32 * word + bit;
      const ownFlow = r * (own1 - own0);
      const otherFlow = r * (other1 - other0);
      const flow0 = r * (other0 + otherFlow - own0 - ownFlow);
      const flow1 = r * (other1 - otherFlow - own1 + ownFlow);
      own0 = (own0 + ownFlow + flow0) * (factor + (1 - factor) * ((first >>> bit) & 1));
      own1 = (own1 - ownFlow + flow1) * (factor + (1 - factor) * ((second >>> bit) & 1));
      other0 = (other0 + otherFlow - flow0) * (factor + (1 - factor) * ((partner >>> bit) & 1));
      other1 = (other1 - otherFlow - flow1) * (factor + (1 - factor) * ((partner >>> bit) & 1));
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

/** More pairs than this would not stay in the processor's cache, and working one out again is then as quick. */
const PAIR_BITS = 12;
/** So that two kinds and a flag make one 31-bit key. */
const KIND_BITS = 15;
const USUAL_CAPACITY = 1 << 13;
/** Each plant can bring two new kinds: its own and its inbred. */
export const MOST_PLANTS = (1 << (KIND_BITS - 1)) - 1;

/** Log PCV and its bounds on one chromosome, for kinds of plant. It remembers the pairs that it met last. */
export class SplitBounds {
  readonly kinds: ChromosomeKinds;
  private readonly toNext: Float64Array;
  private readonly factors: Float64Array;
  private readonly kernel: PairKernel;
  private readonly withIdeal: number[] = [];
  /** Twice the pair's number, plus 1 if its entry in `logs` is exact. A pair takes over the slot of an earlier one. */
  private readonly keys = new Int32Array(1 << PAIR_BITS).fill(-1);
  private readonly logs = new Float64Array(1 << PAIR_BITS);

  constructor(toNext: Float64Array, plants: number, factors: Float64Array = new Float64Array(toNext.length + 1)) {
    this.factors = factors;
    const capacity = 8 * plants < USUAL_CAPACITY ? USUAL_CAPACITY : 1 << KIND_BITS;
    this.kinds = new ChromosomeKinds(
      toNext.length + 1,
      capacity,
      maskOf(factors.length, (locus) => factors[locus] === 0),
    );
    this.toNext = toNext;
    this.kernel = exactKernel(toNext, factors);
  }

  hasRoomFor(plants: number): boolean {
    return this.kinds.count + 2 * plants <= this.kinds.inbred.length;
  }

  /** With an ideal plant. The sum of two parents' values is the first, looser bound. */
  ofPlant(kind: number): number {
    const { withIdeal } = this;
    while (withIdeal.length <= kind) {
      withIdeal.push(logPcvWithInbred(this.kinds, withIdeal.length, 0, this.toNext, this.factors));
    }
    return withIdeal[kind];
  }

  /** The split bound, or the exact value if that is at hand. */
  ofPair(a: number, b: number): number {
    const pair = pairNumber(a, b);
    const slot = slotOf(pair);
    return this.keys[slot] >> 1 === pair ? this.logs[slot] : this.keep(2 * pair, this.split(a, b));
  }

  exact(a: number, b: number): number {
    const pair = pairNumber(a, b);
    const slot = slotOf(pair);
    if (this.keys[slot] === 2 * pair + 1) return this.logs[slot];
    const { haplotypes, inbred, words } = this.kinds;
    let log: number;
    if (inbred[b] === b) log = logPcvWithInbred(this.kinds, a, b, this.toNext, this.factors);
    else if (inbred[a] === a) log = logPcvWithInbred(this.kinds, b, a, this.toNext, this.factors);
    else log = this.kernel(haplotypes, 2 * words * a, haplotypes, 2 * words * b);
    return this.keep(2 * pair + 1, log);
  }

  private split(a: number, b: number): number {
    const { inbred } = this.kinds;
    const terms = this.exact(a, inbred[b]) + this.exact(inbred[a], b);
    return terms === -Infinity ? terms : terms - this.exact(inbred[a], inbred[b]);
  }

  private keep(key: number, log: number): number {
    const slot = slotOf(key >> 1);
    this.keys[slot] = key;
    return (this.logs[slot] = log);
  }
}

function pairNumber(a: number, b: number): number {
  // Which is the lower cannot be foreseen, so they are swapped without a branch.
  const excess = (a - b) & ((b - a) >> 31);
  return ((a - excess) << KIND_BITS) | (b + excess);
}

function slotOf(pair: number): number {
  return Math.imul(pair, 0x9e3779b1) >>> (32 - PAIR_BITS);
}
