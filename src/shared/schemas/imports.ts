import { z } from 'zod';

export const IMPORT_KINDS = ['genotypes', 'retest', 'map', 'targets', 'pedigree', 'sample-names'] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

export const importSchema = z.object({
  kind: z.enum(IMPORT_KINDS),
  /** Unique in the project. For genotypes it names the generation. */
  name: z.string().min(1),
  importedAt: z.iso.datetime(),
  /** Empty in an example. */
  files: z.array(z.object({ name: z.string(), sha256: z.string(), bytes: z.int(), format: z.string() })),
  /** Each of these holds the hash under which that part of the import is stored, or null if it has none. */
  calls: z.string().nullable(),
  map: z.string().nullable(),
  pedigree: z.string().nullable(),
  /** The parents that its plants found among the recorded crosses. */
  foundParents: z.string().nullable(),
  sampleNames: z.string().nullable(),
  counts: z.object({ plants: z.int(), markers: z.int(), targets: z.int() }),
  /** What the reader said about how it understood the files. */
  notes: z.array(z.string()),
});
export type Import = z.infer<typeof importSchema>;
