import { parentsOf, type PedigreeEntry } from './pedigree.ts';

/** A pedigree indexed both ways, for walking up and down it. */
export interface Ancestry {
  entries: ReadonlyMap<string, PedigreeEntry>;
  /** Each plant's progeny, for every plant that has some. */
  progeny: ReadonlyMap<string, string[]>;
}

export function progenyOf(entries: Iterable<PedigreeEntry>): Map<string, string[]> {
  const progeny = new Map<string, string[]>();
  for (const entry of entries) {
    for (const parent of parentsOf(entry)) {
      if (!progeny.has(parent)) progeny.set(parent, []);
      progeny.get(parent)?.push(entry.id);
    }
  }
  return progeny;
}

export function ancestryOf(pedigree: PedigreeEntry[]): Ancestry {
  return { entries: new Map(pedigree.map((entry) => [entry.id, entry])), progeny: progenyOf(pedigree) };
}

/** Every plant that these lead to, step by step, and they themselves. */
export function reachableFrom(ids: Iterable<string>, next: (id: string) => readonly string[]): Set<string> {
  const reached = new Set(ids);
  for (const id of reached) for (const other of next(id)) reached.add(other);
  return reached;
}

/** The sets of plants that are each other's ancestors, each in the pedigree's order. */
export function pedigreeLoops(pedigree: PedigreeEntry[]): string[][] {
  const { entries, progeny } = ancestryOf(pedigree);
  // Peeling off each plant whose parents are all gone leaves the loops and what descends from them.
  const left = new Set(entries.keys());
  const isFree = (id: string): boolean => left.has(id) && parentsOf(entries.get(id)).every((each) => !left.has(each));
  const queue = [...left];
  for (const id of queue) {
    if (!isFree(id)) continue;
    left.delete(id);
    for (const child of progeny.get(id) ?? []) queue.push(child);
  }
  const up = (id: string): string[] => parentsOf(entries.get(id)).filter((parent) => left.has(parent));
  const loops: string[][] = [];
  for (const id of left) {
    const ancestors = reachableFrom(up(id), up);
    if (!ancestors.has(id)) continue;
    const descendants = reachableFrom([id], (each) => progeny.get(each) ?? []);
    const loop = [...left].filter((each) => ancestors.has(each) && descendants.has(each));
    loops.push(loop);
    for (const member of loop) left.delete(member);
  }
  return loops;
}
