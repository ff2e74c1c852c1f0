import { z } from 'zod';
import { MAP_FUNCTIONS, readingChoicesSchema } from '../../../core/formats/choices.ts';
import type { FileContents } from '../../../core/formats/input-file.ts';
import { pedigreeEntrySchema } from '../../../shared/schemas/genome.ts';
import { importSchema } from '../../../shared/schemas/imports.ts';
import { type RecordKind, recordKind } from '../record-kind.ts';

/** Oldest first. The programme is put together from these, so removing one removes all that it brought. */
export const IMPORTS = recordKind('import', importSchema);

/** By the signature of a lab's layout. */
export const READING_CHOICES = recordKind('reading-choices', readingChoicesSchema);

export type StoredContents = Omit<FileContents, 'table'>;

const chromosome = z.string();

/** Loose, so that no part of what a reader found is dropped on the way in. */
export const CONTENTS_ATTACHMENT: RecordKind<StoredContents> = recordKind(
  'contents',
  z.looseObject({
    map: z
      .object({
        entries: z.array(z.object({ marker: z.string(), chromosome, positionCm: z.number() })),
        mapFunction: z.enum(MAP_FUNCTIONS),
        chromosomeLengths: z.array(z.object({ chromosome, lengthCm: z.number() })).optional(),
      })
      .optional(),
    pedigree: z.array(pedigreeEntrySchema).optional(),
  }),
);
