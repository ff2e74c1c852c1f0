/**
 * The paper's Gamete (Definitions 0.1 and 0.2), drawn by crossovers instead of by locus.
 *
 * Without interference, crossovers are a Poisson process along the Haldane map, and the source switches in an interval
 * that holds an odd number of them, which has probability r. So the cost follows the map's length, not its loci.
 */
import { haldaneDistanceCm } from '../genome/map.ts';
import { wordsFor } from '../genome/bits.ts';
import { AliasTable } from './alias-table.ts';
import type { Random } from '../genome/random.ts';

/** Where a chromosome lies in a genome: its first haplotype's words from `start`, and then its second's. */
export interface ChromosomeWords {
  start: number;
  words: number;
  loci: number;
}

function poissonTable(mean: number): AliasTable {
  const counts = Array.from({ length: Math.ceil(mean + 8 * Math.sqrt(mean)) + 12 }, (_, count) => count);
  let logProbability = -mean;
  const weights = counts.map((count) => Math.exp(count === 0 ? -mean : (logProbability += Math.log(mean / count))));
  return new AliasTable(counts, weights);
}

/** A genome is a plant's chromosomes end to end, each laid out as one diplotype of `Diplotypes.haplotypes`. */
export class Meiosis {
  readonly chromosomes: ChromosomeWords[] = [];
  readonly genomeWords: number;
  /** A switch of source flips the bits from its locus to the end of its word. All zero between gametes. */
  private readonly switches: Int32Array;
  /** The bits before which the source is a coin toss: chromosome starts, and unlinked intervals. */
  private readonly tosses: Int32Array;
  /** `start` and `words` of each chromosome in turn. */
  private readonly spans: Int32Array;
  private readonly crossoverCounts: AliasTable;
  private readonly crossoverBits: AliasTable;

  /** Takes each chromosome's recombination fractions, one fewer than its loci. */
  constructor(recombination: ArrayLike<number>[]) {
    const tosses: number[] = [];
    const bits: number[] = [];
    const morgans: number[] = [];
    let start = 0;
    for (const toNext of recombination) {
      const words = wordsFor(toNext.length + 1);
      this.chromosomes.push({ start, words, loci: toNext.length + 1 });
      tosses.push(32 * start);
      for (let locus = 1; locus <= toNext.length; locus++) {
        if (toNext[locus - 1] >= 0.5) tosses.push(32 * start + locus);
        else if (toNext[locus - 1] > 0) {
          bits.push(32 * start + locus);
          morgans.push(haldaneDistanceCm(toNext[locus - 1]) / 100);
        }
      }
      start += 2 * words;
    }
    this.genomeWords = start;
    this.switches = new Int32Array(start);
    this.tosses = Int32Array.from(tosses);
    this.spans = Int32Array.from(this.chromosomes.flatMap((chromosome) => [chromosome.start, chromosome.words]));
    this.crossoverCounts = poissonTable(morgans.reduce((sum, length) => sum + length, 0));
    this.crossoverBits = new AliasTable(bits, morgans);
  }

  private drawSwitches(random: Random): void {
    const { switches, tosses, crossoverBits } = this;
    for (let toss = 0, coins = 0; toss < tosses.length; toss++, coins >>= 1) {
      if ((toss & 15) === 0) coins = (random() * 0x10000) | 0;
      switches[tosses[toss] >> 5] ^= -(coins & 1) << tosses[toss];
    }
    for (let left = this.crossoverCounts.draw(random()); left > 0; left--) {
      const bit = crossoverBits.draw(random());
      switches[bit >> 5] ^= -1 << bit;
    }
  }

  /** Writes a gamete of `parent` as one haplotype (0 or 1) of `progeny`. */
  gamete(parent: Uint32Array, progeny: Uint32Array, haplotype: number, random: Random): void {
    this.drawSwitches(random);
    const { switches, spans } = this;
    for (let span = 0; span < spans.length; span += 2) {
      const words = spans[span + 1];
      const shift = haplotype * words;
      let onSecond = 0;
      for (let word = spans[span], end = word + words; word < end; word++) {
        const fromSecond = switches[word] ^ onSecond;
        const first = parent[word];
        switches[word] = 0;
        onSecond = fromSecond >> 31;
        progeny[(word + shift) | 0] = first ^ ((first ^ parent[(word + words) | 0]) & fromSecond);
      }
    }
  }

  /** Writes a doubled gamete of `parent` as both haplotypes of `progeny`. */
  doubledGamete(parent: Uint32Array, progeny: Uint32Array, random: Random): void {
    this.gamete(parent, progeny, 0, random);
    for (const { start, words } of this.chromosomes) progeny.copyWithin(start + words, start, start + words);
  }
}
