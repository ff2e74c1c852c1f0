import { z } from 'zod';
import type { RecipientStatus } from '../../core/goal/goal.ts';
import type { Placement } from '../../core/recipients/membership.ts';
import type { UnlistedRecipient } from '../../core/recipients/unlisted.ts';
import { nameSchema } from '../schemas/genome.ts';
import { defineCall, returns } from './call.ts';
import type { Generation } from './overview.ts';

export interface Strays {
  /** Lines that have families in the project and are no recipients. */
  unlisted: UnlistedRecipient[];
  /** Plants that belong to none of several recipients. */
  unplaced: string[];
}

/** Where one recipient stands. */
export interface RecipientRow {
  name: string;
  status: RecipientStatus;
  /** Its latest. Null if it cannot be worked out, and `problem` then says why. */
  generation: Generation | null;
  problem: string | null;
  /** What its plants are, such as BC2 or BC2F2. Empty where the pedigree does not tell for all. */
  kinds: string[];
  /** Its crosses were made in an earlier season, and their progeny have no calls yet. */
  waiting: boolean;
  /** The donor genome around the targets of its best plant that has them all, summed over targets and sides. */
  drag: { leastCm: number; mostCm: number } | null;
  /** Those of the checks that are still open. */
  alarms: number;
  /** The families of this season's crosses that are its own. */
  families: string[];
}

export const recipientsCalls = {
  /** Chooses the recipient that every other call is about. It is not stored, and changes nothing in the project. */
  'recipients.show': defineCall(z.object({ recipient: nameSchema }), returns()),
  /** The partial results hold the rows worked out so far. */
  'recipients.rows': defineCall(z.void(), returns<RecipientRow[], RecipientRow[]>()),
  'recipients.strays': defineCall(z.void(), returns<Strays>()),
  /** By plant, for those that belong to a recipient. */
  'recipients.placements': defineCall(z.void(), returns<Map<string, Placement>>()),
  /** Gives plants to a recipient, whatever their pedigree and calls say. Null leaves it to those again. */
  'recipients.assign': defineCall(
    z.object({ plants: z.array(nameSchema).min(1), recipient: nameSchema.nullable() }),
    returns<{ changeId: number | null }>(),
  ),
};
