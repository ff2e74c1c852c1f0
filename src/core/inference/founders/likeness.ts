/** Counts how a plant's calls compare with those of some founders. */
import { codeAt, NO_ALLELE, type NumberedCalls } from '../numbered-calls.ts';

/** A plant's calls against those of some founders, over the markers where it and all of them are called. */
export interface Likeness {
  called: number;
  heterozygous: number;
  /** With an allele that the first founder lacks. */
  unlikeFirst: number;
  /** With no allele of the first founder. */
  oppositeToFirst: number;
  /** With an allele that every one of the founders lacks. */
  foreign: number;
  /** Where the founders differ, and how often along those the plant changes between like and unlike the first. */
  informative: number;
  switches: number;
}

export function likenessTo(calls: NumberedCalls, founderRows: number[]): (row: number) => Likeness {
  // Alleles as bits; those past 31 share bits, which can only make a plant look less foreign.
  const bitsOf = (row: number, marker: number): number => {
    const code = codeAt(calls, row, marker);
    const { first, second } = calls.markers[marker];
    return second[code] === NO_ALLELE ? 0 : (1 << first[code]) | (1 << second[code]);
  };
  const ofFirst = Int32Array.from(calls.markers, (_, marker) =>
    founderRows.length === 0 ? -1 : bitsOf(founderRows[0], marker),
  );
  const ofAll = ofFirst.map((bits, marker) =>
    founderRows.reduce((all, row) => (all === 0 || bitsOf(row, marker) === 0 ? 0 : all | bitsOf(row, marker)), bits),
  );
  return (row) => {
    const likeness = {
      called: 0,
      heterozygous: 0,
      unlikeFirst: 0,
      oppositeToFirst: 0,
      foreign: 0,
      informative: 0,
      switches: 0,
    };
    let wasUnlike = -1;
    for (let marker = 0; marker < ofAll.length; marker++) {
      const own = bitsOf(row, marker);
      if (own === 0 || ofAll[marker] === 0) continue;
      const unlike = +((own & ~ofFirst[marker]) !== 0);
      likeness.called++;
      likeness.heterozygous += +((own & (own - 1)) !== 0);
      likeness.unlikeFirst += unlike;
      likeness.oppositeToFirst += +((own & ofFirst[marker]) === 0);
      likeness.foreign += +((own & ~ofAll[marker]) !== 0);
      if (ofAll[marker] === ofFirst[marker]) continue;
      likeness.informative++;
      likeness.switches += +(wasUnlike === 1 - unlike);
      wasUnlike = unlike;
    }
    return likeness;
  };
}

/** Whether `count` of `called` calls are more than wrong calls would give, with room for a lab worse than stated. */
export function beyondError(count: number, called: number, errorRate: number): boolean {
  const expected = 2 * errorRate * called;
  return count > expected + 4 * Math.sqrt(expected);
}
