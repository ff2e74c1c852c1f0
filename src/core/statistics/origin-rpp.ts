/** RPP from inferred origin, which needs no marker that tells the recipient from every donor at once. */
import { ancestralOrigins } from '../inference/families/origins.ts';
import { visitMarginals } from '../inference/hmm/smoothing.ts';
import { type Inference, onChromosome } from '../inference/infer.ts';
import { startOf } from './rpp.ts';

/** The cM that each site stands for: up to halfway to its neighbours, or to the chromosome's end. */
function centimorgansOfSites({ chromosomes, population }: Inference): number[][] {
  const lengths = chromosomes.map(({ sites }, index) => {
    const chromosome = population.chromosomes[index];
    const boundary = (at: number): number => {
      if (at === 0) return Math.min(startOf(chromosome), sites[0].positionCm);
      if (at === sites.length) return Math.max(chromosome.endCm, sites[at - 1].positionCm);
      return (sites[at - 1].positionCm + sites[at].positionCm) / 2;
    };
    return sites.map((_, at) => boundary(at + 1) - boundary(at));
  });
  // Markers that span no distance count alike.
  return lengths.flat().some((length) => length > 0) ? lengths : lengths.map((sites) => sites.map(() => 1));
}

function expectedShare(inference: Inference, lengths: number[][], recipient: number, id: string): number | null {
  const founders = inference.founders.length;
  let [own, unrelated, total] = [0, 0, 0];
  lengths.forEach((ofSites, index) => {
    if (ofSites.length === 0) return;
    const on = onChromosome(inference, index);
    const { posterior, family } = on.posteriorOf(id, true);
    const sources = ancestralOrigins(inference, on, family);
    const { first, second } = posterior.model.chain;
    visitMarginals(posterior, (site, mass) => {
      total += 2 * ofSites[site];
      for (let each = 0, at = 0; each < sources.length; each++) {
        for (let state = 0; state < first.length; state++, at++) {
          const weight = mass[at] * ofSites[site];
          for (let side = 0; weight > 0 && side < 2; side++) {
            const source = sources[each][side === 0 ? first[state] : second[state]];
            if (typeof source !== 'number') own += weight * source[site * founders + recipient];
            else if (source === recipient) own += weight;
            else if (source < 0) unrelated += weight;
          }
        }
      }
    });
  });
  return unrelated >= 0.75 * total ? null : Math.min(1, own / total);
}

const known = new WeakMap<Inference['posteriors'], Map<string, number | null>>();

/**
 * For a plant, the expected share of its genome that descends from the recipient, over the chromosomes that have
 * markers. Null where its descent is unknown, and with no recipient.
 */
export function rppByOrigin(inference: Inference, recipient: string | null): (id: string) => number | null {
  const index = inference.founders.indexOf(recipient ?? '');
  if (index < 0) return () => null;
  const lengths = centimorgansOfSites(inference);
  const shares = known.get(inference.posteriors) ?? new Map<string, number | null>();
  known.set(inference.posteriors, shares);
  return (id) => {
    if (inference.founders.includes(id)) return +(id === recipient);
    const key = `${index} ${id}`;
    if (!shares.has(key)) shares.set(key, expectedShare(inference, lengths, index, id));
    return shares.get(key) ?? null;
  };
}
