import { type FieldCross, hasParents } from '../../../core/field/field-cross.ts';
import { generationNamed } from '../../../core/field/generation-names.ts';
import { crossesOfProgeny, pedigreeEntryOf } from '../../../core/field/progeny-parents.ts';
import type { PedigreeEntry } from '../../../core/pedigree/pedigree.ts';
import type { Batch, Programme } from '../../../core/population/programme.ts';
import { generationsFromFounders } from '../../../core/pedigree/depth.ts';

/** What the project knows of descent, with the arriving files in it. */
export interface Kinship {
  /** Those from before the import, oldest first, each with the plants that it was the first to list. */
  generations: { name: string; plants: string[] }[];
  entries: Map<string, PedigreeEntry>;
  crosses: FieldCross[];
  founders: string[];
}

export interface Placement {
  name: string;
  /** Why the plants join this generation; null if they start it. */
  reason: string | null;
}

export function kinshipOf(before: Programme, after: Programme, crosses: FieldCross[], founders: string[]): Kinship {
  const seen = new Set<string>();
  const names = new Set(before.batches.flatMap(({ name, retest }) => (retest ? [] : name)));
  const generations = after.batches.flatMap(({ name, table }) => {
    if (!names.has(name)) return [];
    const plants = table.samples.filter((id) => !seen.has(id));
    for (const id of plants) seen.add(id);
    return { name, plants };
  });
  const genotyped = after.batches.flatMap(({ table }) => table.samples);
  const entries = [
    ...[...crossesOfProgeny(genotyped, crosses)].map(([id, cross]) => pedigreeEntryOf(id, cross)),
    ...after.pedigree,
    ...after.corrections.flatMap((each) => (each.kind === 'set-parents' ? each.entry : [])),
  ];
  return { generations, entries: new Map(entries.map((entry) => [entry.id, entry])), crosses, founders };
}

export function ancestorsOf(ids: string[], entries: Kinship['entries']): Set<string> {
  const parentsOf = (id: string): string[] =>
    [entries.get(id)?.parent1, entries.get(id)?.parent2].filter((parent) => typeof parent === 'string');
  const found = new Set(ids.flatMap(parentsOf));
  for (const id of found) for (const parent of parentsOf(id)) found.add(parent);
  return found;
}

/** The season whose crosses gave most of these plants, by their ids or else by their parents. */
function seasonOf(ids: string[], { entries, crosses }: Kinship): string | undefined {
  const byId = crossesOfProgeny(ids, crosses);
  const seasons = ids.flatMap((id) => {
    const { parent1, parent2 } = entries.get(id) ?? {};
    const cross = byId.get(id) ?? crosses.findLast((each) => hasParents(each, parent1 ?? '', parent2 ?? ''));
    return cross?.season ?? [];
  });
  return [...Map.groupBy(seasons, (season) => season)].find(([, some]) => 2 * some.length > ids.length)?.[0];
}

function familyOf(id: string, { entries }: Kinship): string | null {
  const { parent1 = null, parent2 = null, selfings = 0, doubledHaploid = false } = entries.get(id) ?? {};
  return (parent1 ?? parent2) === null ? null : JSON.stringify([[parent1, parent2].sort(), selfings, doubledHaploid]);
}

/** Whether the plants descend from one of the latest generation that is no founder, or it holds only founders. */
function descendFromLatest(ids: string[], { generations, entries, founders }: Kinship): boolean {
  const ancestors = ancestorsOf(ids, entries);
  const bred = (generations.at(-1)?.plants ?? []).filter((id) => !founders.includes(id));
  return bred.length === 0 || bred.some((id) => ancestors.has(id));
}

function isNamedLater(name: string, other: string): boolean {
  return (generationNamed(name) ?? -Infinity) > (generationNamed(other) ?? Infinity);
}

/** Whether anything shows that the new plants of a batch come after the latest generation. */
export function followsLatest(name: string, fresh: string[], kinship: Kinship): boolean {
  return isNamedLater(name, kinship.generations.at(-1)?.name ?? '') || descendFromLatest(fresh, kinship);
}

function placeAsParents(ids: string[], { generations, entries, founders }: Kinship): Placement | undefined {
  const ancestors = generations.map(({ plants }) => ancestorsOf(plants, entries));
  if (!ids.every((id) => founders.includes(id) || ancestors.some((some) => some.has(id)))) return undefined;
  const firstProgeny = ancestors.findIndex((some) => ids.some((id) => some.has(id)));
  const home = generations.at(Math.max(0, firstProgeny - 1));
  return home && { name: home.name, reason: 'are founders or parents of earlier plants' };
}

function placeByFamily(name: string, fresh: string[], kinship: Kinship): Placement | undefined {
  const { entries } = kinship;
  // An F2 and an F3 may both be listed under the founders of their cross.
  const generations = kinship.generations.filter((each) => !isNamedLater(name, each.name));
  const families = fresh.map((id) => familyOf(id, kinship));
  const ofSibs = generations.findLast(({ plants }) => {
    const own = new Set(plants.map((id) => familyOf(id, kinship)));
    return 2 * families.filter((family) => family !== null && own.has(family)).length > fresh.length;
  });
  if (ofSibs !== undefined) return { name: ofSibs.name, reason: 'have sibs there' };
  const latest = generations.find((each) => each === kinship.generations.at(-1));
  if (latest === undefined) return undefined;
  const [depth, latestDepth] = [fresh, latest.plants].map((ids) => generationsFromFounders([...entries.values()], ids));
  return depth !== null && depth === latestDepth
    ? { name: latest.name, reason: 'are as many generations from the founders' }
    : undefined;
}

/** The generation that a batch belongs to if the user names none. Undefined if only its file's name can tell. */
export function placeBatch({ name, table }: Batch, fresh: string[], kinship: Kinship): Placement | undefined {
  if (fresh.length === 0) return undefined;
  const asParents = placeAsParents(table.samples, kinship);
  if (asParents !== undefined) return asParents;
  const season = seasonOf(fresh, kinship);
  if (season === undefined) return placeByFamily(name, fresh, kinship);
  const home = kinship.generations.findLast(({ plants }) => seasonOf(plants, kinship) === season);
  return { name: home?.name ?? season, reason: home === undefined ? null : `come from the crosses of ${season} too` };
}

/** The first batch that a new generation must go before: one that descends from its plants, or retests them. */
export function followerOf(fresh: string[], { batches }: Programme, kinship: Kinship): string | undefined {
  const own = new Set(fresh.filter((id) => !kinship.founders.includes(id)));
  const depthOf = (ids: string[]): number => generationsFromFounders([...kinship.entries.values()], ids) ?? NaN;
  return batches.find(({ name, retest, table: { samples } }) => {
    if (retest) return 2 * samples.filter((id) => own.has(id)).length > samples.length;
    const plants = kinship.generations.find((each) => each.name === name)?.plants ?? [];
    return !ancestorsOf(plants, kinship.entries).isDisjointFrom(own) && depthOf(fresh) < depthOf(plants);
  })?.name;
}
