import { z } from 'zod';
import { CROSS_STATUSES, SEASON_NAME } from '../../core/field/field-cross.ts';
import { MOST_PLANNED_CROSSES, MOST_PLANTS } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { MOST_SSD_GENERATIONS } from '../../core/crop/crop.ts';
import { nameSchema } from './genome.ts';

const somePlants = z.int().min(1).max(MOST_PLANTS);

export const pairSchema = z.object({ parent1: nameSchema, parent2: nameSchema });

/** The limits that only a crossing plan has. Selfing and the total of plants are settings of the ranking too. */
export const ownLimitsSchema = z.object({
  crosses: z.int().min(1).max(MOST_PLANNED_CROSSES).nullable(),
  usesPerParent: z.int().min(1).nullable(),
  leastSeeds: somePlants.nullable(),
  mostSeeds: somePlants.nullable(),
  spare: z.boolean(),
});

export const planLimitsSchema = ownLimitsSchema.extend({
  selfing: z.boolean(),
  totalPlants: somePlants,
  pinned: z.array(pairSchema),
  barred: z.array(pairSchema),
});

export const pairMarkSchema = z.enum(['pinned', 'barred']);
export type PairMark = z.infer<typeof pairMarkSchema>;

/** An edit of a proposed cross. */
export const draftSchema = z.object({
  female: nameSchema.optional(),
  seeds: somePlants.optional(),
  spare: z.boolean().optional(),
});

export const seasonNameSchema = z
  .string()
  .regex(SEASON_NAME, 'Start with a letter, and use at most 20 letters, digits or underscores.');

export const fieldCrossSchema = z.object({
  family: nameSchema,
  season: seasonNameSchema,
  recipient: nameSchema.optional(),
  female: nameSchema,
  male: nameSchema,
  doubledHaploid: z.boolean(),
  selfings: z.int().min(0).max(MOST_SSD_GENERATIONS).optional(),
  advised: z.boolean().optional(),
  generation: z.string().optional(),
  pollinationsWanted: z.int().min(0).optional(),
  status: z.enum(CROSS_STATUSES),
  spare: z.boolean(),
  seedsWanted: z.int().min(0),
  seedsHarvested: z.int().min(0).nullable(),
  plants: z.int().min(0).max(MOST_PLANTS),
  countedOn: z.int().min(0).optional(),
  carries: z.array(z.string()).optional(),
  byHand: z.boolean().optional(),
  ownCount: z.boolean().optional(),
  ownDirection: z.boolean().optional(),
  note: z.string(),
  pollinations: z.array(z.object({ id: nameSchema, seeds: z.int().min(0).nullable(), timestamp: z.string() })),
});
