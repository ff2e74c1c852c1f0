import type { AppliedGoal } from '../objective/apply-goal.ts';
import { desirableCopies } from '../objective/marginals.ts';
import { extentOf } from '../genome/map.ts';
import type { Drag, LinkageDrag } from './linkage-drag.ts';

/** As `linkageDragOf` for each target, from the loci that follow the elites' genome. Null where the goal has none. */
export function dragByDescent(inference: AppliedGoal, id: string): LinkageDrag[] {
  const { chromosomes, population, placedTargets } = inference;
  const copies = desirableCopies(inference, id);
  const loci = chromosomes
    .flatMap(({ sites }, chromosome) => sites.flatMap((site) => (site.locus === null ? [] : { ...site, chromosome })))
    .map((locus, at) => ({ ...locus, isClean: copies[at].copies[2] >= 0.5 }));
  return placedTargets.map(({ chromosome, startCm, endCm }) => {
    const own = loci.filter((locus) => locus.chromosome === chromosome && locus.beside !== undefined);
    if (own.length === 0) return { left: null, right: null };
    const walk = (step: 1 | -1, edgeCm: number, lastCm: number): Drag => {
      let dragCm = 0;
      for (const { positionCm, isClean } of step === 1 ? own : own.toReversed()) {
        const distanceCm = step * (positionCm - edgeCm);
        if (distanceCm > 0 && isClean) return { dragCm, atMostCm: distanceCm, ended: true };
        dragCm = Math.max(dragCm, distanceCm);
      }
      return { dragCm, atMostCm: Math.max(0, step * (lastCm - edgeCm)), ended: false };
    };
    const extent = extentOf(population.chromosomes[chromosome]);
    return { left: walk(-1, startCm, extent.startCm), right: walk(1, endCm, extent.endCm) };
  });
}
