import type { PedigreeEntry } from '../../genome/pedigree.ts';
import type { Action } from './finding.ts';
import { describeParents, nameOrCount } from './phrases.ts';

export function excludePlants(plants: string[]): Action {
  return {
    kind: 'exclude',
    label: `Exclude ${nameOrCount(plants, 'plant')}`,
    corrections: plants.map((plant) => ({ kind: 'exclude-plant', plant })),
  };
}

export function excludeMarkers(markers: string[]): Action {
  return {
    kind: 'exclude',
    label: `Exclude ${nameOrCount(markers, 'marker')}`,
    corrections: markers.map((marker) => ({ kind: 'exclude-marker', marker })),
  };
}

/** Each plant keeps the rest of its entry: a doubled haploid of other parents is still a doubled haploid. */
export function setParents(
  plants: string[],
  [parent1, parent2]: [string | null, string | null],
  entries: ReadonlyMap<string, PedigreeEntry>,
): Action {
  return {
    kind: 'set-parents',
    label: `Record as ${describeParents([parent1, parent2])}`,
    corrections: plants.map((id) => ({ kind: 'set-parents', entry: { ...entries.get(id), id, parent1, parent2 } })),
  };
}
