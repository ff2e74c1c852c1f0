import { type Call, type CallTable, formatCall } from '../../genome/calls.ts';
import type { GeneticMap } from '../../genome/map.ts';
import type { PhysicalEntry } from '../input-file.ts';
import { csvField } from './csv.ts';
import { writeFlapjack } from './flapjack.ts';
import { encodeLines, sampleLines, type WrittenFile } from './lines.ts';
import { writeVcf } from './vcf.ts';

export const GENOTYPE_FORMATS = ['csv', 'flapjack', 'vcf'] as const;
export type GenotypeFormat = (typeof GENOTYPE_FORMATS)[number];

/** A colon tells a deletion from the dash of a dominant call, as in a KASP report. */
function plainCall(call: Call | null): string {
  return call !== null && !call.phased && (call.first === '-' || call.second === '-')
    ? `${call.first}:${call.second ?? '?'}`
    : formatCall(call);
}

/** A/H/B where the alleles name founders, so that they still do when the file is read again. */
function founderCall(call: Call | null): string {
  if (call === null || call.phased) return formatCall(call);
  if (call.second === null) return call.first === 'A' ? 'D' : 'C';
  return call.first === call.second ? call.first : 'H';
}

function isFounderCoded(table: CallTable): boolean {
  return (
    table.allelesNameFounders &&
    table.callsOfMarker.every((calls) => calls.every((call) => /^[AB]\/[AB?]$/.test(formatCall(call))))
  );
}

function writePlain(table: CallTable): WrittenFile {
  const textOf = isFounderCoded(table) ? founderCall : (call: Call | null): string => csvField(plainCall(call));
  const mark = /\P{ASCII}/u.test([...table.samples, ...table.markers].join('')) ? '\uFEFF' : '';
  const header = `${mark}${['id', ...table.markers].map(csvField).join(',')}`;
  return {
    bytes: encodeLines([header, ...sampleLines(table, table.samples.map(csvField), ',', textOf)]),
    warnings: [],
  };
}

/** Only VCF has room for the markers' positions. */
export function writeGenotypes(
  table: CallTable,
  format: GenotypeFormat,
  map?: GeneticMap,
  physical: readonly PhysicalEntry[] = [],
): WrittenFile {
  if (format === 'vcf') return writeVcf(table, map, physical);
  return format === 'flapjack' ? writeFlapjack(table) : writePlain(table);
}
