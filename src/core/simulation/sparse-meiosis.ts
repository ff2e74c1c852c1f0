/** On a sparse map a chromosome has few inheritance vectors, so one random number can choose among them all. */
import { AliasTable } from './alias-table.ts';
import { Meiosis } from './meiosis.ts';
import type { Random } from '../genome/random.ts';

/** Beyond this the tables outgrow the processor's cache. */
const MOST_LOCI = 12;

/** Equations 1 and 2. Bit l of a vector is set where locus l comes from the second haplotype. */
function inheritanceVectors(toNext: ArrayLike<number>): AliasTable {
  let probabilities = [0.5, 0.5];
  for (let locus = 0; locus < toNext.length; locus++) {
    const extendedBy = (source: number): number[] =>
      probabilities.map((sofar, vector) => sofar * (vector >> locus === source ? 1 - toNext[locus] : toNext[locus]));
    probabilities = [...extendedBy(0), ...extendedBy(1)];
  }
  return new AliasTable([...probabilities.keys()], probabilities);
}

class SparseMeiosis extends Meiosis {
  private readonly vectors: AliasTable[];

  constructor(recombination: ArrayLike<number>[]) {
    super(recombination);
    this.vectors = recombination.map(inheritanceVectors);
  }

  override gamete(parent: Uint32Array, progeny: Uint32Array, haplotype: number, random: Random): void {
    const { vectors } = this;
    for (let chromosome = 0; chromosome < vectors.length; chromosome++) {
      const word = 2 * chromosome;
      const fromSecond = vectors[chromosome].draw(random());
      progeny[word + haplotype] = parent[word] ^ ((parent[word] ^ parent[word + 1]) & fromSecond);
    }
  }
}

/** For very many gametes on one map: the tables take some milliseconds to make. */
export function fastestMeiosis(recombination: ArrayLike<number>[]): Meiosis {
  const isSparse = recombination.every((toNext) => toNext.length < MOST_LOCI);
  return isSparse ? new SparseMeiosis(recombination) : new Meiosis(recombination);
}
