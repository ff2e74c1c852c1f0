import { z } from 'zod';
import { FILE_KINDS, type FileKind, type ReadingChoices, readingChoicesSchema } from '../../core/formats/choices.ts';
import type { ReadingReport } from '../../core/formats/input-file.ts';
import type { Goal } from '../../core/goal/goal.ts';
import type { Import } from '../schemas/imports.ts';
import { defineCall, returns } from './call.ts';
import type { ExportedFile } from './project.ts';

const batchChoice = {
  /** The calls' generation; that of their kin if absent. The name of one that exists adds a plate to it. */
  batch: z.string().trim().min(1).optional(),
  /** When absent, calls are a retest if all their plants are already known, or if they are a stage. */
  retest: z.boolean().optional(),
  /** The calls are of lines to be crossed to the latest generation. They are no generation, and become kept parents. */
  asParents: z.boolean().optional(),
};

const bytesSchema = z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array, 'Expected bytes');

const offeredFileSchema = z.object({
  name: z.string().min(1),
  bytes: bytesSchema,
  kind: z.enum(FILE_KINDS).optional(),
  /** When absent, those that were remembered from this lab's last file. `{}` reads it afresh. */
  choices: readingChoicesSchema.optional(),
  /** The import whose number, place and role it takes. */
  replaces: z.string().optional(),
  /** A map is laid over the earlier ones, and does not replace them. */
  addsToMap: z.boolean().optional(),
  /** An export's records and originals, which a project that has no imports yet takes over. */
  restores: z.array(z.object({ name: z.string(), bytes: bytesSchema })).optional(),
  ...batchChoice,
});
export type OfferedFile = z.infer<typeof offeredFileSchema>;

const commitSchema = z.object({
  previewId: z.string(),
  /** For all the genotype files, in place of what the preview showed. */
  ...batchChoice,
  /** Imports calls although the project has them already. */
  again: z.boolean().default(false),
  /** Keeps the goal's other targets beside those of the files. */
  addTargets: z.boolean().default(false),
  /** Reads this lab's next file with the same choices. */
  remember: z.boolean().default(true),
});
export type CommitChoices = z.infer<typeof commitSchema>;

export interface FilePreview {
  name: string;
  /** Null if even that could not be told. */
  kind: FileKind | null;
  /** Null if the file could not be read. Then `error` says why, and other choices may mend it. */
  report: ReadingReport | null;
  error: string | null;
  choices: ReadingChoices;
  /** Whether the choices come from an earlier file of this lab. */
  remembered: boolean;
  /** The earlier import, or the file beside it, that holds the same. */
  duplicateOf: { name: string; importedAt: string | null } | null;
  /** The import of the same plants and markers. The user must say whether the file replaces or repeats it. */
  rerunOf?: { id: string; name: string };
  /** The maps in force that this one replaces, unless it adds to them. */
  earlierMaps?: string[];
  /** Its first headings, even if it could not be read, for the user to say which column is which. */
  headings?: string[];
  /** A map and calls that share no marker. */
  misfit?: boolean;
}

export interface BatchPreview {
  name: string;
  retest: boolean;
  /** Then it is also a `retest`, which is any batch that is no generation. */
  asParents?: true;
  /** Set if it mostly gives further markers to plants of a known generation, and then it is a `retest` by default. */
  stage: { generation: string; plants: number; markers: number } | null;
  /** Whether the project has this batch already, so that the files add plates to it. */
  exists: boolean;
  /** The batch that a new generation goes before, since that descends from it or retests it. */
  precedes?: string;
  files: string[];
  /** Those of the files, without the batch's earlier plates. */
  plants: number;
  /** After any table of sample names. */
  plantIds: string[];
  /** Plants that no earlier import has. */
  newPlants: number;
  /** New plants whose parents are known, from a pedigree or from the recorded crosses. */
  withParents: number;
  markers: number;
  /** Empty while the project has no map. */
  unmappedMarkers: string[];
}

export interface ImportPreview {
  /** Null while a file has an error or there is a `problem`. */
  previewId: string | null;
  files: FilePreview[];
  /** Why the files, each readable, do not fit the project or each other. */
  problem: string | null;
  batches: BatchPreview[];
  /** About the files together; each file's own are in its report. */
  warnings: string[];
  /** The goal as the files would leave it; null if they do not touch it. */
  goal: Goal | null;
}

export interface ListedImport extends Import {
  id: string;
}

export const ROLES = ['generation', 'retest', 'parents'] as const;
export type Role = (typeof ROLES)[number];

export function roleOf({ retest, asParents }: Pick<Import, 'retest' | 'asParents'>): Role {
  return asParents ? 'parents' : retest ? 'retest' : 'generation';
}

/** A change that may have taken calls away. */
export interface CallsChange {
  /** Null if it was so already. */
  changeId: number | null;
  summary: string;
  /** The corrections that no longer apply, in words. */
  withdrawn: string[];
}

const importChangeSchema = z.object({
  id: z.string(),
  role: z.enum(ROLES).optional(),
  /** Its own batch's name changes all the plates of that; any other moves this file alone. */
  batch: batchChoice.batch,
  /** The batch that it goes before; null makes it the latest. */
  before: z.string().nullable().optional(),
  addsToMap: z.boolean().optional(),
});
export type ImportChange = z.infer<typeof importChangeSchema>;

const two = z.tuple([z.string(), z.string()]);
const exchangeSchema = z.object({
  /** Two plates of one batch, whose samples are exchanged row by row. */
  imports: two.optional(),
  /** Or else pairs of plants, with their batch if they were run together in several. */
  pairs: z.array(two).optional(),
  batch: z.string().optional(),
});
export type Exchange = z.infer<typeof exchangeSchema>;

export const importsCalls = {
  /**
   * Stores nothing. Files of any kinds may come together; genotype files are then plates of one generation, unless the
   * pedigree shows that they are several.
   */
  'imports.preview': defineCall(z.object({ files: z.array(offeredFileSchema).min(1) }), returns<ImportPreview>()),
  /** Stores all the files of a preview as one change. */
  'imports.commit': defineCall(
    commitSchema,
    returns<CallsChange & { imports: ListedImport[]; batches: BatchPreview[]; warnings: string[] }>(),
  ),
  /** In the order in which they take effect. `replaced` is true of a map that a later one has replaced. */
  'imports.list': defineCall(z.void(), returns<(ListedImport & { replaced: boolean })[]>()),
  'imports.change': defineCall(importChangeSchema, returns<CallsChange>()),
  'imports.rename': defineCall(z.object({ from: z.string(), to: z.string().trim().min(1) }), returns<CallsChange>()),
  'imports.exchange': defineCall(exchangeSchema, returns<CallsChange>()),
  /** What the rest of the project would miss without this import. */
  'imports.removalWarnings': defineCall(z.object({ id: z.string() }), returns<string[]>()),
  /** Makes a backup first, and can be undone. Targets that the file brought stay in the goal. */
  'imports.remove': defineCall(z.object({ id: z.string() }), returns<CallsChange>()),
  'imports.original': defineCall(z.object({ id: z.string() }), returns<ExportedFile>()),
};
