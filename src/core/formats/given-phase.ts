import { type Call, callAt, type CallTable } from '../genome/calls.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { listNames } from '../text/names.ts';
import type { ReadContext } from './format.ts';
import { homozygoteOf } from './allele-summary.ts';

/** A few wrong calls of a parent can look like a switch, or like no parent at all. */
const MOST_SLIPS = 0.04;

/**
 * What a plant has from one parent lies on one haplotype. Phasing programs make switch errors, and where the pedigree
 * shows one, the phase is better inferred from the parents.
 */
export function withoutSwitchedPhase(
  { knownPedigree, knownAlleles, notes }: ReadContext,
  table: CallTable,
  own: { pedigree: PedigreeEntry[]; chromosomeOf: (marker: string) => string | undefined },
): CallTable {
  const pedigree = new Map([...knownPedigree, ...own.pedigree].map((entry) => [entry.id, entry]));
  if (pedigree.size === 0 || !table.callsOfMarker.some((calls) => calls.some(({ phased }) => phased))) return table;
  const chromosomes = table.markers.map(own.chromosomeOf);
  const sources = [table, ...knownAlleles.map(({ inbreds }) => inbreds)].map((source) => {
    const columnOf = new Map(source.markers.map((marker, column) => [marker, column]));
    return { source, columns: table.markers.map((marker) => columnOf.get(marker)) };
  });
  const hasSwitch = (row: number, parent: string | null): boolean => {
    const { source, columns } = sources.find((each) => each.source.samples.includes(parent ?? '')) ?? {};
    if (source === undefined || columns === undefined) return false;
    const parentRow = source.samples.indexOf(parent ?? '');
    const sides = new Map<string, [number, number]>();
    let strangers = 0;
    columns.forEach((column, marker) => {
      const [call, chromosome] = [callAt(table, row, marker), chromosomes[marker]];
      const allele = column === undefined ? null : homozygoteOf(callAt(source, parentRow, column));
      if (allele === null || !call?.second || chromosome === undefined) return;
      if (call.first !== allele && call.second !== allele) strangers++;
      else if (call.phased && call.first !== call.second) {
        if (!sides.has(chromosome)) sides.set(chromosome, [0, 0]);
        (sides.get(chromosome) ?? [])[Number(call.first === allele)]++;
      }
    });
    // An F2 may be listed under its grandparents, whose alleles do change sides.
    return (
      strangers <= (MOST_SLIPS / 4) * columns.length &&
      [...sides.values()].some(([one, other]) => Math.min(one, other) > MOST_SLIPS * (one + other))
    );
  };
  const switched = [...table.samples.keys()].filter((row) => {
    const { parent1 = null, parent2 = null, selfings, doubledHaploid } = pedigree.get(table.samples[row]) ?? {};
    return parent1 !== parent2 && !selfings && !doubledHaploid && (hasSwitch(row, parent1) || hasSwitch(row, parent2));
  });
  if (switched.length === 0) return table;
  const names = listNames(switched.map((row) => table.samples[row]));
  notes.state('Phase', `Not used for ${names}`, 'Their parents rule it out, so it has switch errors.');
  const callsOfMarker = table.callsOfMarker.map((calls): Call[] => [
    ...calls,
    ...calls.map((call) => ({ ...call, phased: false })),
  ]);
  const codes = callsOfMarker.some(({ length }) => length > 255) ? new Uint16Array(table.codes) : table.codes.slice();
  for (const row of switched)
    table.callsOfMarker.forEach(
      ({ length }, marker) =>
        (codes[row * table.markers.length + marker] &&= codes[row * table.markers.length + marker] + length),
    );
  return { ...table, callsOfMarker, codes };
}
