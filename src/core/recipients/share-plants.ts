/**
 * Shares a season's plants among recipients. A larger family buys a better best seedling, by less with each plant, so
 * each plant goes where it adds most to the expected merit of the best.
 */
import type { Candidate, GoalChromosome } from '../objective/chain.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { knownDiplotypes, patternAt } from '../genome/diplotypes.ts';
import { hasToleratedLoci } from '../objective/demands.ts';
import { type Crossovers, LocusRecombiner, Meiosis } from '../genome/meiosis.ts';
import { drawIndex, seededRandom } from '../genome/random.ts';
import { showsFinished, SURE_TO_STOP } from '../objective/stop.ts';
import { FINISH_WEIGHT } from '../objective/weights.ts';

/** What a donor allele costs, in log units: a factor of 0.3 for 10 cM of background, and nearly all for a target. */
const COST_PER_CM = 0.12;
const COST_OF_FLANK = 2;
const COST_OF_TARGET = 10;
const PROGENY_DRAWN = 2000;

/** For each locus, the factor for a gamete with the unwanted allele: the goal's own, or a cost where that is zero. */
function factorsOf(chromosome: GoalChromosome): Float64Array {
  const { loci, demands } = chromosome;
  const isTolerant = hasToleratedLoci(chromosome);
  return Float64Array.from(loci, ({ target, positionCm }, at) => {
    const spanCm = ((loci[at + 1]?.positionCm ?? positionCm) - (loci[at - 1]?.positionCm ?? positionCm)) / 2;
    const cost = target !== null ? COST_OF_TARGET : isTolerant ? COST_OF_FLANK : COST_PER_CM * spanCm;
    return demands?.factors[at] || Math.exp(-cost);
  });
}

/**
 * The merits of a sample of the crosses' progeny, in rising order. A plant's merit is the log of the chance that its
 * gamete is ideal, with a cost in place of zero for each unwanted allele. A finished plant saves a season, and has
 * the reward that `recommended` gives for one.
 */
export function progenyMerits(
  { chromosomes, plants }: Candidates,
  crosses: { parent1: string; parent2: string; seeds: number }[],
): Float64Array {
  const positions = chromosomes.map(({ loci }) => loci.map(({ positionCm }) => positionCm));
  const meiosis = new Meiosis(
    chromosomes.map(({ recombinationToNext }, index) => {
      const positionsCm = positions[index];
      return { startCm: positionsCm[0], endCm: positionsCm[positionsCm.length - 1], positionsCm, recombinationToNext };
    }),
  );
  const recombiners = positions.map((positionsCm) => new LocusRecombiner(positionsCm));
  const factors = chromosomes.map(factorsOf);
  const random = seededRandom(16);
  const crossovers: Crossovers = [];
  const progeny = { id: '', chromosomes: recombiners.map(({ words }) => knownDiplotypes(new Uint32Array(2 * words))) };
  const giveGamete = (plant: Candidate, side: number): void => {
    recombiners.forEach((recombiner, index) => {
      const { haplotypes, probabilities } = plant.chromosomes[index];
      const parent = haplotypes.subarray(2 * recombiner.words * drawIndex(probabilities, random));
      meiosis.draw(index, random, crossovers);
      recombiner.recombine(parent, crossovers, 0, progeny.chromosomes[index].haplotypes, side * recombiner.words);
    });
  };
  const meritOn = (index: number): number => {
    const { loci, recombinationToNext } = chromosomes[index];
    let [onFirst, onSecond] = [0.5, 0.5];
    for (let locus = 0; locus < loci.length; locus++) {
      const flow = locus === 0 ? 0 : recombinationToNext[locus - 1] * (onSecond - onFirst);
      const pattern = patternAt(progeny.chromosomes[index].haplotypes, 0, recombiners[index].words, locus);
      onFirst = (onFirst + flow) * (pattern & 1 ? 1 : factors[index][locus]);
      onSecond = (onSecond - flow) * (pattern & 2 ? 1 : factors[index][locus]);
    }
    return Math.log(Math.max(Number.MIN_VALUE, onFirst + onSecond));
  };
  const seeds = crosses.reduce((sum, cross) => sum + cross.seeds, 0);
  const shares = crosses.map((cross) => cross.seeds / seeds);
  const parents = crosses.map(({ parent1, parent2 }) =>
    [parent1, parent2].flatMap((name) => plants.find(({ id }) => id === name) ?? []),
  );
  return Float64Array.from({ length: seeds === 0 ? 0 : PROGENY_DRAWN }, () => {
    parents[drawIndex(shares, random)].forEach(giveGamete);
    if (showsFinished(chromosomes, progeny) >= SURE_TO_STOP) return FINISH_WEIGHT;
    return chromosomes.reduce((sum, _, index) => sum + meritOn(index), 0);
  }).sort();
}

/** What plant n + 1 adds to the expected best of n: the integral of Fⁿ(1 − F) over the merits. */
export function gainOfOneMore(merits: Float64Array, plants: number): number {
  let gain = 0;
  for (let below = merits.length - 1; below > 0; below--) {
    const share = below / merits.length;
    const allBelow = share ** plants;
    if (allBelow < 1e-12) break;
    gain += (merits[below] - merits[below - 1]) * allBelow * (1 - share);
  }
  return gain;
}

export interface Claim {
  merits: Float64Array;
  /** It gets at least `least` even if that passes the total, and never more than `most`. */
  least: number;
  most: number;
}

/** Gains only fall, so handing out one plant at a time gives the highest sum. Ties go to the smaller family. */
export function sharePlants(claims: readonly Claim[], total: number): number[] {
  const plants = claims.map(({ least }) => least);
  const gainOf = (at: number): number =>
    plants[at] >= claims[at].most ? -Infinity : gainOfOneMore(claims[at].merits, plants[at]) - 1e-15 * plants[at];
  const gains = claims.map((_, at) => gainOf(at));
  for (let given = plants.reduce((a, b) => a + b, 0); given < total; given++) {
    const best = Math.max(...gains);
    if (best === -Infinity) break;
    const at = gains.indexOf(best);
    plants[at]++;
    gains[at] = gainOf(at);
  }
  return plants;
}
