/** Gathers the sites that matter into the chromosomes that ranking and simulation work on. */
import { combineRecombination } from '../genome/map.ts';
import type { Goal } from '../goal/goal.ts';
import type { Locus } from '../goal/loci.ts';
import { allelesOfAncestral } from '../inference/founders/ancestral-haplotypes.ts';
import type { Inference } from '../inference/infer.ts';
import { type GoalChromosome, pipeMemory } from './candidates.ts';
import { centimorgansOf, demandsOf, type Extent, type ShownLoci } from './demands.ts';
import type { GoalSite } from './marked-site.ts';

function linkageOf(name: string, sites: GoalSite[], fractions: Float64Array): GoalChromosome | null {
  const loci: Locus[] = [];
  const recombination: number[] = [];
  const memories: number[] = [];
  let [r, memory] = [0, 1];
  sites.forEach(({ locus }, index) => {
    if (index > 0)
      [r, memory] = [combineRecombination(r, fractions[index - 1]), memory * pipeMemory(fractions[index - 1])];
    if (locus === null) return;
    if (loci.push(locus) > 1) {
      recombination.push(r);
      memories.push(memory);
    }
    [r, memory] = [0, 1];
  });
  if (loci.length === 0) return null;
  return {
    name,
    loci,
    recombinationToNext: Float64Array.from(recombination),
    pipeMemoryToNext: Float64Array.from(memories),
  };
}

/** The alleles of each founder's two haplotypes at a chromosome's sites. */
export function founderHaplotypesOn(inference: Inference, index: number, founders: string[]): Uint8Array[] {
  return founders.flatMap((plant) =>
    ([0, 1] as const).map((side) =>
      allelesOfAncestral(inference, inference.chromosomes[index], { of: 'founder', plant, side }),
    ),
  );
}

function shownLoci(inference: Inference, index: number, recipient: string | null, sites: GoalSite[]): ShownLoci[] {
  const own = founderHaplotypesOn(inference, index, recipient === null ? [] : [recipient]);
  const loci = [...sites.keys()].filter((site) => sites[site].locus !== null);
  const others = inference.founders.filter((id) => id !== recipient);
  if (others.length === 0) return [[...loci.keys()]];
  return founderHaplotypesOn(inference, index, others).map((alleles) =>
    [...loci.keys()].filter((locus) => own.every((recipients) => recipients[loci[locus]] !== alleles[loci[locus]])),
  );
}

/** One for each of the inference's chromosomes; null where no site matters. */
export function goalChromosomesOf(inference: Inference, goal: Goal, sites: GoalSite[][]): (GoalChromosome | null)[] {
  const linked = inference.chromosomes.map(({ name, recombinationToNext }, index) =>
    linkageOf(name, sites[index], recombinationToNext),
  );
  const minRpp = goal.minRpp ?? null;
  const isPapers = ({ demand }: GoalSite): boolean => demand.copies === 2 && demand.isIdeal;
  const extents = inference.population.chromosomes.map(({ entries, endCm }): Extent => ({
    startCm: Math.min(0, entries[0].positionCm),
    endCm,
  }));
  const lengths = extents.map(({ startCm, endCm }, index) => (linked[index] === null ? 0 : endCm - startCm));
  const diploidCm = 2 * lengths.reduce((a, b) => a + b, 0) || 1;
  return linked.map((chromosome, index) => {
    const own = sites[index].filter(({ locus }) => locus !== null);
    if (chromosome === null || (minRpp === null && own.every(isPapers))) return chromosome;
    const { loci } = chromosome;
    const shown = shownLoci(inference, index, goal.recipient, sites[index]);
    const shares = centimorgansOf(loci, shown, extents[index]).map((cm) => (minRpp === null ? 0 : cm / diploidCm));
    const demands = own.map(({ demand }) => demand);
    const recipients = founderHaplotypesOn(inference, index, goal.recipient === null ? [] : [goal.recipient]);
    const needsDonor = sites[index].flatMap(({ locus, isSought = false, desirable }, site) =>
      locus === null ? [] : isSought && !recipients.some((alleles) => desirable.includes(alleles[site])),
    );
    // The stretch that an essential target stands for is donor genome too, and no choice of cross can shed it.
    const brought = demands.reduce((sum, { copies }, at) => sum + (needsDonor[at] ? copies * shares[at] : 0), 0);
    const tolerance = {
      donorShares: shares.map((share, at) => (loci[at].target === null && demands[at].copies === 0 ? share : 0)),
      targetShares: shares.map((share, at) => (needsDonor[at] && demands[at].copies < 2 ? share : 0)),
      toleratedShare: minRpp === null ? 0 : ((1 - minRpp) * 2 * lengths[index]) / diploidCm - brought,
    };
    return { ...chromosome, demands: demandsOf(loci, demands, shown, extents[index], tolerance) };
  });
}
