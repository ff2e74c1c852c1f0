import { z } from 'zod';
import type { Costs } from '../../core/simulation/costs.ts';
import type { Forecast } from '../../core/simulation/forecast.ts';
import { LIMITS, type Scenario, STRATEGIES } from '../../core/simulation/scenario.ts';
import type { SizeAnswer } from '../../core/simulation/size-search.ts';
import { provenanceSchema } from './project.ts';
import { labTermsSchema } from '../../core/advice/orders/prices.ts';
import { FIXINGS } from '../../core/crop/crop.ts';

const count = (most: number): z.ZodNumber => z.int().min(1).max(most);
const rate = z.number().min(0).max(LIMITS.rate);
const familySizesSchema = z.array(count(LIMITS.familySize)).min(1).max(LIMITS.generations);

export const scenarioSchema = z.object({
  strategy: z.enum(STRATEGIES),
  selfing: z.boolean(),
  familySizes: familySizesSchema,
  adaptiveSizes: z.boolean(),
  finishingBatch: count(LIMITS.familySize).nullable(),
  crosses: count(LIMITS.crosses),
  automaticCrosses: z.boolean().optional(),
  seedsPerCross: count(LIMITS.familySize).nullable(),
  doubledHaploids: z.boolean(),
  fixing: z.enum(FIXINGS).optional(),
  lab: z
    .object({ errorRate: rate, missingRate: rate, heterozygoteAsHomozygote: z.number().min(0).max(1) })
    .partial()
    .extend({ retests: z.int().min(0) })
    .nullable(),
  interference: count(20).optional(),
  maxGenerations: count(LIMITS.generations),
  staged: z.boolean().optional(),
  secondStage: count(LIMITS.familySize).optional(),
}) satisfies z.ZodType<Scenario>;

const price = z.number().min(0);
export const costsSchema = z.object({
  ...labTermsSchema.omit({ perDataPoint: true, perSeason: true }).partial().shape,
  perPlant: price,
  perDataPoint: price,
  perSeason: price,
  perDoubledHaploid: price,
  perPollination: price.optional(),
}) satisfies z.ZodType<Costs>;

export const samplingSchema = z.object({
  from: z.enum(['founders', 'current']),
  runs: count(LIMITS.runs),
  seed: z.int().min(0),
});

export const comparisonRequestSchema = samplingSchema.extend({
  scenarios: z.array(scenarioSchema).min(1).max(LIMITS.scenarios),
});
export type ComparisonRequest = z.infer<typeof comparisonRequestSchema>;

export const sizeRequestSchema = samplingSchema.extend({
  scenario: scenarioSchema,
  generation: count(LIMITS.generations),
  chance: z.number().gt(0).lt(1),
  costs: costsSchema,
});
export type SizeRequest = z.infer<typeof sizeRequestSchema>;

const estimateSchema = z.object({ value: z.number(), low: z.number(), high: z.number() });

const forecastSchema = z.object({
  runs: z.int(),
  successes: z.int(),
  trulyMet: z.number().nullable().optional(),
  meanValue: z.number().optional(),
  meanGenerations: z.number().nullable(),
  standardError: z.number().nullable(),
  failures: z.object({ 'allele-lost': z.int(), 'no-cross': z.int(), 'out-of-time': z.int() }),
  effort: z.object({
    seasons: z.number(),
    plants: z.number(),
    doubledHaploids: z.number(),
    pollinations: z.number().optional(),
    dataPoints: z.number(),
    billed: z.object({ dataPoints: z.number(), samples: z.number() }).optional(),
  }),
  plantsStandardError: z.number(),
  typicalRun: z.int().optional(),
  byGeneration: z
    .array(
      z.object({
        generation: z.int(),
        finished: z.int(),
        finishedBy: estimateSchema,
        meanShare: estimateSchema,
        bestShare: estimateSchema,
        bestShareRange: z.tuple([z.number(), z.number()]),
        familySize: z.number().nullable(),
      }),
    )
    .min(1),
}) satisfies z.ZodType<Forecast>;

const trialSchema = z.object({
  familySizes: z.array(z.int()),
  adaptiveSizes: z.boolean(),
  secondStage: z.int().optional(),
  forecast: forecastSchema,
});
const sizeAnswerSchema = z.object({
  trials: z.array(trialSchema),
  cheapest: trialSchema.nullable(),
}) satisfies z.ZodType<SizeAnswer>;

/** `forecasts` has one entry for each of the request's scenarios. */
const comparisonSchema = z.object({
  request: comparisonRequestSchema,
  forecasts: z.array(forecastSchema),
  provenance: provenanceSchema,
});
export type Comparison = z.infer<typeof comparisonSchema>;

const sizeSearchSchema = z.object({
  request: sizeRequestSchema,
  answer: sizeAnswerSchema,
  provenance: provenanceSchema,
});
export type SizeSearch = z.infer<typeof sizeSearchSchema>;

export const savedPlanSchema = z.object({
  name: z.string().trim().min(1).max(200),
  savedAt: z.iso.datetime(),
  costs: costsSchema,
  comparison: comparisonSchema.nullable(),
  sizeSearch: sizeSearchSchema.nullable(),
});
export type SavedPlan = z.infer<typeof savedPlanSchema>;
