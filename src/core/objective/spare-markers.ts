/**
 * Where the last generation has no calls at a long run of markers, a crossover may lie between any two of them. That is
 * more than a list of diplotypes can hold. A few of those markers ask for nearly the same, so the search and the
 * simulator work on these. The PCV and loss risk that are shown count every marker.
 */
import type { GoalSite } from './marked-site.ts';

export const WIDEST_GAP_CM = 10;
/** Up to this many on a chromosome do no harm, and stay. */
const FEW = 20;

/** The background sites that show a founder's ancestral haplotype, in the runs that targets divide them into. */
function runsShowing(sites: GoalSite[], ancestral: ArrayLike<number>): GoalSite[][] {
  const runs: GoalSite[][] = [[]];
  for (const site of sites) {
    if (site.locus === null || site.beside !== undefined) continue;
    if (site.locus.target !== null) runs.push([]);
    else if (!site.desirable.includes(ancestral[site.marker])) runs[runs.length - 1].push(site);
  }
  return runs;
}

/**
 * The uncalled background sites that one chromosome can do without. Each ancestral haplotype of each founder stays in
 * view at the chromosome's ends, on both sides of every target, and across no wider gap than its markers force.
 */
export function spareSites(
  sites: GoalSite[],
  uncalled: Set<number>,
  ancestralHaplotypes: ArrayLike<number>[],
): GoalSite[] {
  if (uncalled.size <= FEW) return [];
  const runs = ancestralHaplotypes.flatMap((ancestral) => runsShowing(sites, ancestral));
  const spare = new Set(runs.flat().filter(({ marker }) => uncalled.has(marker)));
  for (const run of runs) {
    let lastCm = -Infinity;
    run.forEach((site, at) => {
      const nextCm = run.at(at + 1)?.positionCm ?? Infinity;
      if (nextCm - lastCm > WIDEST_GAP_CM) spare.delete(site);
      if (!spare.has(site)) lastCm = site.positionCm;
    });
  }
  return spare.size > FEW ? [...spare] : [];
}
