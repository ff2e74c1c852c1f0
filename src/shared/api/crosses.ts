import { z } from 'zod';
import type { CrossExplanation } from '../../core/advice/explain/explain-cross.ts';
import type { Cross, Method, Ranking } from '../../core/scores/cross.ts';
import { nameSchema } from '../schemas/genome.ts';
import { rankSettingsSchema } from '../schemas/ranking.ts';
import type { Aim } from '../../core/advice/explain/aim.ts';
import { defineCall, returns } from './call.ts';

export const MOST_MAPPED_PLANTS = 1000;

/** Settings that are left out are the project's. */
const settingsSchema = rankSettingsSchema.partial();

const crossQuerySchema = settingsSchema.extend({
  /** A plant's id, or a part of some ids, that one parent must match. */
  parent: z.string().optional(),
  /** The same for the other parent. */
  partner: z.string().optional(),
  /** Leaves out crosses of full sibs. */
  noSibs: z.boolean().optional(),
  /** Keeps the crosses of the recipient to another plant. */
  backcrossesOnly: z.boolean().optional(),
  /** Applies to the listed crosses, so fewer than `top` may remain. */
  mostLossRisk: z.number().min(0).max(1).optional(),
});
export type CrossQuery = z.infer<typeof crossQuerySchema>;

export interface ListedCross extends Cross {
  /** From 1, among the crosses that match the query. */
  rank: number;
}

export interface CrossList extends Ranking {
  crosses: ListedCross[];
  /** How many were ranked, before any were left out for their risk. */
  ranked: number;
  method: Method;
  plantIds: string[];
  assumptions: string[];
}

export interface ParentSummary {
  rpp: number | null;
  /** For each target, the probabilities of 0, 1 and 2 desirable copies. */
  targets: [number, number, number][];
  avoided: [number, number, number][];
}

export interface ParentSummaries {
  targets: string[];
  avoided: string[];
  plants: Map<string, ParentSummary>;
}

const pairSchema = z.object({ parent1: nameSchema, parent2: nameSchema });
export type Pair = z.infer<typeof pairSchema>;

export interface ExplainedCross extends CrossExplanation {
  cross: Cross;
  aim: Aim | null;
  /** Why the cross cannot be made as things stand, such as a dead parent. */
  hindrances: string[];
}

export interface PcvMap {
  /** By falling GEBV. */
  plantIds: string[];
  /**
   * At `first * plants + second`; −Infinity where zero. From the lists of diplotypes, so fit for a colour and not for a
   * figure.
   */
  log10Pcv: Float64Array;
  /** How many plants could be crossed in all. */
  candidates: number;
}

export interface MethodChoice {
  method: Method;
  /** Its best few, best first. */
  crosses: Cross[];
}

export const tableFormatSchema = z.enum(['csv', 'xlsx']);
export type TableFormat = z.infer<typeof tableFormatSchema>;

export const crossesCalls = {
  /** The best of the crosses that match. Obstacles are those of the whole generation, and values are against the recipient. */
  'crosses.list': defineCall(crossQuerySchema, returns<CrossList>()),
  /** What the parents of those crosses carry. It comes apart from them so that the ranking does not wait for it. */
  'crosses.parents': defineCall(crossQuerySchema, returns<ParentSummaries>()),
  'crosses.export': defineCall(crossQuerySchema.extend({ format: tableFormatSchema }), returns<Uint8Array>()),
  /** Any two plants, of any generation. */
  'crosses.explain': defineCall(pairSchema, returns<ExplainedCross>()),
  /** The same two, without the explanation. */
  'crosses.score': defineCall(pairSchema, returns<Cross>()),
  /** The parents of the best crosses, and then the plants of highest GEBV, up to `plants` in all. */
  'crosses.map': defineCall(
    settingsSchema.extend({ plants: z.int().min(1).max(MOST_MAPPED_PLANTS) }),
    returns<PcvMap>(),
  ),
  'crosses.compareMethods': defineCall(
    z.object({ selfing: z.boolean().optional() }),
    returns<MethodChoice[], MethodChoice[]>(),
  ),
  /** What to look for among the seeds of any two plants. */
  'crosses.aims': defineCall(z.array(pairSchema), returns<(Aim | null)[]>()),
};
