import type {
  CodeMeaning,
  Coding,
  ColumnRole,
  Pairing,
  DashMeaning,
  FileKind,
  Layout,
  MapUnit,
  ReadingChoices,
} from './choices.ts';

export const KIND_LABELS: Record<FileKind, string> = {
  genotypes: 'genotypes',
  map: 'a map',
  targets: 'a target list',
  pedigree: 'a pedigree',
  'sample-names': 'a table of sample names',
  notes: 'field notes',
  effects: 'marker effects',
};

export const LAYOUT_LABELS: Record<Layout, string> = {
  'plants-in-rows': 'Plants in rows',
  'plants-in-columns': 'Plants in columns',
  'one-call-per-row': 'One call per row',
};

export const CODING_LABELS: Record<Coding, string> = {
  alleles: 'Alleles (A/G, AG, or A for a homozygote)',
  iupac: 'IUPAC letters (R is A/G)',
  abh: 'A/H/B (A and B are the founders, H is heterozygous)',
  doses: 'Doses 0/1/2 (1 is heterozygous)',
  'centred-doses': 'Doses -1/0/1 (0 is heterozygous)',
  'half-doses': 'Doses 0/0.5/1 (0.5 is heterozygous)',
  dart: 'DArT scores 0/1/2 (2 is heterozygous)',
  'founder-names': 'The names of the founders (HET is heterozygous)',
};

export const MEANING_LABELS: Record<CodeMeaning, string> = {
  zero: 'No copy',
  one: 'One copy',
  two: 'Two copies',
  present: 'Present (one or two copies)',
  absent: 'Absent',
  missing: 'A missing call',
};

export const DASH_LABELS: Record<DashMeaning, string> = {
  unknown: 'An unknown allele (A/- is a dominant call)',
  deletion: 'A deletion (-/- is a homozygote)',
};

export const PAIRING_LABELS: Record<Pairing, string> = {
  haplotypes: 'The two haplotypes of a plant',
  samples: 'Two samples',
};

export const ROLE_LABELS: Record<ColumnRole, string> = {
  plant: 'Plant',
  marker: 'Marker',
  call: 'Call',
  chromosome: 'Chromosome',
  position: 'Position',
  start: 'Start',
  end: 'End',
  name: 'Name of the target',
  allele: 'Allele wanted',
  source: 'Source',
  parent1: 'First parent',
  parent2: 'Second parent',
  sample: 'Lab’s sample',
};

export const MAP_UNIT_LABELS: Record<MapUnit, string> = {
  cM: 'Centimorgans',
  morgans: 'Morgans',
  bp: 'Base pairs',
  kb: 'Kilobases',
  Mb: 'Megabases',
  'cM-intervals': 'Centimorgans between neighbours',
};

export const CHOICE_LABELS: Record<keyof ReadingChoices, string> = {
  readAs: 'Format',
  sheet: 'Sheet',
  encoding: 'Text encoding',
  headerRow: 'Header row',
  layout: 'Layout',
  coding: 'Coding',
  dash: 'Meaning of a dash',
  missingCodes: 'Missing codes',
  codes: 'Meaning of codes',
  idColumn: 'Id column',
  columns: 'Columns',
  pairs: 'Names in pairs',
  leaveOut: 'Columns left out',
  keep: 'Kept whatever their name',
  controls: 'Controls',
  names: 'Plant names',
  oppositeAlleles: 'Opposite alleles',
  lowerPriority: 'Lower priorities',
  mapUnit: 'Map unit',
  mapFunction: 'Map function',
  cmPerMb: 'cM per Mb',
};
