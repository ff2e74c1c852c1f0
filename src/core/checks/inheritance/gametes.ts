import type { Ancestry } from '../../pedigree/ancestry.ts';
import { descentOf } from '../../pedigree/descent.ts';
import { type AlleleSet, type AlleleTable, ANY_ALLELE, codesOfRow, isSingle } from '../calls/allele-table.ts';

/** What a parent can pass on at each marker. */
export interface Gametes {
  alleles: Int32Array;
  /** 1 where `alleles` is the parent's very genotype, and 0 where it only bounds it. */
  certain: Uint8Array;
}

/** Whether the progeny of two gametes is known for certain: selfing or doubling leaves a heterozygote open. */
export function isForeseeable(first: AlleleSet, second: AlleleSet, direct: boolean): boolean {
  return isSingle(first) && isSingle(second) && (direct || first === second);
}

/** From a plant's calls, and from its ancestors' where it has none. The pedigree must have no loop. */
export function gametesFrom(
  calls: AlleleTable,
  rowOf: ReadonlyMap<string, number>,
  { entries }: Ancestry,
): (id: string | null) => Gametes {
  const known = new Map<string | null, Gametes>();
  function gametesOf(id: string | null): Gametes {
    const gametes = known.get(id) ?? workOut(id);
    known.set(id, gametes);
    return gametes;
  }
  function workOut(id: string | null): Gametes {
    const alleles = new Int32Array(calls.width).fill(ANY_ALLELE);
    const certain = new Uint8Array(calls.width);
    if (id === null) return { alleles, certain };
    const entry = entries.get(id);
    if (entry !== undefined) {
      const [first, second] = [gametesOf(entry.parent1).alleles, gametesOf(entry.parent2).alleles];
      const direct = descentOf(entry) === 'direct';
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
  }
  return gametesOf;
}
