import { z } from 'zod';
import { type Goal, PRIORITIES, type Target, RECIPIENT_STATUSES } from '../../core/goal/goal.ts';
import type { Locus } from '../../core/goal/loci.ts';
import type { PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import type { Correction } from '../../core/population/programme.ts';
import { goalOptionsSchema } from '../../core/goal/options.ts';

/** The name of a plant, marker, chromosome or target. */
export const nameSchema = z.string().min(1);

const distanceCm = z.number().min(0);
const targetBase = {
  name: nameSchema,
  window: z.object({ leftCm: distanceCm, rightCm: distanceCm }).optional(),
  priority: z.enum(PRIORITIES).optional(),
  weight: z.number().positive().optional(),
  megabases: z.tuple([z.number().min(0), z.number().min(0)]).optional(),
  awaitsMap: z.literal(true).optional(),
};
const atMarker = {
  ...targetBase,
  marker: nameSchema,
  position: z.object({ chromosome: nameSchema, positionCm: z.number() }).optional(),
};
const sources = z.array(nameSchema).min(1);

const targetSchema: z.ZodType<Target, Target> = z.discriminatedUnion('kind', [
  z.object({ ...atMarker, kind: z.literal('allele'), allele: nameSchema }),
  z.object({ ...atMarker, kind: z.literal('source'), sources }),
  z.object({
    ...targetBase,
    kind: z.literal('interval'),
    chromosome: nameSchema,
    startCm: z.number(),
    endCm: z.number(),
    sources,
  }),
]);

const recipientSchema = z.object({
  name: nameSchema,
  status: z.enum(RECIPIENT_STATUSES).optional(),
  without: z.array(nameSchema).optional(),
  options: goalOptionsSchema.partial().optional(),
  plants: z.array(nameSchema).optional(),
});

export const goalSchema: z.ZodType<Goal, Goal> = z.object({
  recipient: nameSchema.nullable(),
  recipients: z.array(recipientSchema).optional(),
  donors: z.array(nameSchema),
  targets: z.array(targetSchema),
  avoid: z.array(targetSchema).optional(),
  ...goalOptionsSchema.shape,
});

export const locusSchema: z.ZodType<Locus, Locus> = z.object({
  name: z.string(),
  chromosome: z.string(),
  positionCm: z.number(),
  target: z.string().nullable(),
});

export const pedigreeEntrySchema: z.ZodType<PedigreeEntry, PedigreeEntry> = z.object({
  id: nameSchema,
  parent1: nameSchema.nullable(),
  parent2: nameSchema.nullable(),
  selfings: z.int().min(0).optional(),
  doubledHaploid: z.boolean().optional(),
});

export const correctionSchema: z.ZodType<Correction, Correction> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('exclude-plant'), plant: nameSchema }),
  z.object({ kind: z.literal('exclude-marker'), marker: nameSchema }),
  z.object({ kind: z.literal('exclude-call'), plant: nameSchema, marker: nameSchema }),
  z.object({ kind: z.literal('set-parents'), entry: pedigreeEntrySchema }),
  z.object({ kind: z.literal('exchange'), batch: z.string(), plants: z.tuple([nameSchema, nameSchema]) }),
  z.object({
    kind: z.literal('flip-marker'),
    marker: nameSchema,
    batch: z.string(),
    renames: z.array(z.tuple([z.string(), z.string()])),
  }),
]);
