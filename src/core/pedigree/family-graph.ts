import { parentsOf, type PedigreeEntry } from './pedigree.ts';
import { ancestryOf, reachableFrom } from './ancestry.ts';
import { describeDescent } from './descent.ts';

/** One box of the pedigree: a family as a whole, or a plant that matters by itself. */
export interface PedigreeNode {
  key: string;
  kind: 'plant' | 'family';
  plants: string[];
  /** Null for a founder, and for plants with no pedigree. */
  descent: string | null;
  /** The plants' parents, female first; one for a self. */
  parents: string[];
  /** The imports that first had calls of its plants. Empty if none was genotyped. */
  imports: string[];
  /** The keys of the nodes that lead to it: its parents, or for a plant with sibs, its family. */
  from: string[];
}

export interface PedigreeSource {
  pedigree: PedigreeEntry[];
  /** Every genotyped plant, with the import that first had it. */
  importOf: ReadonlyMap<string, string>;
  founders: string[];
}

export function plantKey(id: string): string {
  return `plant:${id}`;
}

/**
 * Thousands of plants make a few hundred nodes: sibs are one node, and only founders, parents, only children and the
 * plant in focus stand alone. With a focus, only its ancestors, its descendants and their other parents are kept.
 */
export function familyGraph({ pedigree, importOf, founders }: PedigreeSource, focus: string | null): PedigreeNode[] {
  const { entries, progeny } = ancestryOf(pedigree);
  const up = (id: string): string[] => parentsOf(entries.get(id));
  const everyone = [...new Set([...founders, ...importOf.keys(), ...entries.keys(), ...progeny.keys()])];
  const line =
    focus === null
      ? null
      : new Set([...reachableFrom([focus], up), ...reachableFrom([focus], (id) => progeny.get(id) ?? [])]);
  const isRoot = (id: string): boolean => up(id).length === 0 && (founders.includes(id) || progeny.has(id));
  const sibships = Map.groupBy(everyone, (id) => {
    const entry = entries.get(id);
    if (isRoot(id)) return plantKey(id);
    const how = [
      up(id).toSorted(),
      entry?.parent1 === entry?.parent2,
      entry?.selfings ?? 0,
      entry?.doubledHaploid ?? false,
    ];
    return `family:${JSON.stringify(up(id).length === 0 ? [importOf.get(id), entries.has(id)] : how)}`;
  });
  const nodeOf = (key: string, kind: PedigreeNode['kind'], plants: string[], from: string[]): PedigreeNode => {
    const entry = entries.get(plants[0]);
    const parents = up(plants[0]);
    const imports = [...new Set(plants.flatMap((id) => importOf.get(id) ?? []))];
    return {
      key,
      kind,
      plants,
      parents,
      imports,
      from,
      descent: entry && parents.length > 0 ? describeDescent(entry) : null,
    };
  };

  const kept = [...sibships].filter(([, sibs]) => line === null || sibs.some((id) => line.has(id)));
  const nodes = kept.flatMap(([key, sibs]) => {
    const from = up(sibs[0]).map(plantKey);
    if (sibs.length === 1) return [nodeOf(plantKey(sibs[0]), 'plant', sibs, from)];
    const alone = sibs.filter((id) => id === focus || (progeny.has(id) && (line?.has(id) ?? true)));
    return [nodeOf(key, 'family', sibs, from), ...alone.map((id) => nodeOf(plantKey(id), 'plant', [id], [key]))];
  });
  const drawn = new Set(nodes.map(({ key }) => key));
  const mates = new Set(nodes.flatMap(({ parents }) => parents).filter((id) => !drawn.has(plantKey(id))));
  return [...nodes, ...[...mates].map((id) => nodeOf(plantKey(id), 'plant', [id], []))];
}

/** The latest nodes and all that they descend from, up to about `most` nodes in all. */
export function latestPart(nodes: PedigreeNode[], most: number): PedigreeNode[] {
  if (nodes.length <= most) return nodes;
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const kept = new Set<string>();
  for (const { key } of nodes.toReversed()) {
    if (kept.size >= most) break;
    for (const each of reachableFrom([key], (next) => (kept.has(next) ? [] : (byKey.get(next)?.from ?? []))))
      kept.add(each);
  }
  return nodes.filter(({ key }) => kept.has(key));
}

/** The keys of a node, its ancestors and its descendants. */
export function lineOf(nodes: PedigreeNode[], key: string): Set<string> {
  const from = new Map(nodes.map((node) => [node.key, node.from]));
  const links = Map.groupBy(
    nodes.flatMap((node) => node.from.map((source) => ({ source, to: node.key }))),
    ({ source }) => source,
  );
  return new Set([
    ...reachableFrom([key], (each) => from.get(each) ?? []),
    ...reachableFrom([key], (each) => links.get(each)?.map(({ to }) => to) ?? []),
  ]);
}
