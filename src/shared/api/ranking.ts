import { z } from 'zod';
import type { Retest } from '../../core/advice/retests.ts';
import type { Ranking } from '../../core/scores/cross.ts';
import { type Decision, decisionSchema } from '../schemas/project.ts';
import { type RankSettings, rankSettingsSchema } from '../schemas/ranking.ts';
import { defineCall, returns } from './call.ts';

export interface ProjectRanking extends Ranking {
  options: RankSettings;
  /** The batch whose plants were ranked. */
  generation: string;
  /** Living plants, the recipient included. */
  candidates: number;
  /** What inference had to take for granted. */
  assumptions: string[];
}

/** Whatever is left out follows the project's settings. */
const options = rankSettingsSchema.partial();
const pairs = decisionSchema.shape.chosen;

export const rankingCalls = {
  /** Leaves out dead plants, and pairs of one sex. Fails with the way out while calls, map or targets are lacking. */
  'ranking.get': defineCall(options.default({}), returns<ProjectRanking>()),
  /** The parents' calls that are most worth retesting before these crosses are made. */
  'ranking.retests': defineCall(z.object({ crosses: pairs, limit: z.int().min(1).default(20) }), returns<Retest[]>()),
  /** Keeps the ranking as it stands, with the crosses that were chosen and what it was computed from. */
  'ranking.save': defineCall(
    z.object({
      title: z.string().trim().min(1).optional(),
      note: z.string().default(''),
      chosen: pairs.default([]),
      options: options.default({}),
    }),
    returns<Decision>(),
  ),
};
