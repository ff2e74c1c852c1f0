import { type Call, callAt, type CallTable, isHeterozygous } from '../genome/calls.ts';
import { parentsOf } from '../pedigree/pedigree.ts';
import type { Population } from './population.ts';

/** Of the markers at which two founders differ, the share that may be miscalled or not yet fixed. */
const SLACK = 0.1;
/** At fewer, a progeny may look like a founder by chance. */
const TELLING_MARKERS = 10;

const has = ({ first, second }: Call, allele: string): boolean => first === allele || second === allele;
/** How many of the other call's two alleles this one lacks. */
const lacking = (call: Call, { first, second }: Call): number => +!has(call, first) + +!has(call, second ?? first);

/** The two inbred lines from which all other plants come, in the files' order. Null if the data leave a doubt. */
export function founderPairOf(
  population: Pick<Population, 'table' | 'pedigree' | 'batchOfSample'>,
): [string, string] | null {
  const { table, pedigree, batchOfSample } = population;
  const bred = new Set(pedigree.flatMap((entry) => (parentsOf(entry).length > 0 ? entry.id : [])));
  const unbred = [...table.samples.keys()].filter((row) => !bred.has(table.samples[row]));
  // An A/H/B file says itself who its founders are.
  const implied = unbred.filter((row) => batchOfSample[row] < 0);
  const rows = implied.length === 2 ? implied : unbred;
  if (rows.length < 2) return null;
  // Two inbred progeny may be each other's opposites too. Labs list the parents first or last, so try from both ends.
  const [first, last] = [rows[0], rows[rows.length - 1]].map((start) => pairFrom(table, rows, start));
  return first && last && String(first) !== String(last) ? null : (first ?? last);
}

/** Goes from a plant to the one of `rows` that is least like it, and on, until it has two opposites. */
function pairFrom(table: CallTable, rows: number[], start: number): [string, string] | null {
  const { samples, markers } = table;
  const callsOf = (row: number): (Call | null)[] => markers.map((_, marker) => callAt(table, row, marker));

  /** The plants that share the fewest alleles with this one. */
  const farthestFrom = (row: number): number[] => {
    const own = callsOf(row);
    const shares = rows.map((other) => {
      let [unshared, called] = [0, 0];
      own.forEach((mine, marker) => {
        const call = callAt(table, other, marker);
        if (mine === null || call === null) return;
        called++;
        unshared += Math.max(lacking(mine, call), lacking(call, mine));
      });
      return unshared / Math.max(1, called);
    });
    const most = Math.max(...shares);
    return rows.filter((_, at) => shares[at] === most);
  };
  const ones = farthestFrom(farthestFrom(start)[0]);
  const others = farthestFrom(ones[0]);
  const pair = [...ones, ...others].sort((a, b) => a - b);
  if (pair.length > 2 || pair[0] === pair[1]) return null;

  const [one, other] = pair.map(callsOf);
  const both = one.flatMap((a, marker) => (a && other[marker] ? { marker, a, b: other[marker] } : []));
  const unfixed = both.filter(({ a, b }) => isHeterozygous(a) || isHeterozygous(b)).length;
  const telling = both.filter(({ a, b }) => !has(a, b.first) && !has(b, a.first)).length;
  const isExplained = (row: number): boolean =>
    both.filter(({ marker, a, b }) => {
      const call = callAt(table, row, marker);
      return call && [call.first, call.second ?? call.first].some((allele) => !has(a, allele) && !has(b, allele));
    }).length <=
    SLACK * telling;
  const isSure = (rows.length === 2 || telling >= TELLING_MARKERS) && unfixed <= SLACK * telling;
  return isSure && [...samples.keys()].every(isExplained) ? [samples[pair[0]], samples[pair[1]]] : null;
}
