import { z } from 'zod';
import type { Scheme } from '../../core/simulation/scheme/scheme.ts';
import { samplingSchema, scenarioSchema } from './plan.ts';
import { provenanceSchema } from './project.ts';

export const schemeRequestSchema = samplingSchema.extend({ scenario: scenarioSchema });
export type SchemeRequest = z.infer<typeof schemeRequestSchema>;

const names = z.array(z.string());

const crossSchema = z.object({
  id: z.string(),
  female: z.string(),
  male: z.string(),
  from: names,
  kind: z.enum(['cross', 'self', 'doubled-haploids', 'single-seed-descent']),
  name: z.string().optional(),
  pollinations: z.int().optional(),
  seeds: z.int(),
  uniform: z.boolean(),
  select: z.array(
    z.object({
      fixed: names,
      carried: names,
      freeOf: names,
      rpp: z.number().nullable(),
      background: z.number().nullable(),
    }),
  ),
});

const schemeSchema = z.object({
  from: samplingSchema.shape.from,
  strategy: z.string(),
  generations: z.array(
    z.object({ generation: z.int(), crosses: z.array(crossSchema), plants: z.int(), finishedBy: z.number() }),
  ),
  chance: z.number(),
  chanceOneLater: z.number(),
  meanGenerations: z.number(),
  plants: z.number(),
  cost: z.number(),
  runs: z.int(),
}) satisfies z.ZodType<Scheme>;

export const storedSchemeSchema = z.object({
  scheme: schemeSchema,
  request: schemeRequestSchema,
  provenance: provenanceSchema,
  drawnAt: z.iso.datetime(),
  /** How many generations the project had. Null for a scheme from the founders of a programme that was under way. */
  generationsBefore: z.int().nullable(),
});
export type StoredScheme = z.infer<typeof storedSchemeSchema>;
