import { type Call, type CallTable, formatCall } from '../../genome/calls.ts';
import { chromosomesOf, type GeneticMap } from '../../genome/map.ts';
import { listNames } from '../../text/names.ts';
import { encodeLines, sampleLines, tabSafe, type WrittenFile } from './lines.ts';

/** Flapjack parts a call only at a slash, and skips this line. Elsewhere C/- may be a dominant call. */
export const DASH_IS_DELETION = '# A dash in a call is a deletion';

function flapjackCall(call: Call | null): string {
  if (call === null) return '-';
  // A bare number could be taken for a dose, and a bare R for an IUPAC code.
  if (call.first === call.second && /^[ACGT]$/.test(call.first)) return call.first;
  return formatCall({ ...call, phased: false });
}

export function writeFlapjack(table: CallTable): WrittenFile {
  const warnings: string[] = [];
  const calls = [...new Set(table.callsOfMarker)].flat();
  if (calls.some((call) => call.phased)) warnings.push('Flapjack holds no phase, so the calls were written unphased.');
  if (calls.some((call) => call.second === null))
    warnings.push('Flapjack knows no dominant calls. They were written as A/?, which it shows as heterozygous.');
  const remarks = [...table.samples, ...table.markers].filter((name) => name.startsWith('#'));
  if (remarks.length > 0)
    warnings.push(`Flapjack skips a line that starts with #, so it will leave out ${listNames(remarks)}.`);
  const header = ['', ...tabSafe(table.markers, warnings)].join('\t');
  return {
    bytes: encodeLines([
      '# fjFile = GENOTYPE',
      ...(calls.some(({ first, second }) => first === '-' || second === '-') ? [DASH_IS_DELETION] : []),
      header,
      ...sampleLines(table, tabSafe(table.samples, warnings), '\t', flapjackCall),
    ]),
    warnings,
  };
}

/** Flapjack reads 1e-7 as 1. */
function withoutExponent(value: number): string {
  return String(value).includes('e') ? value.toFixed(12) : String(value);
}

export function writeFlapjackMap(map: GeneticMap): Uint8Array {
  const lines = chromosomesOf(map).flatMap(({ name, entries }) =>
    entries.map((entry) => [...tabSafe([entry.marker, name], []), withoutExponent(entry.positionCm)].join('\t')),
  );
  return encodeLines(['# fjFile = MAP', ...lines]);
}
