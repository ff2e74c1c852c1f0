/** RPP from inferred origin, which needs no marker that tells the recipient from every donor at once. */
import { ancestralOrigins } from '../inference/families/origins.ts';
import { visitMarginals } from '../inference/hmm/smoothing.ts';
import { type Inference, onChromosome } from '../inference/infer.ts';
import { extentOf } from '../genome/map.ts';
import { diploidCmOf } from '../objective/objective.ts';
import { meanByDescent } from '../inference/families/pedigree-model.ts';

/** The cM that each site stands for: up to halfway to its neighbours, or to the chromosome's end. */
function centimorgansOfSites({ chromosomes, population }: Inference): number[][] {
  const lengths = chromosomes.map(({ sites }, index) => {
    const { startCm, endCm } = extentOf(population.chromosomes[index]);
    const boundary = (at: number): number => {
      if (at === 0) return Math.min(startCm, sites[0].positionCm);
      if (at === sites.length) return Math.max(endCm, sites[at - 1].positionCm);
      return (sites[at - 1].positionCm + sites[at].positionCm) / 2;
    };
    return sites.map((_, at) => boundary(at + 1) - boundary(at));
  });
  // Markers that span no distance count alike.
  return lengths.flat().some((length) => length > 0) ? lengths : lengths.map((sites) => sites.map(() => 1));
}

/** Of both haplotypes: the cM that descend from the recipient, and those whose descent is unknown. */
function sharesOn(
  inference: Inference,
  chromosome: number,
  lengths: number[],
  elites: number[],
  id: string,
): [own: number, unrelated: number] {
  const founders = inference.founders.length;
  const on = onChromosome(inference, chromosome);
  const { posterior, family } = on.posteriorOf(id, true);
  const sources = ancestralOrigins(inference, on, family);
  const { first, second } = posterior.model.chain;
  const shareOf = (source: number | Float32Array, site: number): number => {
    let share = 0;
    for (const elite of elites)
      share += typeof source === 'number' ? +(source === elite) : source[site * founders + elite];
    return share;
  };
  let [own, unrelated] = [0, 0];
  visitMarginals(posterior, (site, mass) => {
    for (let each = 0, at = 0; each < sources.length; each++) {
      for (let state = 0; state < first.length; state++, at++) {
        if (mass[at] === 0) continue;
        const one = sources[each][first[state]];
        const other = sources[each][second[state]];
        own += lengths[site] * mass[at] * (shareOf(one, site) + shareOf(other, site));
        unrelated += lengths[site] * mass[at] * (+(one === -1) + +(other === -1));
      }
    }
  });
  return [own, unrelated];
}

const known = new WeakMap<Inference['posteriors'], Map<string, number | null>>();

/**
 * For a plant, the expected share of its genome that descends from the elites. On a chromosome with no calls that is
 * what its pedigree gives. Null where its descent is unknown, and with no recipient.
 */
export function rppByOrigin(inference: Inference, elites: string[]): (id: string) => number | null {
  const { founders, population } = inference;
  const indices = [...founders.keys()].filter((at) => elites.includes(founders[at]));
  if (indices.length === 0) return () => null;
  const lengths = centimorgansOfSites(inference);
  const uncalledCm = diploidCmOf(population.chromosomes.filter((_, at) => lengths[at].length === 0).map(extentOf));
  const calledCm = 2 * lengths.flat().reduce((a, b) => a + b, 0);
  const byDescent = meanByDescent(
    inference,
    founders.flatMap((id) => [+elites.includes(id), +elites.includes(id)]),
  );
  const shareOfGenome = (id: string): number | null => {
    let [own, unrelated] = [uncalledCm && uncalledCm * byDescent(id), 0];
    lengths.forEach((ofSites, chromosome) => {
      const shares = ofSites.length === 0 ? [0, 0] : sharesOn(inference, chromosome, ofSites, indices, id);
      [own, unrelated] = [own + shares[0], unrelated + shares[1]];
    });
    return unrelated >= 0.75 * calledCm ? null : Math.min(1, own / (calledCm + uncalledCm));
  };
  const shares = known.get(inference.posteriors) ?? new Map<string, number | null>();
  known.set(inference.posteriors, shares);
  return (id) => {
    if (founders.includes(id)) return +elites.includes(id);
    const key = `${indices.join()} ${id}`;
    if (!shares.has(key)) shares.set(key, shareOfGenome(id));
    return shares.get(key) ?? null;
  };
}
