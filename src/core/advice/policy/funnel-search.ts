/** A local search for the funnel that reaches the goal soonest. */
import { WORTH_A_LEVEL } from '../../objective/weights.ts';
import type { FunnelJudge } from './funnel-judge.ts';
import type { Profile } from './profile.ts';

const MOST_PARENTS = 64;
const STARTS_FOLLOWED = 2;
const LEAST_GAIN = 1e-9;

/** Goes along the map, and at each gene that is still lacking takes the carrier that brings the most others. */
function carriersInMapOrder(pool: Profile[], taken: Profile[]): Profile[] {
  const genes = [...pool[0].lacks.keys()];
  const parents = [...taken];
  const isLacking = (gene: number): boolean => parents.every(({ lacks }) => lacks[gene] > 0.5);
  for (const gene of genes) {
    if (!isLacking(gene)) continue;
    const lacking = genes.filter(isLacking);
    const brought = ({ lacks }: Profile): number => lacking.reduce((sum, each) => sum + 1 - lacks[each], 0);
    const carriers = pool.filter(({ lacks }) => lacks[gene] <= 0.5);
    if (carriers.length > 0) parents.push(carriers.reduce((a, b) => (brought(b) > brought(a) ? b : a)));
  }
  return parents.length > 0 ? parents : [pool[0]];
}

/** Replaces single parents and exchanges branches, for as long as that helps. */
function improved(start: Profile[], pool: Profile[], judge: FunnelJudge): Profile[] {
  let [best, cost] = [start, judge.costOf(start)];
  const attempt = (funnel: Profile[]): void => {
    const own = judge.costOf(funnel, cost);
    if (own < cost - LEAST_GAIN) [best, cost] = [funnel, own];
  };
  for (let before: Profile[] = []; before !== best;) {
    before = best;
    for (let at = 0; at < best.length; at++) {
      for (const parent of pool) if (parent !== best[at]) attempt(best.with(at, parent));
    }
    for (let span = 1; span < best.length / 2; span *= 2) {
      for (let one = 0; one < best.length; one += span) {
        for (let other = (one | span) + span; other < best.length; other += span) {
          const exchanged = best.toSpliced(one, span, ...best.slice(other, other + span));
          attempt(exchanged.toSpliced(other, span, ...best.slice(one, one + span)));
        }
      }
    }
  }
  return best;
}

/** The best funnel of `size` parents, from starts that spread the needed carriers out and that keep them together. */
function bestOfSize(size: number, seeds: Profile[][], pool: Profile[], judge: FunnelJudge): Profile[] {
  const fitting = seeds.filter((parents, at) => at === 0 || parents.length <= size);
  const starts = fitting.flatMap((parents) => [
    Array.from({ length: size }, (_, at) => parents[at % parents.length]),
    ...(parents.length < size
      ? [Array.from({ length: size }, (_, at) => parents[Math.floor((at * parents.length) / size)])]
      : []),
  ]);
  return [...new Map(starts.map((start) => [start.map(({ plant }) => plant).join(), start])).values()]
    .sort((a, b) => judge.costOf(a) - judge.costOf(b))
    .slice(0, size > 8 ? 1 : STARTS_FOLLOWED)
    .map((start) => improved(start, pool, judge))
    .reduce((a, b) => (judge.costOf(b) < judge.costOf(a) - LEAST_GAIN ? b : a));
}

/**
 * The smallest funnel that keeps every gene and the recipient, or the next larger if that should finish sooner, which
 * is how backcrossing first wins over stacking first. `given` holds the parents of pinned and made crosses, pair by
 * pair.
 */
export function bestFunnel(
  pool: Profile[],
  given: Profile[],
  recipient: Profile | null,
  judge: FunnelJudge,
): Profile[] {
  const carriers = carriersInMapOrder(pool, []);
  const seeds = [carriers];
  if (recipient !== null) seeds.push(carriers.flatMap((carrier) => [carrier, recipient]));
  if (given.length > 0) seeds.push(carriersInMapOrder(pool, given));
  // The greedy list may be longer than need be, so the search begins one size below it.
  const least = Math.max(2, 2 ** Math.ceil(Math.log2(carriers.length) - 1));
  let best = bestOfSize(Math.min(least, MOST_PARENTS), seeds, pool, judge);
  for (let size = 2 * best.length; size <= Math.min(8 * least, MOST_PARENTS); size *= 2) {
    const fault = judge.faultOf(best);
    // With genes alone to select for, simulation found no case in which a generation more paid for itself.
    if (fault === 0 && judge.loci.background.length === 0) break;
    const wider = bestOfSize(size, seeds, pool, judge);
    if (judge.faultOf(wider) < fault) best = wider;
    else if (fault === 0) {
      const backcrossed = recipient === null ? best : [...best, ...best.map(() => recipient)];
      const soonest = Math.min(judge.generationsOf(best), judge.generationsOf(backcrossed));
      return judge.faultOf(wider) === 0 && judge.generationsOf(wider) < soonest - WORTH_A_LEVEL ? wider : best;
    }
  }
  return best;
}
