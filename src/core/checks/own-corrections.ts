/** Corrections that the user makes from what they know, where no finding proposes them. */
import type { Goal } from '../goal/goal.ts';
import { listNames } from '../text/names.ts';
import type { Correction, Programme } from '../population/programme.ts';
import { InputError } from '../text/input-error.ts';
import { excludeMarkers, excludePlants, neededByGoal, setParents } from './report/actions.ts';
import { parentsOf, type PedigreeEntry } from '../pedigree/pedigree.ts';
import { reachableFrom } from '../pedigree/ancestry.ts';

export interface Exclusion {
  plants: string[];
  markers: string[];
}

export interface Parentage {
  plants: string[];
  /** Null for a parent that is not known. */
  parent1: string | null;
  parent2: string | null;
}

export function correctedEntries({ pedigree, corrections }: Programme): Map<string, PedigreeEntry> {
  const corrected = corrections.flatMap((each) => (each.kind === 'set-parents' ? each.entry : []));
  return new Map([...pedigree, ...corrected].map((entry) => [entry.id, entry]));
}

/** Every plant that has calls or that the pedigree names. */
export function plantNamesOf(programme: Programme): string[] {
  return [
    ...new Set([
      ...programme.batches.flatMap(({ table }) => [...(table.allelesNameFounders ? ['A', 'B'] : []), ...table.samples]),
      ...[...correctedEntries(programme).values()].flatMap((entry) => [entry.id, ...parentsOf(entry)]),
    ]),
  ];
}

function requireAmong(known: Iterable<string>, names: string[], noun: string): void {
  const set = new Set(known);
  const unknown = names.filter((name) => !set.has(name));
  if (unknown.length === 0) return;
  throw new InputError({}, `The project has no ${noun} named ${listNames(unknown)}.`, 'Check the spelling.');
}

export function exclusionsOf(programme: Programme, goal: Goal, { plants, markers }: Exclusion): Correction[] {
  const tables = programme.batches.map(({ table }) => table);
  requireAmong(
    tables.flatMap(({ samples }) => samples),
    plants,
    'genotyped plant',
  );
  requireAmong(
    [...tables.flatMap((table) => table.markers), ...programme.map.entries.map(({ marker }) => marker)],
    markers,
    'marker',
  );
  const needed = [...plants.filter(neededByGoal(goal, 'plant')), ...markers.filter(neededByGoal(goal, 'marker'))];
  if (needed.length > 0) {
    throw new InputError(
      {},
      `The goal needs ${listNames(needed)}.`,
      'Change the goal first, or exclude only the others.',
    );
  }
  const inForce = new Set(programme.corrections.map((each) => JSON.stringify(each)));
  return [...excludePlants(plants).corrections, ...excludeMarkers(markers).corrections].filter(
    (each) => !inForce.has(JSON.stringify(each)),
  );
}

export function parentCorrectionsOf(programme: Programme, { plants, parent1, parent2 }: Parentage): Correction[] {
  const parents = [parent1, parent2].filter((parent) => parent !== null);
  requireAmong(plantNamesOf(programme), [...plants, ...new Set(parents)], 'plant');
  const entries = correctedEntries(programme);
  const ancestors = reachableFrom(parents, (id) => parentsOf(entries.get(id)));
  const looped = plants.filter((id) => ancestors.has(id));
  if (looped.length > 0) {
    throw new InputError({}, `With those parents, ${looped[0]} would be its own ancestor.`, 'Choose older plants.');
  }
  const changed = plants.filter((id) => entries.get(id)?.parent1 !== parent1 || entries.get(id)?.parent2 !== parent2);
  return setParents(changed, [parent1, parent2], entries).corrections;
}
