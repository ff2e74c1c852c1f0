import type { IndexedPair } from '../../advice/policy/season.ts';
import type { Candidate, GoalChromosome } from '../../objective/chain.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { essentialLoci, hasToleratedLoci, maskOf, neededLoci, toleratedShareOf } from '../../objective/demands.ts';
import { donorShareOf } from '../../objective/at-loci.ts';
import { countBits } from '../../genome/bits.ts';
import { allowanceFor } from '../../objective/between-markers.ts';

type Masks = Record<'targets' | 'background' | 'flanks' | 'neededBackground', Int32Array>;

/** Doubt alone gives every plant about this much donor genome, so a goal with none to spare must overlook it. */
const TRACE_SHARE = 0.001;

function masksOf(chromosome: GoalChromosome): Masks {
  const { loci } = chromosome;
  const isTarget = (locus: number): boolean => (loci[locus]?.target ?? null) !== null;
  const background = maskOf(loci.length, (locus) => !isTarget(locus));
  const neededBackground = neededLoci(chromosome).map((needed, word) => needed & background[word]);
  // With a tolerance, a window's markers are loci too, and its flanks are the only needed ones.
  const flanks =
    hasToleratedLoci(chromosome) && neededBackground.some((word) => word !== 0)
      ? neededBackground
      : maskOf(loci.length, (locus) => !isTarget(locus) && (isTarget(locus - 1) || isTarget(locus + 1)));
  return { targets: essentialLoci(chromosome), background, flanks, neededBackground };
}

/** The undesirable alleles that a plant is expected to have at each kind of locus. */
interface Faults extends Record<keyof Masks, number> {
  /** The probability that it has at least one copy of every essential target. */
  carriesAll: number;
  donorShare: number;
}

function faultsOf(chromosomes: GoalChromosome[], masks: Masks[], plant: Candidate): Faults {
  const faults = {
    targets: 0,
    background: 0,
    flanks: 0,
    neededBackground: 0,
    carriesAll: 1,
    donorShare: allowanceFor(plant.unseenShare ?? 0),
  };
  for (let index = 0; index < masks.length && faults.carriesAll > 0.5; index++) {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const own = masks[index];
    const words = own.targets.length;
    let carries = 0;
    for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
      const probability = probabilities[diplotype];
      let lost = 0;
      for (let word = 0; word < words; word++) {
        const first = ~haplotypes[2 * diplotype * words + word];
        const second = ~haplotypes[(2 * diplotype + 1) * words + word];
        const count = (mask: Int32Array): number =>
          probability * (countBits(first & mask[word]) + countBits(second & mask[word]));
        lost |= first & second & own.targets[word];
        faults.targets += count(own.targets);
        faults.background += count(own.background);
        faults.flanks += count(own.flanks);
        faults.neededBackground += count(own.neededBackground);
      }
      if (lost === 0) carries += probability;
      faults.donorShare += probability * donorShareOf(chromosomes[index], haplotypes, 2 * diplotype * words);
    }
    faults.carriesAll *= carries;
  }
  return faults;
}

/**
 * Classical marker-assisted backcrossing: among the plants that carry every target, prefer recombinants next to the
 * targets and then the cleanest background, and cross them to the recipient. Once a carrier's background is within the
 * tolerance, self it. Empty when no plant carries every target.
 */
export function backcrossPairs({ chromosomes, plants }: Candidates, count: number): IndexedPair[] {
  const recipient = plants.length - 1;
  const [masks, tolerated] = [chromosomes.map(masksOf), toleratedShareOf(chromosomes)];
  const carriers = plants
    .map((plant, index) => ({ index, faults: faultsOf(chromosomes, masks, plant) }))
    .filter(({ index, faults }) => index !== recipient && faults.carriesAll > 0.5);
  const clean = carriers.filter(
    ({ faults }) => faults.neededBackground < 0.5 && faults.donorShare <= Math.max(tolerated, TRACE_SHARE),
  );
  const [parents, first] = clean.length > 0 ? [clean, 'targets' as const] : [carriers, 'flanks' as const];
  // Counts are expectations when calls are in doubt; rounded, a trace of doubt does not outrank a real difference.
  return parents
    .sort(({ faults: a }, { faults: b }) => Math.round(a[first]) - Math.round(b[first]) || a.background - b.background)
    .slice(0, count)
    .map(({ index }) => ({ first: index, second: clean.length > 0 ? index : recipient }));
}
