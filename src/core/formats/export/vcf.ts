import type { CallTable } from '../../genome/calls.ts';
import { chromosomesOf, type GeneticMap, type MapEntry } from '../../genome/map.ts';
import { listNames } from '../../text/names.ts';
import type { PhysicalEntry } from '../input-file.ts';
import { encodeLines, tabSafe, type WrittenFile } from './lines.ts';
import { siteAllelesOf, type SiteAlleles } from './vcf-alleles.ts';

const VCF_HEADER = [
  '##fileformat=VCFv4.3',
  '##source=Crosswise',
  '##INFO=<ID=CM,Number=1,Type=Float,Description="Genetic position in cM">',
  '##INFO=<ID=NUMBERED,Number=0,Type=Flag,Description="POS only numbers the markers in map order">',
  '##INFO=<ID=ALLELE_NAMES,Number=R,Type=String,Description="The true alleles, for which REF and ALT only stand in">',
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
    const position = Math.round(bases?.positionBp ?? (entry?.rank ?? ordered.length + marker) + 1);
    return { marker, chromosome: (bases ?? entry)?.chromosome ?? 'Un', position, info };
  });
  const inOrder = isPhysical ? sites : sites.toSorted((a, b) => a.position - b.position);
  return [...Map.groupBy(inOrder, (site) => site.chromosome).values()].flatMap((each) =>
    each.sort((a, b) => a.position - b.position),
  );
}

function vcfLine(
  table: CallTable,
  id: string,
  { marker, chromosome, position, info }: Site,
  { names, bases }: SiteAlleles,
): string {
  const calls = table.callsOfMarker[marker];
  const indexOf = (allele: string | null): string => (allele === null ? '.' : String(names.indexOf(allele)));
  const texts = [
    './.',
    ...calls.map((call) => `${indexOf(call.first)}${call.phased ? '|' : '/'}${indexOf(call.second)}`),
  ];
  const fields = [...info, ...(bases === names ? [] : [`ALLELE_NAMES=${names.map(percentCoded).join(',')}`])];
  const site = [
    percentCoded(chromosome),
    position,
    id.replace(/[%; ]/g, percentCoded),
    bases[0] ?? 'N',
    bases.slice(1).join(',') || '.',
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

/** What another program will not read as it was meant. */
function warningsAbout(table: CallTable, alleles: SiteAlleles[]): string[] {
  const where = (holds: (site: SiteAlleles, marker: number) => boolean, say: (markers: string) => string): string[] => {
    const markers = table.markers.filter((_, marker) => holds(alleles[marker], marker));
    return markers.length === 0 ? [] : [say(listNames(markers))];
  };
  return [
    ...where(
      ({ names, bases }) => names === bases,
      () => 'REF is the first allele in alphabetical order, and need not be that of a reference genome.',
    ),
    ...where(
      ({ names, bases }) => names !== bases,
      (markers) =>
        `VCF needs bases, so at ${markers} REF and ALT only stand in for the alleles. INFO has their true names.`,
    ),
    ...where(
      ({ names }) => names.length > 2,
      (markers) =>
        `There are more than two alleles at ${markers}. PLINK 1.9 keeps two, and reads calls of the others as missing.`,
    ),
    ...where(
      (_, marker) => table.callsOfMarker[marker].some(({ second }) => second === null),
      (markers) =>
        `Dominant calls at ${markers} are written as half missing, so PLINK 1.9 needs --vcf-half-call missing.`,
    ),
  ];
}

export function writeVcf(
  table: CallTable,
  map: GeneticMap | undefined,
  physical: readonly PhysicalEntry[],
): WrittenFile {
  const alleles = siteAllelesOf(table);
  const warnings = warningsAbout(table, alleles);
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
      ...sites.map((site) => vcfLine(table, ids[site.marker], site, alleles[site.marker])),
    ]),
    warnings,
  };
}
