import { z } from 'zod';
import type { NotedTrait, TraitEffects } from '../../core/population/traits.ts';
import { nameSchema } from '../schemas/genome.ts';
import type { LineType } from '../../core/goal/trait-options.ts';
import { defineCall, returns } from './call.ts';
import { tableFormatSchema } from './crosses.ts';

export interface ListedTrait extends NotedTrait {
  /** How many plants have a note of it. */
  plants: number;
  /** Where its marker effects come from; null if there can be none, for the reason in `obstacle`. */
  effects: 'imported' | 'fitted' | null;
  obstacle: string | null;
}

export interface TraitList {
  traits: ListedTrait[];
  /** The one that says when plants flower. */
  flowering: string | null;
  /** As the goal or the crop has it. */
  lineType: LineType;
  /** Whether all can be fitted in a moment, and not only those of the index. */
  isQuick: boolean;
}

export type TraitAccuracy = Pick<TraitEffects, 'trait' | 'accuracy'>;

export const traitsCalls = {
  'traits.list': defineCall(z.void(), returns<TraitList>()),
  /** Fits their effects, unless these were imported. */
  'traits.accuracy': defineCall(z.object({ traits: z.array(nameSchema) }), returns<TraitAccuracy[]>()),
  /** Types in one trait, which may be new. An empty text clears a plant's note. */
  'traits.note': defineCall(
    z.object({
      trait: z.string().trim().min(1).max(100),
      notes: z.array(z.object({ plant: nameSchema, text: z.string().trim().max(1000) })).min(1),
    }),
    returns<{ changeId: number | null }>(),
  ),
  /** The effects of the index's traits. */
  'traits.exportEffects': defineCall(z.object({ format: tableFormatSchema }), returns<Uint8Array>()),
};
