import { usedBits, wordsFor } from '../../genome/bits.ts';
import { maskOf } from '../../objective/demands.ts';

/**
 * Numbers the distinct pairs of haplotypes that one chromosome has been seen with. Runs of a programme meet the same
 * few again and again, so whatever is worked out for a kind serves many plants. Kind 0 is the ideal one.
 */
export class ChromosomeKinds {
  count = 0;
  readonly words: number;
  /** The kinds end to end, each as the words of one haplotype and then those of the other. */
  readonly haplotypes: Uint32Array;
  /** For each kind, the homozygous kind that lacks the same needed loci and is desirable elsewhere. */
  readonly inbred: Int32Array;
  /** A hash table of kinds, at most half full. −1 marks a free slot. */
  private readonly slots: Int32Array;
  private readonly tolerated: Int32Array;
  private readonly scratch: Uint32Array;

  /** `capacity` is a power of two. */
  constructor(loci: number, capacity: number, needed: Int32Array = maskOf(loci)) {
    this.tolerated = needed.map((bits, word) => ~bits & usedBits(loci, word));
    this.words = wordsFor(loci);
    this.haplotypes = new Uint32Array(2 * this.words * capacity);
    this.inbred = new Int32Array(capacity);
    this.slots = new Int32Array(2 * capacity).fill(-1);
    this.scratch = Uint32Array.from({ length: 2 * this.words }, (_, word) => usedBits(loci, word % this.words));
    this.kindOf(this.scratch);
  }

  kindOf(plant: Uint32Array): number {
    const { words, slots, haplotypes } = this;
    let hash = 0;
    for (let word = 0; word < 2 * words; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ plant[word], 0x9e3779b1);
    for (let slot = hash >>> (Math.clz32(slots.length) + 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const kind = slots[slot];
      if (kind < 0) return this.add(plant, slot);
      let differences = 0;
      for (let word = 0; word < 2 * words; word++) differences |= haplotypes[2 * words * kind + word] ^ plant[word];
      if (differences === 0) return kind;
    }
  }

  private add(plant: Uint32Array, slot: number): number {
    const { words, scratch } = this;
    const kind = (this.slots[slot] = this.count++);
    for (let word = 0; word < 2 * words; word++) this.haplotypes[2 * words * kind + word] = plant[word];
    for (let word = 0; word < words; word++)
      scratch[word] = scratch[words + word] = plant[word] | plant[words + word] | this.tolerated[word];
    this.inbred[kind] = this.kindOf(scratch);
    return kind;
  }
}
