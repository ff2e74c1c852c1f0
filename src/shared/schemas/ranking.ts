import { z } from 'zod';
import { type Cross, METHODS } from '../../core/scores/cross.ts';
import { locusSchema, nameSchema } from './genome.ts';

export const MOST_CROSSES = 100_000;

export const rankSettingsSchema = z.object({
  method: z.enum(METHODS),
  selfing: z.boolean(),
  top: z.int().min(1).max(MOST_CROSSES),
  /** Plants that the next generation will hold. */
  familySize: z.int().min(1).optional(),
});
export type RankSettings = z.infer<typeof rankSettingsSchema>;

export const crossSchema: z.ZodType<Cross, Cross> = z.object({
  parent1: nameSchema,
  parent2: nameSchema,
  score: z.number(),
  pcv: z.number(),
  log10Pcv: z.number().nullable(),
  lossRisk: z.number(),
  lossLocus: locusSchema.nullable(),
  carrying: z.number().optional(),
  mean: z.number().nullish(),
  sd: z.number().nullish(),
  usefulness: z.number().nullish(),
});
