/** The places that an order can ask about, as plain data that the field and the simulator share. */
import type { AppliedGoal } from '../../candidates/apply-goal.ts';
import type { GoalSite } from '../../candidates/marked-site.ts';
import { toleratesDonorAt } from '../../goal/placed-targets.ts';
import { NO_MARKER } from '../../inference/sites.ts';

export interface AssaySite {
  /** The marker to order. Null where there is none, the panel lacks it, or the founders are all alike at it. */
  marker: string | null;
  /** A flank is the nearest marker beyond a target's window that tells its donor from the recipient. */
  role: 'target' | 'flank' | 'background' | 'none';
  chromosome: number;
  positionCm: number;
  /** Where the candidates hold it: the goal's chromosome and its locus, or −1 if the goal does not care. */
  goalChromosome: number;
  locus: number;
  /** The lab has run it on progeny before, so it is preferred to a neighbour that would need a new assay. */
  proven: boolean;
}

export interface Assays {
  /** Every site of the inference, chromosome after chromosome. */
  sites: AssaySite[];
  chromosomes: string[];
  /** What an order by the sample runs. */
  panel: string[];
}

/** The markers that plants other than the founders have been tested at. */
function provenMarkers({ population, founders }: AppliedGoal): Set<string> {
  const { table, stages } = population;
  const ofProgeny = stages.filter(
    ({ rows }) => rows.filter((row) => !founders.includes(table.samples[row])).length > 1,
  );
  return new Set(ofProgeny.flatMap(({ markers }) => markers.map((marker) => table.markers[marker])));
}

function donorHaplotypes({ founders, founderAlleles }: AppliedGoal, target: GoalSite): Uint8Array[] {
  return founderAlleles.haplotypes.flatMap((haplotypes, founder) =>
    haplotypes.filter((alleles) =>
      target.marker === NO_MARKER
        ? target.sources.includes(founders[founder])
        : target.desirable.includes(alleles[target.marker]),
    ),
  );
}

/**
 * Donor genome beside a target becomes fixed with it, and so decides whether a least RPP can be reached. Where the
 * flank lies this far beyond the last marker within the window, that marker is a flank as well.
 */
const FAR_FLANK_CM = 5;

function markFlanks(inference: AppliedGoal, goalSites: GoalSite[], sites: AssaySite[]): void {
  // With a least RPP, the markers within a window are background too.
  const isInWindow = (site: number): boolean =>
    inference.placedTargets.some(
      (placed) =>
        placed.chromosome === sites[site].chromosome &&
        toleratesDonorAt(placed, inference.population.markers[goalSites[site].marker]),
    );
  goalSites.forEach((target, at) => {
    if (sites[at].role !== 'target') return;
    for (const alleles of donorHaplotypes(inference, target)) {
      for (const step of [-1, 1]) {
        const shows = (site: number): boolean =>
          sites[site].role !== 'none' &&
          sites[site].marker !== null &&
          !goalSites[site].desirable.includes(alleles[goalSites[site].marker]);
        let [site, inner] = [at + step, -1];
        for (; site in sites && sites[site].role !== 'target' && (!shows(site) || isInWindow(site)); site += step) {
          if (shows(site)) inner = site;
        }
        const outer = site in sites && sites[site].role !== 'target' ? sites[site] : undefined;
        if (outer !== undefined) outer.role = 'flank';
        const gapCm = Math.abs((outer?.positionCm ?? Infinity) - sites[inner]?.positionCm);
        if (gapCm > FAR_FLANK_CM) sites[inner].role = 'flank';
      }
    }
  });
}

/** With a panel, only its markers and the targets' own can be ordered. */
export function assaysOf(inference: AppliedGoal, panel: string[] | null = null): Assays {
  const { population, founderAlleles, placedTargets } = inference;
  const names = population.table.markers;
  const onPanel = new Set(panel ?? names);
  const proven = provenMarkers(inference);
  const haplotypes = founderAlleles.haplotypes.flat();
  const varies = (marker: number): boolean =>
    haplotypes.length <= 2 || haplotypes.some((alleles) => alleles[marker] !== haplotypes[0][marker]);
  const markerAt = ({ marker, locus }: GoalSite): string | null => {
    const target = locus?.target ?? null;
    if (marker !== NO_MARKER)
      return target !== null || (onPanel.has(names[marker]) && varies(marker)) ? names[marker] : null;
    // A gene's own marker is worth ordering even if the founders were not run on it.
    const own = placedTargets.find((placed) => placed.target.name === target)?.marker ?? null;
    return own === null || names.includes(own) || panel?.includes(own) === false ? null : own;
  };
  let goalChromosome = -1;
  const sites = inference.chromosomes.flatMap(({ sites: goalSites, goal }, chromosome) => {
    if (goal !== null) goalChromosome++;
    let loci = 0;
    const own = goalSites.map((site): AssaySite => {
      const marker = markerAt(site);
      const role = site.locus === null ? 'none' : site.locus.target === null ? 'background' : 'target';
      const locus = site.locus === null ? -1 : loci++;
      const { positionCm } = site;
      return { marker, role, chromosome, positionCm, goalChromosome, locus, proven: proven.has(marker ?? '') };
    });
    markFlanks(inference, goalSites, own);
    return own;
  });
  const targets = sites.flatMap(({ role, marker }) => (role === 'target' ? (marker ?? []) : []));
  // Without a stored panel, it is what progeny were last run on, if that was more than the genes and their flanks.
  const ran = sites.some((site) => site.proven && site.role === 'background')
    ? names.filter((n) => proven.has(n))
    : names;
  return {
    sites,
    chromosomes: inference.chromosomes.map(({ name }) => name),
    panel: [...new Set([...(panel ?? ran), ...targets])],
  };
}
