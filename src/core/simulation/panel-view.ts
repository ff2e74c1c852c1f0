/** Future plants are selected, and a programme is stopped, by what the panel shows alone. */
import { assaysOf } from '../advice/orders/assays.ts';
import { type AppliedGoal, applyGoal } from '../objective/apply-goal.ts';
import { hasToleratedLoci } from '../objective/demands.ts';
import type { LabArrangement } from './start.ts';

/** A background marker this near to one that shows the same founders tells a forecast nothing more. */
const CLOSEST_CM = 2.5;
/** Within this of a target each marker is a step towards a clean flank. */
const BESIDE_TARGET_CM = 3;

/** The panel's markers, but for those that a dense one can spare. */
function followedMarkers({ chromosomes, population, founderAlleles }: AppliedGoal, panel: Set<string>): Set<string> {
  const followed = new Set(panel);
  const haplotypes = founderAlleles.haplotypes.flat();
  for (const { sites } of chromosomes) {
    const targets = sites.filter(({ locus }) => locus !== null && locus.target !== null);
    const lastCm = new Map<string, number>();
    for (const { marker, locus, spare, positionCm, desirable, flankOf } of sites) {
      const name = population.table.markers[marker];
      if ((locus ?? spare)?.target !== null || flankOf !== undefined || !panel.has(name)) continue;
      if (targets.some((target) => Math.abs(target.positionCm - positionCm) <= BESIDE_TARGET_CM)) continue;
      const shows = haplotypes.map((alleles) => +desirable.includes(alleles[marker])).join('');
      if (positionCm - (lastCm.get(shows) ?? -Infinity) < CLOSEST_CM) followed.delete(name);
      else lastCm.set(shows, positionCm);
    }
  }
  return followed;
}

/** The goal laid over the panel's markers, and those that the simulated lab calls. */
export function panelView(
  own: AppliedGoal,
  { panel, barred }: LabArrangement,
): { inference: AppliedGoal; called: Set<string> } {
  const all = new Set(assaysOf(own, panel, barred).panel);
  const called = followedMarkers(own, all);
  // Without a tolerance every marker must be clean, and so stays a locus.
  const markers = own.chromosomes.some(({ goal }) => goal !== null && hasToleratedLoci(goal)) ? called : all;
  const loci = own.chromosomes.flatMap(({ sites }) => sites.flatMap(({ locus, spare }) => locus ?? spare ?? []));
  const isWhole = loci.every(({ name, target }) => target !== null || markers.has(name));
  return { inference: isWhole ? own : applyGoal(own, own.goal, { markers, alone: true }), called };
}
