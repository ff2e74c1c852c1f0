import { chainsOf } from '../inference/families/pedigree-model.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';

/**
 * For each plant, the first of them that has the same parents and the same calls on a chromosome, and so the same
 * posterior. In a generation that is typed at a few genes, most have one.
 */
export function firstAlike(inference: AppliedGoal, index: number, plantIds: string[]): Int32Array {
  const { calls, population, founders, inferredParents } = inference;
  const { lineages } = chainsOf(inference);
  const { firstMarker, endMarker } = population.chromosomes[index];
  const { codes, markers } = calls.table;
  const withHash = new Map<number, { at: number; row: number }[]>();
  const haveSameCalls = (one: number, other: number): boolean => {
    for (let marker = firstMarker; marker < endMarker; marker++)
      if (codes[one * markers.length + marker] !== codes[other * markers.length + marker]) return false;
    return calls.phased[one] === calls.phased[other];
  };
  return Int32Array.from(plantIds, (id, at) => {
    const row = calls.rowOf.get(id);
    if (row === undefined || calls.repeats.has(row) || inferredParents.has(id) || founders.includes(id)) return at;
    let hash = 0;
    for (let from = row * markers.length + firstMarker, end = from + endMarker - firstMarker; from < end; from++)
      hash = (Math.imul(hash, 31) + codes[from]) & 0x3fffffff;
    const earlier = withHash.get(hash) ?? [];
    const alike = earlier.find(
      (other) => haveSameCalls(row, other.row) && lineages.of(id) === lineages.of(plantIds[other.at]),
    );
    if (alike === undefined) withHash.set(hash, [...earlier, { at, row }]);
    return alike?.at ?? at;
  });
}
