import { InputError } from '../text/input-error.ts';
import { parentsOf, type PedigreeEntry } from './pedigree.ts';

/** The entries of the plants that have a parent on record, every parent before its progeny. */
export type Parentage = Map<string, PedigreeEntry>;

/** What lies behind a founder that the goal names is left out: its genome is what the others are mosaics of. */
export function orderPedigree(pedigree: PedigreeEntry[], founders: string[]): Parentage {
  const entries = new Map(
    pedigree
      .filter((entry) => parentsOf(entry).length > 0 && !founders.includes(entry.id))
      .map((entry) => [entry.id, entry]),
  );
  const ordered: Parentage = new Map();
  for (const start of entries.values()) {
    const line = ordered.has(start.id) ? [] : [start];
    while (line.length > 0) {
      const entry = line[line.length - 1];
      const next = parentsOf(entry)
        .map((id) => entries.get(id))
        .find((parent) => parent !== undefined && !ordered.has(parent.id));
      if (next === undefined) {
        ordered.set(entry.id, entry);
        line.pop();
      } else if (line.includes(next)) {
        const loop = [...line.slice(line.indexOf(next)), next].map(({ id }) => id).join(' comes from ');
        throw new InputError(
          { plant: next.id },
          `The pedigree has a loop: ${loop}.`,
          'Correct the parents of one of these plants.',
        );
      } else {
        line.push(next);
      }
    }
  }
  return ordered;
}

/** For each parent, how many of its direct progeny pass the test. */
export function countProgeny(parentage: Parentage, counts: (id: string) => boolean): Map<string, number> {
  const progeny = new Map<string, number>();
  for (const entry of parentage.values()) {
    for (const parent of parentsOf(entry)) progeny.set(parent, (progeny.get(parent) ?? 0) + +counts(entry.id));
  }
  return progeny;
}

/**
 * For each parent, how many of its direct progeny pass the test or have descendants that do. A line of descent ends at
 * a plant that `stopsAt`, which is asked about each parent once its own count is known.
 */
export function countLines(
  parentage: Parentage,
  counts: (id: string) => boolean,
  stopsAt: (id: string, lines: number) => boolean = () => false,
): Map<string, number> {
  const lines = new Map<string, number>();
  for (const entry of [...parentage.values()].reverse()) {
    const own = lines.get(entry.id) ?? 0;
    const isLine = counts(entry.id) || (own > 0 && !stopsAt(entry.id, own));
    for (const parent of parentsOf(entry)) lines.set(parent, (lines.get(parent) ?? 0) + +isLine);
  }
  return lines;
}
