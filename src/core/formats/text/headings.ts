import { inEnglish } from './languages.ts';

/** In lower case and without accents. */
export function plainLetters(text: string): string {
  const lower = text.toLowerCase();
  return /[\u0080-\uffff]/.test(lower)
    ? lower
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize()
    : lower;
}

/** Every format tries the first rows' cells as headings, and most of those are the same few calls. */
const knownKeys = new Map<string, string>();
const MOST_KEYS = 1000;

/** Equal for the spellings of one heading: `Sample_ID`, `sample id`, `#SampleID`, `ID de muestra`. */
export function headingKey(heading: string): string {
  // Most headings are the names of markers or plants, and a wide table has them by the hundred thousand.
  if (/^\w*\d\d$/.test(heading)) return heading.toLowerCase().replaceAll('_', '');
  let key = knownKeys.get(heading);
  if (key === undefined) {
    if (knownKeys.size >= MOST_KEYS) knownKeys.clear();
    knownKeys.set(heading, (key = inEnglish(plainLetters(heading)).replace(/[^\p{L}\p{N}]/gu, '')));
  }
  return key;
}

/** The first column whose heading fits the first pattern that any fits, or −1. */
export function columnOf(headings: readonly string[], ...patterns: RegExp[]): number {
  const keys = headings.map(headingKey);
  for (const pattern of patterns) {
    const column = keys.findIndex((key) => pattern.test(key));
    if (column >= 0) return column;
  }
  return -1;
}

/** Each list is in order of preference. */
export const PLANT_HEADINGS = [
  /^(id|plantid|plant|dnaassay)$/,
  /^(facility)?(sample|subject|individual|ind|indiv|line|progeny|offspring|accession|germplasm|entry|ril|nil|dhline)s?(id|name|code)?(labid|marker|snp)?s?$/,
  /^(plantname|genotype(id|name)?|geno|taxa|taxon|iid|gid|designation|(variety|cultivar)(name)?|clone|dna(id|name)?)$/,
];
export const MARKER_HEADINGS = [
  /^(facility)?(marker|mkr|mrk|locus|loci|customersnp)s?(id|name)?(sample|line|accession)?s?$/,
  /^(snp|(snp)?assay|probeset|probe|variant|intertek(snp)?)s?(id|name)$|^rs(id)?$/,
  /^(snp|assay)s?$/,
];
export const NAME_HEADING = /^(names?|code)$/;
export const CHROMOSOME_HEADING = /^(chr|chrom|chromosome|lg|linkagegroup)(s|id|name|no|num|number|grp)?$/;

export const CM_HEADING =
  /^(map|genetic|gen|consensus)?(pos|position|location|distance|dist)?(in)?(cm|centimorgans?)(pos|position)?$/;
export const MORGANS_HEADING =
  /^(map|genetic|gen)?((pos|position|distance)(in)?m|(pos|position|distance)?(in)?morgans?)$/;
export const GENETIC_HEADING = /^(map|genetic|gen)(pos|position|distance|dist|map)$/;
export const BP_HEADING =
  /^((physical|phys)?(pos|position|location)?(in)?(bp|basepairs?)(pos|position)?|(physical|phys|chrom|chr|sequence|seq|genome|genomic)(pos|position|start))$/;
export const MB_HEADING = /^(physical|phys)?(pos|position|location)?(in)?mbp?$/;
export const KB_HEADING = /^(physical|phys)?((pos|position|location)(in)?kbp?|kbp)$/;
const POSITION_HEADING = /^(pos|position|location|loc|coordinate)$/;
export const POSITION_HEADINGS = [
  CM_HEADING,
  MORGANS_HEADING,
  GENETIC_HEADING,
  BP_HEADING,
  MB_HEADING,
  KB_HEADING,
  POSITION_HEADING,
];

const edgeHeading = (edge: string): RegExp =>
  new RegExp(`^(bin|segment|block)?(pos|position)?(${edge})(pos|position)?(cm|bp|[km]bp?)?$`);
export const START_HEADING = edgeHeading('start|begin|from|left');
export const END_HEADING = edgeHeading('end|stop|to|right');
export const MIDDLE_HEADING = edgeHeading('mid|middle|midpoint|(?<=bin)cent(er|re)');

export const FIRST_PARENT_HEADING =
  /^((parent|par|p)(1|a|one)|firstparent|(female|mother|maternal|seed)(parent)?|dam|mat|mum)(id|name|accessions?)?$/;
export const SECOND_PARENT_HEADING =
  /^((parent|par|p)(2|b|two)|secondparent|(male|father|paternal|pollen)(parent)?|sire|pat|dad)(id|name|accessions?)?$/;
