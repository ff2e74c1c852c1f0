/** Finds the plants whose calls contradict their parents on record, so that the pedigree is not believed of them. */
import type { Parentage } from '../../pedigree/parentage.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Population } from '../../population/population.ts';
import { codeAt, NO_ALLELE, type NumberedCalls, ratesAt } from '../numbered-calls.ts';
import { alarmThreshold, binomialTail } from '../significance/significance.ts';
import type { KnownAlleles } from './known-alleles.ts';

const ANY_ALLELE = -1;

/** What each plant can pass on at each marker, as bits; alleles past 31 share bits, which can only excuse a call. */
function gametesIn(
  { calls, founders, founderAlleles }: KnownAlleles,
  parentage: Parentage,
): (id: string | null) => Int32Array {
  const known = new Map<string | null, Int32Array>();
  const gametesOf = (id: string | null): Int32Array => known.get(id) ?? workOut(id);
  function workOut(id: string | null): Int32Array {
    const [row, entry] = [calls.rowOf.get(id ?? ''), parentage.get(id ?? '')];
    const inherited = entry && [entry.parent1, entry.parent2].map(gametesOf);
    // A founder's calls may have been overruled already.
    const haplotypes = founderAlleles.haplotypes[founders.indexOf(id ?? '')];
    const alleles = Int32Array.from(calls.markers, ({ first, second }, marker) => {
      const possible = inherited === undefined ? ANY_ALLELE : inherited[0][marker] | inherited[1][marker];
      const code = row === undefined ? 0 : codeAt(calls, row, marker);
      if (row === undefined || second[code] === NO_ALLELE) return possible;
      if (haplotypes !== undefined) return (1 << haplotypes[0][marker]) | (1 << haplotypes[1][marker]);
      const mayHideOne = first[code] === second[code] && ratesAt(calls, row, marker).heterozygoteAsHomozygote > 0;
      return (1 << first[code]) | (1 << second[code]) | (mayHideOne ? possible : 0);
    });
    known.set(id, alleles);
    return alleles;
  }
  return gametesOf;
}

// What a call is to a pair of parents, as flags.
const CALLED = 1;
/** They cannot give its alleles in the file's order, or in the other. With both, the call is impossible. */
const [NOT_AS_WRITTEN, NOT_TURNED] = [2, 4];
const IMPOSSIBLE = NOT_AS_WRITTEN | NOT_TURNED;
/** The marker is heterozygous in a parent. In a late backcross, a self shows only at these few. */
const SEGREGATING = 8;
/** An impossible homozygote of the first or the second parent's allele, which may be half of a heterozygote. */
const ONLY_OF = [16, 32];
/** A heterozygote, half of which would be such a homozygote. */
const COULD_LEAVE_ONLY = [64, 128];

/** By marker and code. */
function flagsOfCalls(
  calls: NumberedCalls,
  offsets: Int32Array,
  entry: PedigreeEntry,
  gametes: Int32Array[],
): Uint8Array {
  const flags = new Uint8Array(offsets[calls.markers.length]);
  const inbred = Boolean(entry.selfings || entry.doubledHaploid);
  calls.markers.forEach(({ first, second }, marker) => {
    const egg = inbred ? gametes[0][marker] | gametes[1][marker] : gametes[0][marker];
    const pollen = inbred ? egg : gametes[1][marker];
    const segregates =
      (egg !== ANY_ALLELE && (egg & (egg - 1)) !== 0) || (pollen !== ANY_ALLELE && (pollen & (pollen - 1)) !== 0);
    for (let code = 1; code < first.length; code++) {
      if (second[code] === NO_ALLELE) continue;
      const [a, b] = [1 << first[code], 1 << second[code]];
      let flag =
        CALLED |
        (segregates ? SEGREGATING : 0) |
        (a & egg && b & pollen ? 0 : NOT_AS_WRITTEN) |
        (b & egg && a & pollen ? 0 : NOT_TURNED);
      if (entry.doubledHaploid && a !== b) flag |= IMPOSSIBLE;
      if ((a | b) & egg & ~pollen) flag |= (a === b ? ONLY_OF : COULD_LEAVE_ONLY)[0];
      if ((a | b) & pollen & ~egg) flag |= (a === b ? ONLY_OF : COULD_LEAVE_ONLY)[1];
      flags[offsets[marker] + code] = flag;
    }
  });
  return flags;
}

/** Samples differ in depth, so one may have this many times its import's share of undercalled heterozygotes. */
const SHALLOW = 1.3;
/** A few flipped markers, or wrong calls of a parent, make the same calls impossible in many sibs. */
const SHARED_BY = 0.2;
const MOST_SHARED = 0.08;

/** That errors alone leave a plant with calls as unlike its parents' as these. */
function chanceOfCalls(
  calls: NumberedCalls,
  row: number,
  flags: Uint8Array,
  isShared: (marker: number) => boolean,
): number {
  let [called, segregating, own, ownSegregating, shared, undercallRate] = [0, 0, 0, 0, 0, 0];
  const [halves, wholes] = [
    [0, 0],
    [0, 0],
  ];
  flags.forEach((flag, marker) => {
    if (flag === 0) return;
    called++;
    if (flag & SEGREGATING) segregating++;
    const undercalled = calls.undercallRate === 0 ? 0 : ratesAt(calls, row, marker).heterozygoteAsHomozygote;
    if (undercalled > 0 && flag >= ONLY_OF[0]) {
      undercallRate = Math.max(undercallRate, undercalled);
      for (const side of [0, 1]) {
        if (flag & ONLY_OF[side]) halves[side]++;
        if (flag & COULD_LEAVE_ONLY[side]) wholes[side]++;
      }
      if (flag & (ONLY_OF[0] | ONLY_OF[1])) return;
    }
    if ((flag & IMPOSSIBLE) !== IMPOSSIBLE) return;
    if (isShared(marker)) shared++;
    else [own, ownSegregating] = [own + 1, ownSegregating + +((flag & SEGREGATING) !== 0)];
  });
  // A call is impossible through an error in the plant, or, about as often in all, in one of its two parents.
  const rate = Math.min(0.5, 2 * calls.errorRate);
  const halved = Math.min(0.9, SHALLOW * undercallRate + rate) / 2;
  const chances = [
    binomialTail(own + (shared > MOST_SHARED * called || rate === 0 ? shared : 0), called, rate),
    binomialTail(ownSegregating, segregating, rate),
    ...[0, 1].map((side) => binomialTail(halves[side], halves[side] + wholes[side], halved / (1 - halved))),
  ];
  return Math.min(1, chances.length * Math.min(...chances));
}

export interface Contradictions {
  /** The plants with more impossible calls than errors explain, but for those whose parents the user has set. */
  misfits: string[];
  /** The phased rows with any call, or any chromosome's phase, that their parents cannot give. */
  contradicted: Set<number>;
}

export function findContradictions(known: KnownAlleles, parentage: Parentage, population: Population): Contradictions {
  const { calls } = known;
  const width = calls.markers.length;
  const offsets = new Int32Array(width + 1);
  calls.markers.forEach(({ first }, marker) => (offsets[marker + 1] = offsets[marker] + first.length));
  const gametesOf = gametesIn(known, parentage);
  const families = Map.groupBy(
    [...parentage.values()].filter(({ id }) => calls.rowOf.has(id)),
    ({ parent1, parent2, selfings, doubledHaploid }) => JSON.stringify([parent1, parent2, selfings, doubledHaploid]),
  );
  const contradicted = new Set<number>();
  const chances = new Map<string, number>();
  const { codes } = calls.table;
  for (const sibs of families.values()) {
    const flags = flagsOfCalls(calls, offsets, sibs[0], [sibs[0].parent1, sibs[0].parent2].map(gametesOf));
    const rows = sibs.map(({ id }) => calls.rowOf.get(id) ?? -1);
    const [calledAt, impossibleAt] = [new Int32Array(width), new Int32Array(width)];
    const impossibleOf = rows.map((row) => {
      let impossible = 0;
      for (const { firstMarker, endMarker } of population.chromosomes) {
        let seen = 0;
        for (let marker = firstMarker, at = row * width + marker; marker < endMarker; marker++) {
          const flag = flags[offsets[marker] + codes[at++]];
          seen |= flag;
          calledAt[marker] += flag & CALLED;
          if ((flag & IMPOSSIBLE) !== IMPOSSIBLE) continue;
          impossibleAt[marker]++;
          impossible++;
        }
        if (calls.phased[row] && (seen & IMPOSSIBLE) === IMPOSSIBLE) contradicted.add(row);
      }
      return impossible;
    });
    const isShared = (marker: number): boolean => impossibleAt[marker] >= Math.max(4, SHARED_BY * calledAt[marker]);
    const own = new Uint8Array(width);
    rows.forEach((row, sib) => {
      // Most plants are plainly sound, and need no second look.
      const isSound = impossibleOf[sib] < (calls.errorRate === 0 ? 1 : 3);
      for (let marker = 0; !isSound && marker < width; marker++)
        own[marker] = flags[offsets[marker] + codes[row * width + marker]];
      chances.set(sibs[sib].id, isSound ? 1 : chanceOfCalls(calls, row, own, isShared));
    });
  }
  const threshold = alarmThreshold([...chances.values()]);
  const misfits = [...chances].flatMap(([id, chance]) =>
    chance <= threshold && !population.correctedParents.has(id) ? id : [],
  );
  return { misfits, contradicted };
}
