import type { Candidates } from './candidates.ts';
import { type Sketch, sketchChromosome } from './sketch.ts';

/** Upper bounds on the log of expected PCV, from a sketch of each chromosome. */
export class PcvBounds {
  /** For each plant, a bound that holds whoever its partner is. */
  readonly ofPlant: Float64Array;
  /** By chromosome. */
  private readonly inMapOrder: Sketch[];
  private readonly sketches: Sketch[];
  private readonly logs: Float64Array;
  /** A plant's PCV on each chromosome with its best partner there, at `plant * chromosomes + chromosome`. */
  private readonly best: Float64Array;
  private readonly row: Float64Array;
  private readonly shares: Float64Array;

  constructor(candidates: Candidates, recombination: Float64Array[]) {
    const plants = candidates.plants.length;
    const hasTarget = (index: number): number =>
      +candidates.chromosomes[index].loci.some(({ target }) => target !== null);
    this.inMapOrder = recombination.map((fractions, index) => sketchChromosome(candidates, index, fractions));
    // Chromosomes with targets tell pairs apart soonest.
    this.sketches = [...recombination.keys()]
      .sort((a, b) => hasTarget(b) - hasTarget(a))
      .map((index) => this.inMapOrder[index]);
    this.logs = new Float64Array(recombination.length + 1);
    this.ofPlant = new Float64Array(plants);
    this.best = new Float64Array(plants * recombination.length);
    this.row = new Float64Array(Math.max(0, ...this.sketches.map(({ count }) => count)));
    this.shares = new Float64Array(plants);
    this.sketches.forEach((sketch, index) => this.findBestPartners(sketch, index));
    for (let plant = 0; plant < plants; plant++) {
      let product = 1;
      for (let index = 0; index < recombination.length; index++) {
        const best = this.best[plant * recombination.length + index];
        if (product * best > 1e-200) product *= best;
        else this.ofPlant[plant] += Math.log(best);
      }
      this.ofPlant[plant] += Math.log(product);
    }
  }

  private findBestPartners({ count, table, starts, genotypes, probabilities }: Sketch, index: number): void {
    const bestOf = this.row;
    for (let a = 0; a < count; a++) {
      let best = 0;
      for (let at = a * count; at < (a + 1) * count; at++) if (table[at] > best) best = table[at];
      bestOf[a] = best;
    }
    for (let plant = 0; plant < this.ofPlant.length; plant++) {
      let best = 0;
      for (let at = starts[plant]; at < starts[plant + 1]; at++) best += probabilities[at] * bestOf[genotypes[at]];
      this.best[plant * this.sketches.length + index] = best;
    }
  }

  /**
   * Keeps, at the front of `partners`, those whose cross with `plant` may reach `floor`, and returns their number.
   * Their bounds go to `bounds`. It works one chromosome at a time, so that most partners drop out after two or three.
   */
  keepPartners(plant: number, partners: Int32Array, count: number, floor: number, bounds: Float64Array): number {
    const { shares, sketches } = this;
    // Each share is at most 1, so a product that falls below what is needed never recovers.
    const needed = Math.max(Math.exp(floor - this.ofPlant[plant]), 0);
    shares.fill(1, 0, count);
    for (let index = 0; index < sketches.length && count > 0; index++) {
      const { starts, genotypes, probabilities } = sketches[index];
      const row = this.rowOf(plant, sketches[index]);
      const scale = 1 / this.best[plant * sketches.length + index];
      let kept = 0;
      for (let at = 0; at < count; at++) {
        const partner = partners[at];
        let pcv = 0;
        for (let each = starts[partner]; each < starts[partner + 1]; each++) {
          pcv += probabilities[each] * row[genotypes[each]];
        }
        // Rounded up rather than left to underflow, since a bound of zero would drop a possible cross.
        const share = Math.max(shares[at] * Math.min(1, pcv * scale), 1e-200);
        partners[kept] = partner;
        shares[kept] = share;
        kept += +(share >= needed) & +(pcv > 0);
      }
      count = kept;
    }
    for (let at = 0; at < count; at++) bounds[at] = this.ofPlant[plant] + Math.log(shares[at]);
    return count;
  }

  /** For each chromosome, the bound for a cross on it and all those after it. The array is reused. */
  fromEachChromosome(first: number, second: number): Float64Array {
    for (let index = this.inMapOrder.length - 1; index >= 0; index--) {
      const { count, table, starts, genotypes, probabilities, ceilings } = this.inMapOrder[index];
      let pcv = 0;
      for (let a = starts[first]; a < starts[first + 1]; a++) {
        if (first === second) pcv += probabilities[a] * table[genotypes[a] * (count + 1)];
        for (let b = starts[second]; first !== second && b < starts[second + 1]; b++) {
          pcv +=
            Math.min(ceilings[a] * probabilities[b], probabilities[a] * ceilings[b]) *
            table[genotypes[a] * count + genotypes[b]];
        }
      }
      this.logs[index] = this.logs[index + 1] + Math.log(pcv);
    }
    return this.logs;
  }

  /** The plant's PCV with each genotype. Ceilings stand for its probabilities, as a sib's version tells on its own. */
  private rowOf(plant: number, { count, table, starts, genotypes, ceilings }: Sketch): Float64Array {
    const { row } = this;
    for (let at = starts[plant]; at < starts[plant + 1]; at++) {
      const from = genotypes[at] * count;
      const ceiling = ceilings[at];
      if (at === starts[plant]) for (let other = 0; other < count; other++) row[other] = ceiling * table[from + other];
      else for (let other = 0; other < count; other++) row[other] += ceiling * table[from + other];
    }
    return row;
  }
}
