import { z } from 'zod';
import type { FieldCross } from '../../core/field/field-cross.ts';
import type {
  CrossEdit,
  CrossingPlan,
  PlanLimits,
  PlannedCross,
} from '../../core/advice/crossing-plan/crossing-plan.ts';
import { type Method, METHODS } from '../../core/scores/cross.ts';
import { draftSchema, pairMarkSchema, pairSchema, planLimitsSchema, seasonNameSchema } from '../schemas/field.ts';
import { defineCall, returns } from './call.ts';

export interface PlanSettings extends PlanLimits {
  method: Method;
}

export type JointCross = PlannedCross & { recipient: string | null };

/** The plans of all recipients as one. `spare` is the first of `spares`, which has one for each recipient. */
export interface JointPlan extends CrossingPlan {
  crosses: JointCross[];
  spare: JointCross | null;
  spares: JointCross[];
  /** The plants that each recipient gets, with those of crosses already made. Empty unless there are several. */
  shares: { recipient: string; plants: number }[];
}

export interface PlanProposal {
  plan: JointPlan;
  /** The living plants that the plan could choose from. */
  candidateIds: string[];
  /** The name of this generation's season, or a suggestion if it has none yet. */
  season: string;
  /** What the season holds already. */
  recorded: FieldCross[];
  /** What the user has changed in proposed or planned crosses. */
  edits: CrossEdit[];
  /** Whether accepting the plan would change nothing. */
  accepted: boolean;
  /** Names the state of the project that the plan was made for. */
  revision: number;
}

export const crossingPlanCalls = {
  /** Pins and bars are those of the latest generation. */
  'crossingPlan.settings': defineCall(z.void(), returns<PlanSettings>()),
  'crossingPlan.setSettings': defineCall(
    planLimitsSchema
      .omit({ pinned: true, barred: true })
      .extend({ method: z.enum(METHODS) })
      .partial(),
    returns(),
  ),
  /** Null lifts a pin or a bar. */
  'crossingPlan.markPair': defineCall(pairSchema.extend({ mark: pairMarkSchema.nullable() }), returns()),
  /** Sets the female or the seeds of a cross that is only proposed. Null leaves a cross to the plan again. */
  'crossingPlan.editCross': defineCall(pairSchema.extend({ draft: draftSchema.nullable() }), returns()),
  'crossingPlan.propose': defineCall(z.void(), returns<PlanProposal>()),
  /** Records the proposal's crosses as planned, and the decision with the ranking as it stands. */
  'crossingPlan.accept': defineCall(
    z.object({ season: seasonNameSchema, note: z.string().default(''), revision: z.int() }),
    returns<{ changeId: number }>(),
  ),
};
