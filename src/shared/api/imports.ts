import { z } from 'zod';
import { FILE_KINDS, type FileKind, type ReadingChoices, readingChoicesSchema } from '../../core/formats/choices.ts';
import type { ReadingReport } from '../../core/formats/input-file.ts';
import type { Goal } from '../../core/goal/goal.ts';
import type { Import } from '../schemas/imports.ts';
import { defineCall, returns } from './call.ts';
import type { ExportedFile } from './project.ts';
import { correctionSchema, goalSchema } from '../schemas/genome.ts';
import { plantMarkSchema, settingsSchema } from '../schemas/project.ts';

const batchChoice = {
  /** The calls' generation; that of their kin if absent. The name of one that exists adds a plate to it. */
  batch: z.string().trim().min(1).optional(),
  /** When absent, calls are a retest if all their plants are already known, or if they are a stage. */
  retest: z.boolean().optional(),
  /** The calls are of lines to be crossed to the latest generation. They are no generation, and become kept parents. */
  asParents: z.boolean().optional(),
};

/** What an export holds beside its tables, as far as a ranking depends on it. */
export const restoredSchema = z.object({
  goal: goalSchema.optional(),
  settings: settingsSchema.optional(),
  corrections: z.array(correctionSchema),
  marks: z.array(z.object({ key: z.string(), value: plantMarkSchema })),
});
export type Restored = z.infer<typeof restoredSchema>;

const offeredFileSchema = z.object({
  name: z.string().min(1),
  bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array, 'Expected bytes'),
  kind: z.enum(FILE_KINDS).optional(),
  /** When absent, those that were remembered from this lab's last file. `{}` reads it afresh. */
  choices: readingChoicesSchema.optional(),
  /** Taken over by a project that has no imports yet. */
  restores: restoredSchema.optional(),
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

export const importsCalls = {
  /**
   * Stores nothing. Files of any kinds may come together; genotype files are then plates of one generation, unless the
   * pedigree shows that they are several.
   */
  'imports.preview': defineCall(z.object({ files: z.array(offeredFileSchema).min(1) }), returns<ImportPreview>()),
  /** Stores all the files of a preview as one change. */
  'imports.commit': defineCall(
    commitSchema,
    returns<{ changeId: number; imports: ListedImport[]; batches: BatchPreview[]; warnings: string[] }>(),
  ),
  /** Oldest first. */
  'imports.list': defineCall(z.void(), returns<ListedImport[]>()),
  /** What the rest of the project would miss without this import. */
  'imports.removalWarnings': defineCall(z.object({ id: z.string() }), returns<string[]>()),
  /** Makes a backup first, and can be undone. Targets that the file brought stay in the goal. */
  'imports.remove': defineCall(z.object({ id: z.string() }), returns<{ changeId: number }>()),
  'imports.original': defineCall(z.object({ id: z.string() }), returns<ExportedFile>()),
};
