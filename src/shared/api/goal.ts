import { z } from 'zod';
import type { Goal } from '../../core/goal/goal.ts';
import { goalSchema, nameSchema } from '../schemas/genome.ts';
import { defineCall, returns } from './call.ts';

/** What a goal can be made of. */
export interface GoalChoices {
  chromosomes: { name: string; endCm: number; markers: { marker: string; positionCm: number; genotyped: boolean }[] }[];
  /** Oldest first. A plant that is known only from the pedigree, or as a founder of an A/H/B file, has no batch. */
  plants: { id: string; batch: string | null }[];
  /** Genotyped markers that the map lacks. A target can tie one to a position. */
  unmapped: string[];
  /** Whether a position can be given in Mb. */
  hasMegabases: boolean;
}

export interface MarkerAlleles {
  /** Commonest first, with their copies over all plants. */
  alleles: { allele: string; copies: number }[];
  /** As in `A/G`; empty where there is no call. */
  calls: { plant: string; call: string }[];
}

export const goalCalls = {
  /** Its background takes effect once it has a recipient. Positions in Mb come with their cM on the present map. */
  'goal.get': defineCall(z.void(), returns<Goal>()),
  /** Refuses a new target that is not on the map and a new founder that is unknown. `changeId` is null if it was so. */
  'goal.set': defineCall(goalSchema, returns<{ changeId: number | null }>()),
  'goal.choices': defineCall(z.void(), returns<GoalChoices>()),
  /** The two lines from which all plants come, or null if the data leave a doubt. */
  'goal.founderPair': defineCall(z.void(), returns<[string, string] | null>()),
  /** The calls are those of `plants`, or else of the goal's founders. */
  'goal.alleles': defineCall(
    z.object({ marker: nameSchema, plants: z.array(nameSchema).optional() }),
    returns<MarkerAlleles>(),
  ),
};
