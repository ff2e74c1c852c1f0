import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { type AlleleSet, type AlleleTable, ANY_ALLELE, codesOfRow, isSingle } from './allele-table.ts';

/** What a parent can pass on at each marker. */
export interface Gametes {
  alleles: Int32Array;
  /** 1 where `alleles` is the parent's very genotype, and 0 where it only bounds it. */
  certain: Uint8Array;
}

export interface Ancestry {
  /** Plants on a pedigree loop have no entry here. */
  entries: ReadonlyMap<string, PedigreeEntry>;
  rowOf: ReadonlyMap<string, number>;
  /** Each plant's progeny, for every plant that has some. */
  progeny: ReadonlyMap<string, string[]>;
  /** Generations since the farthest founder. */
  depthOf: (id: string) => number;
  /** From the plant's calls, and from its ancestors' where it has none. */
  gametesOf: (id: string | null) => Gametes;
}

export function parentsOf(entry: PedigreeEntry | undefined): string[] {
  return [...new Set([entry?.parent1 ?? null, entry?.parent2 ?? null])].filter((parent) => parent !== null);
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

/** Every plant that these lead to, step by step, and they themselves. */
export function reachableFrom(ids: Iterable<string>, next: (id: string) => readonly string[]): Set<string> {
  const reached = new Set(ids);
  for (const id of reached) for (const other of next(id)) reached.add(other);
  return reached;
}

/** Whether the progeny of two gametes is known for certain: selfing or doubling leaves a heterozygote open. */
export function isForeseeable(first: AlleleSet, second: AlleleSet, direct: boolean): boolean {
  return isSingle(first) && isSingle(second) && (direct || first === second);
}

export function isDirect(entry: PedigreeEntry | undefined): boolean {
  return !entry?.doubledHaploid && !entry?.selfings;
}

function memoised<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

/** The pedigree must have no loop. */
export function ancestryOf(calls: AlleleTable, pedigree: PedigreeEntry[]): Ancestry {
  const entries = new Map(pedigree.map((entry) => [entry.id, entry]));
  const rowOf = new Map(calls.table.samples.map((id, row) => [id, row]));
  const depthOf: Ancestry['depthOf'] = memoised((id) => 1 + Math.max(-1, ...parentsOf(entries.get(id)).map(depthOf)));
  const gametesOf: Ancestry['gametesOf'] = memoised((id) => {
    const alleles = new Int32Array(calls.width).fill(ANY_ALLELE);
    const certain = new Uint8Array(calls.width);
    if (id === null) return { alleles, certain };
    const entry = entries.get(id);
    if (entry !== undefined) {
      const [first, second] = [gametesOf(entry.parent1).alleles, gametesOf(entry.parent2).alleles];
      const direct = isDirect(entry);
      for (let marker = 0; marker < calls.width; marker++) {
        alleles[marker] = first[marker] | second[marker];
        certain[marker] = isForeseeable(first[marker], second[marker], direct) ? 1 : 0;
      }
    }
    const row = rowOf.get(id);
    if (row === undefined) return { alleles, certain };
    const codes = codesOfRow(calls, row);
    for (let marker = 0; marker < calls.width; marker++) {
      const slot = calls.firstSlot[marker] + codes[marker];
      const called = calls.alleles[slot];
      if (called === 0) continue;
      alleles[marker] = calls.dominant[slot] ? alleles[marker] | called : called;
      certain[marker] = 1 - calls.dominant[slot];
    }
    return { alleles, certain };
  });
  return { entries, rowOf, progeny: progenyOf(pedigree), depthOf, gametesOf };
}
