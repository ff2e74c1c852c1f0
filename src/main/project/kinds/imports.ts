import { z } from 'zod';
import { nameSchema, pedigreeEntrySchema } from '../../../shared/schemas/genome.ts';
import { importSchema } from '../../../shared/schemas/imports.ts';
import { recordKind } from '../record-kind.ts';

/** Oldest first. The programme is put together from these, so removing one removes all that it brought. */
export const IMPORTS = recordKind('import', importSchema);

export const MAP_ATTACHMENT = recordKind(
  'map',
  z.object({
    entries: z.array(z.object({ marker: nameSchema, chromosome: nameSchema, positionCm: z.number() })),
    mapFunction: z.enum(['haldane', 'kosambi']),
    chromosomeLengths: z.array(z.object({ chromosome: nameSchema, lengthCm: z.number() })).optional(),
  }),
);

export const PEDIGREE_ATTACHMENT = recordKind('pedigree', z.array(pedigreeEntrySchema));
