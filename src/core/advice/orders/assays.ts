/** The places that an order can ask about, as plain data that the field and the simulator share. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import type { GoalSite } from '../../objective/marked-site.ts';
import { NO_MARKER } from '../../inference/sites.ts';
import { MISSING_CODE } from '../../genome/calls.ts';

export interface AssaySite {
  /** The marker to order. Null where there is none, the panel lacks or bars it, or the founders are all alike at it. */
  marker: string | null;
  /** A flank is the marker by which selection keeps to a target's window. */
  role: 'target' | 'flank' | 'background' | 'none';
  /** The name of the target whose site it is. */
  target: string | null;
  chromosome: number;
  positionCm: number;
  /** Where the candidates hold it: the goal's chromosome and its locus, or −1 where the search does without it. */
  goalChromosome: number;
  locus: number;
  /** The lab has run it on progeny before, so it is preferred to a neighbour that would need a new assay. */
  proven: boolean;
  /** It is on a panel that the user chose, and so is not passed over for a neighbour. */
  onPanel: boolean;
}

export interface Assays {
  /** Every site of the inference, chromosome after chromosome. */
  sites: AssaySite[];
  chromosomes: string[];
  /** What an order by the sample runs. */
  panel: string[];
}

/** The markers at which a family has calls. A column that was left blank was never run. */
function provenMarkers({ population, founders }: AppliedGoal): Set<string> {
  const { table, stages } = population;
  const proven = stages.flatMap(({ rows, markers }) => {
    const progeny = rows.filter((row) => !founders.includes(table.samples[row]));
    const isCalled = (marker: number): boolean =>
      progeny.some((row) => table.codes[row * table.markers.length + marker] !== MISSING_CODE);
    return progeny.length > 1 ? markers.filter(isCalled).map((marker) => table.markers[marker]) : [];
  });
  return new Set(proven);
}

/** With a panel, only its markers and the targets' own can be ordered. A barred marker never can. */
export function assaysOf(inference: AppliedGoal, panel: string[] | null = null, barred: string[] = []): Assays {
  const { population, founderAlleles, placedTargets } = inference;
  const names = population.table.markers;
  const [onPanel, isBarred] = [new Set(panel), new Set(barred)];
  const proven = provenMarkers(inference);
  const haplotypes = founderAlleles.haplotypes.flat();
  const varies = (marker: number): boolean =>
    haplotypes.length <= 2 || haplotypes.some((alleles) => alleles[marker] !== haplotypes[0][marker]);
  const markerAt = ({ marker, locus }: GoalSite): string | null => {
    const target = locus?.target ?? null;
    if (marker !== NO_MARKER)
      return target !== null || ((panel === null || onPanel.has(names[marker])) && varies(marker))
        ? names[marker]
        : null;
    // A gene's own marker is worth ordering even if the founders were not run on it.
    const own = placedTargets.find((placed) => placed.target.name === target)?.marker ?? null;
    return own === null || names.includes(own) || panel?.includes(own) === false ? null : own;
  };
  let goalChromosome = -1;
  const sites = inference.chromosomes.flatMap(({ sites: goalSites, goal }, chromosome) => {
    if (goal !== null) goalChromosome++;
    let loci = 0;
    const followed = new Map(goalSites.map((site) => [site.beside, site]));
    return goalSites.map((site): AssaySite => {
      const own = markerAt(site);
      // Where the background is followed by descent, a marker serves the locus that lies beside it.
      const served = site.locus === null ? (followed.get(site.marker) ?? site) : site;
      const marker = own === null || isBarred.has(own) ? null : own;
      // The search may spare a marker that has no calls yet, which is all the more reason to order it.
      const cared = served.locus ?? served.spare;
      return {
        marker,
        role: !cared ? 'none' : cared.target !== null ? 'target' : served.flankOf ? 'flank' : 'background',
        target: cared?.target ?? null,
        chromosome,
        positionCm: site.positionCm,
        goalChromosome,
        locus: site.locus === null ? -1 : loci++,
        proven: proven.has(marker ?? ''),
        onPanel: onPanel.has(marker ?? ''),
      };
    });
  });
  const targets = sites.flatMap(({ role, marker }) => (role === 'target' ? (marker ?? []) : []));
  // Without a stored panel, it is what progeny were last run on, if that was more than the genes and their flanks.
  const ran = sites.some((site) => site.proven && site.role === 'background')
    ? names.filter((n) => proven.has(n))
    : names;
  return {
    sites,
    chromosomes: inference.chromosomes.map(({ name }) => name),
    panel: [...new Set([...(panel ?? ran), ...targets]).difference(isBarred)],
  };
}
