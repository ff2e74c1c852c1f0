import { z } from 'zod';
import { FILE_KINDS, readingChoicesSchema } from '../../core/formats/choices.ts';

/** One imported file. */
export const importSchema = z.object({
  kind: z.enum(FILE_KINDS),
  name: z.string(),
  importedAt: z.iso.datetime(),
  /** The generation or retest that its calls belong to, which several plates may share. Null if it has no calls. */
  batch: z.string().min(1).nullable(),
  retest: z.boolean(),
  /** Its plants came as parents. Being no generation, it is also a `retest`. */
  asParents: z.literal(true).optional(),
  /** Where it stands among the imports, if not at its own number. The plates of a generation share one place. */
  place: z.number().optional(),
  /** A map that is laid over the earlier ones, marker by marker. Any other replaces them. */
  addsToMap: z.literal(true).optional(),
  /** Null in an example, which came from no file. */
  original: z.object({ sha256: z.string(), bytes: z.int() }).nullable(),
  format: z.string(),
  summary: z.string(),
  choices: readingChoicesSchema,
  warnings: z.array(z.string()),
  /** The markers that it has calls for, and those that it helps to place on the map. */
  calledMarkers: z.int(),
  placedMarkers: z.int(),
  /** The hashes under which its calls, and all else that was read from it, are stored. */
  calls: z.string().nullable(),
  contents: z.string(),
});
export type Import = z.infer<typeof importSchema>;
