/** What a graphical genotype shows at each of an inference's sites, the chromosomes end to end. */
import type { AppliedGoal } from '../objective/apply-goal.ts';
import { desirableCopies } from '../objective/marginals.ts';
import type { GoalSite } from '../objective/marked-site.ts';
import { ancestralOrigins } from '../inference/families/origins.ts';
import { visitMarginals } from '../inference/hmm/smoothing.ts';
import { onChromosome } from '../inference/infer.ts';
import { NO_MARKER } from '../inference/sites.ts';
import { NEUTRAL, type Painting, UNKNOWN } from './painting-classes.ts';
import { NO_SCORE, recipientCopies, type RecipientScores } from './recipient-scores.ts';

export function sitesOf(inference: AppliedGoal): GoalSite[] {
  return inference.chromosomes.flatMap(({ sites }) => sites);
}

function blank(inference: AppliedGoal): Painting {
  const sites = inference.chromosomes.reduce((sum, { sites }) => sum + sites.length, 0);
  return {
    first: new Uint16Array(sites).fill(NEUTRAL),
    second: new Uint16Array(sites).fill(NEUTRAL),
    certainty: new Float32Array(sites).fill(1),
  };
}

/** Class 0 is desirable and class 1 is not. */
export function paintDesirability(inference: AppliedGoal, id: string): Painting {
  const painting = blank(inference);
  const loci = desirableCopies(inference, id);
  let next = 0;
  sitesOf(inference).forEach(({ locus }, site) => {
    if (locus === null) return;
    const { copies } = loci[next++];
    painting.certainty[site] = Math.max(...copies);
    const likeliest = copies.indexOf(Math.max(...copies));
    painting.first[site] = +(likeliest === 0);
    painting.second[site] = +(likeliest < 2);
  });
  return painting;
}

/**
 * The calls as they stand. Class 0 is the recipient's allele and class 1 any other. A match with the recipient is shown
 * only at the markers of the plant's `own` donors; a mismatch tells something at those of `any` donor.
 */
export function paintCalls(inference: AppliedGoal, own: RecipientScores, any: RecipientScores, row?: number): Painting {
  const painting = blank(inference);
  sitesOf(inference).forEach(({ marker }, site) => {
    if (marker === NO_MARKER) return;
    const copies = row === undefined ? NO_SCORE : recipientCopies(any, inference.population.table, row, marker);
    if (own.usable[marker] === 0 && (copies === NO_SCORE || copies === 2)) return;
    painting.first[site] = copies === NO_SCORE ? UNKNOWN : +(copies === 0);
    painting.second[site] = copies === NO_SCORE ? UNKNOWN : +(copies < 2);
  });
  return painting;
}

/** Too little to change which pair is the likeliest, or its probability as it is shown. */
const NEGLIGIBLE = 1e-5;

/**
 * The classes are indices into `inference.founders`. Expected copies would not do here: they are alike for a sure
 * heterozygote and for an inbred line that may have either founder.
 */
export function paintOrigins(inference: AppliedGoal, id: string): Painting {
  const painting = blank(inference);
  const founders = inference.founders.length;
  // One more class takes whatever comes from no founder.
  const classes = founders + 1;
  const pairs = new Map<number, number>();
  const addPair = (a: number, b: number, probability: number): void => {
    const pair = Math.min(a, b) * classes + Math.max(a, b);
    pairs.set(pair, (pairs.get(pair) ?? 0) + probability);
  };
  const visitOrigins = (
    source: number | Float32Array,
    site: number,
    visit: (of: number, share: number) => void,
  ): void => {
    if (typeof source === 'number') return visit(source < 0 ? founders : source, 1);
    let left = 1;
    for (let founder = 0; founder < founders; founder++) {
      const share = source[site * founders + founder];
      left -= share;
      if (share > NEGLIGIBLE) visit(founder, share);
    }
    if (left > NEGLIGIBLE) visit(founders, left);
  };

  let offset = 0;
  inference.chromosomes.forEach(({ sites }, index) => {
    if (sites.length === 0) return;
    const on = onChromosome(inference, index);
    const { posterior, family } = on.posteriorOf(id, true);
    const sources = ancestralOrigins(inference, on, family);
    const { first, second } = posterior.model.chain;
    visitMarginals(posterior, (site, mass) => {
      pairs.clear();
      mass.forEach((probability, at) => {
        if (probability < NEGLIGIBLE) return;
        const [ofConfiguration, state] = [sources[Math.floor(at / first.length)], at % first.length];
        visitOrigins(ofConfiguration[first[state]], site, (a, share) => {
          // Two copies of one ancestral haplotype have one origin, whichever it is.
          if (first[state] === second[state]) addPair(a, a, probability * share);
          else
            visitOrigins(ofConfiguration[second[state]], site, (b, other) =>
              addPair(a, b, probability * share * other),
            );
        });
      });
      let [likeliest, certainty] = [classes * classes - 1, 0];
      for (const [pair, probability] of pairs)
        if (probability > certainty) [likeliest, certainty] = [pair, probability];
      const [a, b] = [Math.floor(likeliest / classes), likeliest % classes];
      painting.first[offset + site] = a === founders ? UNKNOWN : a;
      painting.second[offset + site] = b === founders ? UNKNOWN : b;
      painting.certainty[offset + site] = Math.min(1, certainty);
    });
    offset += sites.length;
  });
  return painting;
}
