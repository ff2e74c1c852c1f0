import { z } from 'zod';

export const FILE_KINDS = ['genotypes', 'map', 'targets', 'pedigree', 'sample-names', 'notes', 'effects'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export const LAYOUTS = ['plants-in-rows', 'plants-in-columns', 'one-call-per-row'] as const;
export type Layout = (typeof LAYOUTS)[number];

export const CODINGS = [
  'alleles',
  'iupac',
  'abh',
  'doses',
  'centred-doses',
  'half-doses',
  'dart',
  'founder-names',
] as const;
export type Coding = (typeof CODINGS)[number];

/** Zero, one and two are copies of an allele or event. Present is at least one. */
export const CODE_MEANINGS = ['zero', 'one', 'two', 'present', 'absent', 'missing'] as const;
export type CodeMeaning = (typeof CODE_MEANINGS)[number];

export const DASH_MEANINGS = ['unknown', 'deletion'] as const;
export type DashMeaning = (typeof DASH_MEANINGS)[number];

/** What two rows or columns under one plant's name are. */
export const PAIRINGS = ['haplotypes', 'samples'] as const;
export type Pairing = (typeof PAIRINGS)[number];

export const COLUMN_ROLES = [
  'plant',
  'marker',
  'call',
  'chromosome',
  'position',
  'start',
  'end',
  'name',
  'allele',
  'source',
  'parent1',
  'parent2',
  'sample',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** Whether the wells and numbers that a lab added are part of the plants' names. */
export const NAMINGS = ['plain', 'as-written'] as const;
export type Naming = (typeof NAMINGS)[number];

/** What to do where a file seems to count the other allele than the calls before it. */
export const SWAPS = ['swap', 'keep'] as const;

export const LOWER_PRIORITIES = ['optional', 'essential'] as const;

export const MAP_UNITS = ['cM', 'morgans', 'bp', 'kb', 'Mb', 'cM-intervals'] as const;
export type MapUnit = (typeof MAP_UNITS)[number];

/** Every sheet that continues the main one. */
export const ALL_SHEETS = 'all';

export const MAP_FUNCTIONS = ['haldane', 'kosambi'] as const;

export const ENCODINGS = [
  'utf-8',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'macintosh',
  'gbk',
  'shift_jis',
  'euc-kr',
] as const;

/** The user's corrections to how a file is read. Whatever is absent is worked out from the file. */
export const readingChoicesSchema = z.object({
  /** The id of a format, where a file fits more than one. */
  readAs: z.string().optional(),
  /** A sheet's name, or `ALL_SHEETS`. */
  sheet: z.string().optional(),
  encoding: z.enum(ENCODINGS).optional(),
  /** Counted from 1, as a spreadsheet shows it. */
  headerRow: z.int().min(1).optional(),
  layout: z.enum(LAYOUTS).optional(),
  coding: z.enum(CODINGS).optional(),
  /** What the dash of `A/-` stands for. */
  dash: z.enum(DASH_MEANINGS).optional(),
  /** Besides the usual ones. */
  missingCodes: z.array(z.string()).optional(),
  /** What codes of the lab's own mean. It overrides the coding and the usual missing codes. */
  codes: z.array(z.object({ code: z.string(), meaning: z.enum(CODE_MEANINGS) })).optional(),
  /** The heading of the column that names the rows. */
  idColumn: z.string().optional(),
  /** Which column is which, where the headings do not say. */
  columns: z.array(z.object({ role: z.enum(COLUMN_ROLES), heading: z.string() })).optional(),
  pairs: z.enum(PAIRINGS).optional(),
  /** Headings of columns that hold no calls. */
  leaveOut: z.array(z.string()).optional(),
  /** Columns that hold calls, and samples that are plants, whatever their names suggest. */
  keep: z.array(z.string()).optional(),
  /** Samples to set aside, besides the usual names of water controls. */
  controls: z.array(z.string()).optional(),
  names: z.enum(NAMINGS).optional(),
  oppositeAlleles: z.enum(SWAPS).optional(),
  /** What the targets below the highest of ranks such as 1, 2 and 3 are. */
  lowerPriority: z.enum(LOWER_PRIORITIES).optional(),
  mapUnit: z.enum(MAP_UNITS).optional(),
  mapFunction: z.enum(MAP_FUNCTIONS).optional(),
  /** Turns base pairs into cM. Without it they are interpolated on any map that gives both. */
  cmPerMb: z.number().positive().optional(),
});

export type ReadingChoices = z.infer<typeof readingChoicesSchema>;

export function hasChoices(choices: ReadingChoices = {}): boolean {
  return Object.values(choices).some((choice) => choice !== undefined);
}

/** The choices with one more decision taken. */
export function withAnswer(
  choices: ReadingChoices,
  { choice, subject = '' }: { choice?: keyof ReadingChoices; subject?: string },
  value: string,
): ReadingChoices {
  const { codes = [], columns = [] } = choices;
  const answer =
    choice === 'codes'
      ? [...codes.filter(({ code }) => code !== subject), { code: subject, meaning: value }]
      : choice === 'columns'
        ? [...columns.filter(({ role }) => role !== subject), { role: subject, heading: value }]
        : value;
  return { ...choices, [choice ?? '']: answer };
}
