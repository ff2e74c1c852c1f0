import { z } from 'zod';
import { DEFAULT_LIMITS } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { keptLayoutSchema } from '../../../core/advice/orders/plates.ts';
import {
  draftSchema,
  fieldCrossSchema,
  ownLimitsSchema,
  pairMarkSchema,
  pairSchema,
  planLimitsSchema,
  seasonNameSchema,
} from '../../../shared/schemas/field.ts';
import { recordKind, singleKind } from '../record-kind.ts';

export const PLAN_LIMITS = singleKind('crossing-limits', ownLimitsSchema, ownLimitsSchema.parse(DEFAULT_LIMITS));

/** The plants of a season for all of several recipients together. Null is the ranking's family size for each. */
export const SHARED_PLANTS = singleKind('shared-plants', z.object({ total: z.int().min(1).nullable() }), {
  total: null,
});

/** The id of one import of the generation whose plants are the parents; empty before the first. */
const generation = z.string();

/** Pins, bars, and edits of crosses that are only proposed. They lapse when the next generation arrives. */
export const PAIR_MARKS = recordKind(
  'pair-mark',
  pairSchema.extend({ generation, mark: pairMarkSchema.optional(), draft: draftSchema.optional() }),
);

/** By name. */
export const SEASONS = recordKind(
  'season',
  z.object({
    generation,
    /** The highest family number so far. None is given twice, since a label may have been printed for it. */
    families: z.int().min(0),
    /** Starts the ids in Field Book, which must differ from those of the user's other projects. */
    tag: z.string(),
    /** Its F1s were kept as parents without calls, which ends it as an import would. */
    endedUntested: z.literal(true).optional(),
    /** It began with a cross entered by hand, and the plan for its other plants is neither accepted nor declined. */
    awaitsPlan: z.boolean().optional(),
  }),
);

/** By family. */
export const FIELD_CROSSES = recordKind('cross', fieldCrossSchema);

/** One for each sample list that gave out new wells, oldest first. */
export const PLATE_LAYOUTS = recordKind('plate-layout', keptLayoutSchema);

/** What a crossing plan was chosen under, by the key of its decision. */
export const ACCEPTED_PLANS = recordKind(
  'crossing-plan',
  z.object({
    season: seasonNameSchema,
    limits: planLimitsSchema,
    restrictions: z.array(z.tuple([z.string(), z.enum(['dead', 'male-only', 'female-only'])])),
  }),
);
