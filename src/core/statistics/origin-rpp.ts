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

/** A plant's share of the recipient's genome, as far as its calls and pedigree tell. */
export interface OriginRpp {
  mean: number;
  variance: number;
}

/**
 * Doubt about origin comes in stretches. Its correlation between two sites is taken to fall by a factor of e over this
 * distance, which matches the errors in simulated families.
 */
const DOUBT_SPAN_CM = 20;

/** At each site, the mean and the variance of the number of the plant's haplotypes that descend from the recipient. */
function visitCopies(
  inference: Inference,
  chromosome: number,
  recipient: number,
  id: string,
  visit: (site: number, mean: number, variance: number, unrelated: number) => void,
): void {
  const founders = inference.founders.length;
  const on = onChromosome(inference, chromosome);
  const { posterior, family } = on.posteriorOf(id, true);
  const sources = ancestralOrigins(inference, on, family);
  const { first, second } = posterior.model.chain;
  const shareOf = (source: number | Float32Array, site: number): number =>
    typeof source === 'number' ? +(source === recipient) : source[site * founders + recipient];
  visitMarginals(posterior, (site, mass) => {
    let [mean, square, unrelated] = [0, 0, 0];
    for (let each = 0, at = 0; each < sources.length; each++) {
      for (let state = 0; state < first.length; state++, at++) {
        if (mass[at] === 0) continue;
        const one = sources[each][first[state]];
        const other = sources[each][second[state]];
        const [p, q] = [shareOf(one, site), shareOf(other, site)];
        mean += mass[at] * (p + q);
        // Two copies of one ancestral haplotype are the recipient's together or not at all.
        square += mass[at] * (p + q + 2 * (one === other ? p : p * q));
        unrelated += mass[at] * (+(one === -1) + +(other === -1));
      }
    }
    visit(site, mean, Math.max(0, square - mean ** 2), unrelated);
  });
}

function shareOfGenome(inference: Inference, lengths: number[][], recipient: number, id: string): OriginRpp | null {
  let [own, variance, unrelated, total] = [0, 0, 0, 0];
  lengths.forEach((ofSites, index) => {
    if (ofSites.length === 0) return;
    const { sites } = inference.chromosomes[index];
    // The deviations at earlier sites, each times its correlation with this one.
    let [carried, lastCm] = [0, 0];
    visitCopies(inference, index, recipient, id, (site, mean, spread, foreign) => {
      total += 2 * ofSites[site];
      own += mean * ofSites[site];
      unrelated += foreign * ofSites[site];
      const deviation = Math.sqrt(spread) * ofSites[site];
      carried *= Math.exp(-Math.abs(sites[site].positionCm - lastCm) / DOUBT_SPAN_CM);
      variance += deviation * (deviation + 2 * carried);
      carried += deviation;
      lastCm = sites[site].positionCm;
    });
  });
  return unrelated >= 0.75 * total ? null : { mean: Math.min(1, own / total), variance: variance / total ** 2 };
}

const known = new WeakMap<Inference['posteriors'], Map<string, OriginRpp | null>>();

/**
 * For a plant, the share of its genome that descends from the recipient, over the chromosomes that have
 * markers. Null where its descent is unknown, and with no recipient.
 */
export function rppByOrigin(inference: Inference, recipient: string | null): (id: string) => OriginRpp | null {
  const index = inference.founders.indexOf(recipient ?? '');
  if (index < 0) return () => null;
  const lengths = centimorgansOfSites(inference);
  const shares = known.get(inference.posteriors) ?? new Map<string, OriginRpp | null>();
  known.set(inference.posteriors, shares);
  return (id) => {
    if (inference.founders.includes(id)) return { mean: +(id === recipient), variance: 0 };
    const key = `${index} ${id}`;
    if (!shares.has(key)) shares.set(key, shareOfGenome(inference, lengths, index, id));
    return shares.get(key) ?? null;
  };
}
