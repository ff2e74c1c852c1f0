import { countCalls } from '../calls/allele-table.ts';
import type { GenotypedFamily } from './families.ts';
import type { Material } from '../material.ts';
import { impossibleSlots, markersMarked } from './mendelian.ts';
import { binomialTail } from '../../inference/significance/significance.ts';

/** The calls of one family that its parents cannot give. */
export interface FamilyConflicts {
  family: GenotypedFamily;
  /** For each of the family's rows, the markers at which its call is impossible. */
  ofPlant: number[][];
}

export function conflictsOf({ calls, checkpoint }: Material, family: GenotypedFamily): FamilyConflicts {
  checkpoint();
  const impossible = impossibleSlots(calls, family.gametes[0].alleles, family.gametes[1].alleles, family.descent);
  return { family, ofPlant: family.rows.map((row) => markersMarked(calls, row, impossible)) };
}

export function withoutRows({ family, ofPlant }: FamilyConflicts, rows: ReadonlySet<number>): FamilyConflicts {
  return {
    family: { ...family, rows: family.rows.filter((row) => !rows.has(row)) },
    ofPlant: ofPlant.filter((_, index) => !rows.has(family.rows[index])),
  };
}

/** How many plants have an impossible call, for each marker where any has. */
export function conflictsByMarker(ofPlant: number[][]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const markers of ofPlant) for (const marker of markers) counts.set(marker, (counts.get(marker) ?? 0) + 1);
  return counts;
}

/** By marker, how many of these plants have a call. */
export function calledByMarker({ calls }: Material, rows: number[]): Int32Array {
  const counts = countCalls(calls, rows);
  const called = new Int32Array(calls.width);
  for (let marker = 0; marker < calls.width; marker++) {
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      if (calls.alleles[slot] !== 0) called[marker] += counts[slot];
    }
  }
  return called;
}

/** A wrong call in a parent makes at least this share of its direct progeny look impossible, if it makes any. */
const SHARE_AFTER_PARENT_ERROR = 0.25;

/** The markers at which so many sibs conflict that the parents' calls are at fault, and not theirs. */
export function sharedConflicts(material: Material, { family, ofPlant }: FamilyConflicts): Map<number, number> {
  if (family.rows.length < 2) return new Map();
  material.checkpoint();
  const called = calledByMarker(material, family.rows);
  const mendelian = family.parents !== null && family.descent !== 'selfed';
  const isShared = ([marker, count]: [number, number]): boolean =>
    count >= 2 &&
    binomialTail(count, called[marker], material.errorRate) < 0.01 / Math.sqrt(material.calls.width) &&
    (!mendelian || binomialTail(called[marker] - count, called[marker], 1 - SHARE_AFTER_PARENT_ERROR) > 1e-4);
  return new Map([...conflictsByMarker(ofPlant)].filter(isShared));
}
