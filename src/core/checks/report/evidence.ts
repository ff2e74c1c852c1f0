import { callAt, formatCall } from '../../genome/calls.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';
import type { EvidenceTable } from '../finding.ts';

export function callText({ calls, rowOf }: Material, id: string, marker: number): string {
  const row = rowOf.get(id);
  return row === undefined ? 'not genotyped' : formatCall(callAt(calls.table, row, marker)) || 'no call';
}

export function placeText({ population, mapped }: Material, marker: number): string {
  if (!mapped) return '';
  const { chromosome, positionCm } = population.markers[marker];
  return `${chromosome}, ${positionCm.toFixed(1)} cM`;
}

const EXAMPLES = 8;

/** The calls of some plants side by side, at a few of the markers. */
export function callsSideBySide(material: Material, what: string, ids: string[], markers: number[]): EvidenceTable {
  const shown = spreadOver(markers, EXAMPLES);
  const plants = [...new Set(ids)].filter((id) => material.rowOf.has(id));
  return {
    caption: shown.length < markers.length ? `${shown.length} of the ${markers.length} ${what}` : `The ${what}`,
    columns: ['Marker', 'Place', ...plants],
    rows: shown.map((marker) => [
      material.calls.table.markers[marker],
      placeText(material, marker),
      ...plants.map((id) => callText(material, id, marker)),
    ]),
  };
}

/**
 * The plants whose calls say what a family's parents can give: they themselves, or their nearest genotyped ancestors.
 */
export function genotypedParentsOf({ ancestry, rowOf }: Material, family: GenotypedFamily): string[] {
  const nearest = new Set(family.sides.flat());
  for (const id of nearest) {
    const entry = ancestry.entries.get(id);
    if (rowOf.has(id) || entry === undefined) continue;
    for (const parent of [entry.parent1, entry.parent2]) if (parent !== null) nearest.add(parent);
  }
  return [...nearest].filter((id) => rowOf.has(id));
}
