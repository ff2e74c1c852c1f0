import { type Call, type CallTable, formatCall } from '../../genome/calls.ts';
import { chromosomesOf, type GeneticMap, type MapEntry } from '../../genome/map.ts';
import { listNames } from '../../text/names.ts';
import type { PhysicalEntry } from '../input-file.ts';
import { joinChunks } from '../text/bytes.ts';
import { csvField } from './csv.ts';
import { guardText } from './table.ts';

export const GENOTYPE_FORMATS = ['csv', 'flapjack', 'vcf'] as const;
export type GenotypeFormat = (typeof GENOTYPE_FORMATS)[number];

export interface WrittenFile {
  bytes: Uint8Array;
  /** What the format could not hold. */
  warnings: string[];
}

function encodeLines(lines: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  return joinChunks(Array.from(lines, (line) => encoder.encode(`${line}\n`)));
}

function* sampleLines(
  table: CallTable,
  ids: string[],
  separator: string,
  textOf: (call: Call | null) => string,
): Generator<string> {
  const texts = table.callsOfMarker.map((calls) => [null, ...calls].map(textOf));
  for (const [sample, id] of ids.entries()) {
    yield `${id}${separator}${texts.map((each, marker) => each[table.codes[sample * texts.length + marker]]).join(separator)}`;
  }
}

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

/** Tab-separated formats know no quoting. */
function tabSafe(names: string[], warnings: string[]): string[] {
  const safe = names.map((name) => name.replace(/[\t\r\n]+/g, ' ').replace(/^"/, "'"));
  const changed = names.filter((name, index) => name !== safe[index]);
  if (changed.length > 0)
    warnings.push(
      `This format cannot hold a tab, a line break or a leading quote, so these names were changed: ${listNames(changed)}.`,
    );
  return safe.map(guardText);
}

function writeFlapjack(table: CallTable): WrittenFile {
  const warnings: string[] = [];
  const calls = [...new Set(table.callsOfMarker)].flat();
  if (calls.some((call) => call.phased)) warnings.push('Flapjack holds no phase, so the calls were written unphased.');
  if (calls.some((call) => call.second === null))
    warnings.push('Flapjack knows no dominant calls. They were written as A/?, which it shows as heterozygous.');
  const textOf = (call: Call | null): string => {
    if (call === null) return '-';
    // A bare number could be taken for a dose, and a bare R for an IUPAC code.
    return call.first === call.second && /^[ACGT]$/.test(call.first)
      ? call.first
      : plainCall({ ...call, phased: false });
  };
  const header = ['', ...tabSafe(table.markers, warnings)].join('\t');
  return {
    bytes: encodeLines([
      '# fjFile = GENOTYPE',
      header,
      ...sampleLines(table, tabSafe(table.samples, warnings), '\t', textOf),
    ]),
    warnings,
  };
}

export function writeFlapjackMap(map: GeneticMap): Uint8Array {
  const lines = chromosomesOf(map).flatMap(({ name, entries }) =>
    entries.map((entry) => [...tabSafe([entry.marker, name], []), entry.positionCm].join('\t')),
  );
  return encodeLines(['# fjFile = MAP', ...lines]);
}

const VCF_HEADER = [
  '##fileformat=VCFv4.3',
  '##source=Crosswise',
  '##INFO=<ID=CM,Number=1,Type=Float,Description="Genetic position in cM">',
  '##INFO=<ID=NUMBERED,Number=0,Type=Flag,Description="POS only numbers the markers in map order">',
  '##INFO=<ID=ALLELES,Number=A,Type=String,Description="Names of alleles that are not bases">',
  '##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">',
];

interface Site {
  marker: number;
  chromosome: string;
  position: number;
  info: string[];
}

const percentCoded = (text: string): string =>
  text.replace(/[:;=%, ]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

/** In base pairs if every marker has them; otherwise numbered in map order, with the unmapped markers last. */
function sitesOf(table: CallTable, map: GeneticMap | undefined, physical: readonly PhysicalEntry[]): Site[] {
  const ordered =
    map === undefined
      ? []
      : chromosomesOf(map).flatMap(({ name, entries }) =>
          entries.map((entry): MapEntry => ({ ...entry, chromosome: name })),
        );
  const mapped = new Map(ordered.map((entry, rank) => [entry.marker, { ...entry, rank }]));
  const inBasePairs = new Map(physical.map((entry) => [entry.marker, entry]));
  const isPhysical = table.markers.every((name) => inBasePairs.has(name));
  const sites = table.markers.map((name, marker): Site => {
    const [entry, bases] = [mapped.get(name), isPhysical ? inBasePairs.get(name) : undefined];
    const info = [...(entry === undefined ? [] : [`CM=${entry.positionCm}`]), ...(isPhysical ? [] : ['NUMBERED'])];
    const position = bases?.positionBp ?? (entry?.rank ?? ordered.length + marker) + 1;
    return { marker, chromosome: (bases ?? entry)?.chromosome ?? 'Un', position, info };
  });
  const inOrder = isPhysical ? sites : sites.toSorted((a, b) => a.position - b.position);
  return [...Map.groupBy(inOrder, (site) => site.chromosome).values()].flatMap((each) =>
    each.sort((a, b) => a.position - b.position),
  );
}

function vcfLine(table: CallTable, id: string, { marker, chromosome, position, info }: Site): string {
  const calls = table.callsOfMarker[marker];
  const named = [...new Set(calls.flatMap((call) => [call.first, call.second ?? call.first]))].sort();
  const areBases = named.length > 0 && named.every((allele) => /^[ACGT]+$/.test(allele));
  const alleles = areBases ? named : [null, ...named];
  const alternates = areBases ? named.slice(1) : named.map((_, index) => `<A${index + 1}>`);
  const indexOf = (allele: string | null): string => (allele === null ? '.' : String(alleles.indexOf(allele)));
  const texts = [
    './.',
    ...calls.map((call) => `${indexOf(call.first)}${call.phased ? '|' : '/'}${indexOf(call.second)}`),
  ];
  const fields = [...info, ...(areBases || named.length === 0 ? [] : [`ALLELES=${named.map(percentCoded).join(',')}`])];
  const site = [
    percentCoded(chromosome),
    position,
    id.replace(/[%; ]/g, percentCoded),
    alleles[0] ?? 'N',
    alternates.join(',') || '.',
    '.',
    '.',
    fields.join(';') || '.',
    'GT',
  ];
  return [
    ...site,
    ...table.samples.map((_, sample) => texts[table.codes[sample * table.markers.length + marker]]),
  ].join('\t');
}

function writeVcf(table: CallTable, map: GeneticMap | undefined, physical: readonly PhysicalEntry[]): WrittenFile {
  const warnings = ['REF is the first allele in alphabetical order, and need not be that of a reference genome.'];
  const sites = sitesOf(table, map, physical);
  if (sites[0]?.info.includes('NUMBERED'))
    warnings.push('Not every marker has a position in base pairs, so POS only numbers the markers.');
  const contigs = [...new Set(sites.map((site) => site.chromosome))].map(
    (name) => `##contig=<ID=${percentCoded(name)}>`,
  );
  const header = [
    '#CHROM',
    'POS',
    'ID',
    'REF',
    'ALT',
    'QUAL',
    'FILTER',
    'INFO',
    'FORMAT',
    ...tabSafe(table.samples, warnings),
  ].join('\t');
  const ids = tabSafe(table.markers, warnings);
  return {
    bytes: encodeLines([
      ...VCF_HEADER,
      ...contigs,
      header,
      ...sites.map((site) => vcfLine(table, ids[site.marker], site)),
    ]),
    warnings,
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
