/** Gathers the sites that matter into the chromosomes that ranking and simulation work on. */
import { combineRecombination, extentOf } from '../genome/map.ts';
import { endVariance, type Gap, gapsBetween, marginCmFor, unseenCmOf } from './between-markers.ts';
import { diploidCmOf, type Objective } from './objective.ts';
import { elitesOf, type Goal } from '../goal/goal.ts';
import type { Locus } from '../goal/loci.ts';
import { allelesOfAncestral } from '../inference/founders/ancestral-haplotypes.ts';
import type { Inference } from '../inference/infer.ts';
import { NO_MARKER } from '../inference/sites.ts';
import { LEAST_FACTOR, TIGHT_TOLERANCE_CM } from './weights.ts';
import { type GoalChromosome, pipeMemory } from './chain.ts';
import { centimorgansOf, demandsOf, type ShownLoci } from './demands.ts';
import type { GoalSite } from './marked-site.ts';

function linkageOf(name: string, sites: GoalSite[], fractions: Float64Array): GoalChromosome | null {
  const loci: Locus[] = [];
  const recombination: number[] = [];
  const memories: number[] = [];
  const unmarked: number[] = [];
  let [r, memory] = [0, 1];
  sites.forEach(({ locus, marker, beside }, index) => {
    if (index > 0)
      [r, memory] = [combineRecombination(r, fractions[index - 1]), memory * pipeMemory(fractions[index - 1])];
    if (locus === null) return;
    if ((beside ?? marker) === NO_MARKER) unmarked.push(loci.length);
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
    ...(unmarked.length > 0 && { unmarked }),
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

function shownLoci(inference: Inference, index: number, elites: string[], sites: GoalSite[]): ShownLoci[] {
  const own = founderHaplotypesOn(inference, index, elites);
  const loci = [...sites.keys()].filter((site) => sites[site].locus !== null);
  const others = inference.founders.filter((id) => !elites.includes(id));
  if (others.length === 0) return [[...loci.keys()]];
  return founderHaplotypesOn(inference, index, others).map((alleles) =>
    [...loci.keys()].filter((locus) => own.every((recipients) => recipients[loci[locus]] !== alleles[loci[locus]])),
  );
}

interface GoalChain {
  /** One for each of the inference's chromosomes; null where no site matters. */
  chromosomes: (GoalChromosome | null)[];
  unseenShares: Objective['unseenShares'];
}

export function goalChromosomesOf(inference: Inference, goal: Goal, sites: GoalSite[][]): GoalChain {
  const linked = inference.chromosomes.map(({ name, recombinationToNext }, index) =>
    linkageOf(name, sites[index], recombinationToNext),
  );
  const [{ minRpp = null }, elites] = [goal, elitesOf(goal)];
  const asksIdeal = ({ demand }: GoalSite): boolean => demand.copies === 2 && demand.isIdeal;
  const extents = inference.population.chromosomes.map(extentOf);
  const diploidCm = diploidCmOf(extents) || 1;
  const donorOrigins = inference.founders.flatMap((id, at) => (elites.includes(id) ? [] : [2 * at, 2 * at + 1]));
  const unseenShares = inference.founders.flatMap(() => [0, 0]);
  const gaps: Gap[] = [];
  let [brought, targetVariance] = [0, 0];
  const chromosomes = linked.map((chromosome, index) => {
    const own = sites[index].filter(({ locus }) => locus !== null);
    if (minRpp === null && own.every(asksIdeal)) return chromosome;
    const shown = shownLoci(inference, index, elites, sites[index]);
    const gapsOf = shown.map((loci) =>
      gapsBetween(
        loci.map((locus) => own[locus].positionCm),
        extents[index],
      ),
    );
    donorOrigins.forEach((origin, at) => {
      for (const gap of minRpp === null ? [] : gapsOf[at]) {
        gaps.push(gap);
        unseenShares[origin] += (2 * unseenCmOf(gap)) / diploidCm;
      }
    });
    if (chromosome === null) return null;
    const { loci } = chromosome;
    const shares = centimorgansOf(loci, shown, extents[index]).map((cm) => (minRpp === null ? 0 : cm / diploidCm));
    const demands = own.map(({ demand }) => demand);
    const recipients = founderHaplotypesOn(inference, index, elites);
    const needsDonor = sites[index].flatMap(({ locus, isSought = false, desirable }, site) =>
      locus === null ? [] : isSought && !recipients.some((alleles) => desirable.includes(alleles[site])),
    );
    demands.forEach(({ copies }, locus) => {
      const showing = shown.findIndex((each) => each.includes(locus));
      if (!needsDonor[locus] || showing < 0) return;
      // The stretch that an essential target stands for is donor genome too, and no choice of cross can shed it.
      brought += copies * shares[locus];
      const at = shown[showing].indexOf(locus);
      for (const { lengthCm } of gapsOf[showing].slice(at, at + 2)) targetVariance += endVariance(lengthCm, copies);
    });
    const tolerance = {
      donorShares: shares.map((share, at) =>
        loci[at].target === null && !loci[at].forIndex && demands[at].copies === 0 ? share : 0,
      ),
      targetShares: shares.map((share, at) => (needsDonor[at] && demands[at].copies < 2 ? share : 0)),
      toleratedShare: 0,
    };
    return { ...chromosome, demands: demandsOf(loci, demands, shown, extents[index], tolerance) };
  });
  if (minRpp !== null) {
    const spare = 1 - minRpp - brought;
    const margin = marginCmFor(gaps, donorOrigins.length || 1, spare * diploidCm, targetVariance) / diploidCm;
    for (const demands of chromosomes.flatMap((chromosome) => chromosome?.demands ?? [])) {
      demands.toleratedShare = spare - margin;
      // As the tolerance shrinks the score becomes the ideal plant's, so that a looser goal is never the slower one.
      const strictness = Math.max(1, TIGHT_TOLERANCE_CM / Math.max(1e-9, (spare - margin) * diploidCm));
      demands.donorShares.forEach((share, at) => {
        const factor = share > spare - margin ? 0 : demands.factors[at] ** strictness;
        if (share > 0) demands.factors[at] = Math.max(LEAST_FACTOR, factor);
      });
    }
  }
  return { chromosomes, unseenShares };
}
