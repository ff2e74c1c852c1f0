/** What a goal says of traits: the index to raise, and what a parent's field notes must show. */
import { z } from 'zod';

export const LINE_TYPES = ['dh', 'ril'] as const;
/** How a cross's progeny are made into inbred lines: doubled haploids, or selfing until nothing segregates. */
export type LineType = (typeof LINE_TYPES)[number];

export const LINE_TYPE_WORDS: Record<LineType, string> = { dh: 'doubled haploids', ril: 'recombinant inbred lines' };

export const COMPARISONS = ['<=', '>=', '<', '>', '=', '!='] as const;
export type Comparison = (typeof COMPARISONS)[number];

export const COMPARISON_WORDS: Record<Comparison, string> = {
  '<=': 'at most',
  '>=': 'at least',
  '<': 'below',
  '>': 'above',
  '=': 'is',
  '!=': 'is not',
};

const traitName = z.string().trim().min(1);

/** The weight is for one of the trait's own units. A negative one lowers the trait. */
export const traitWeightSchema = z.object({ trait: traitName, weight: z.number() });
export type TraitWeight = z.infer<typeof traitWeightSchema>;

/** The limit is as the user wrote it: a number, a date or a word. */
export const noteLimitSchema = z.object({
  trait: traitName,
  comparison: z.enum(COMPARISONS),
  limit: z.string().trim().min(1),
});
export type NoteLimit = z.infer<typeof noteLimitSchema>;

export const DEFAULT_FLOWERING_DAYS = 7;

export function describeLimit({ trait, comparison, limit }: NoteLimit): string {
  return `${trait} ${COMPARISON_WORDS[comparison]} ${limit}`;
}

/** "Yield − 2 × FHB". */
export function describeIndex(weights: TraitWeight[]): string {
  return weights
    .map(
      ({ trait, weight }) =>
        `${weight < 0 ? '−' : '+'} ${Math.abs(weight) === 1 ? '' : `${Math.abs(weight)} × `}${trait}`,
    )
    .join(' ')
    .replace(/^\+ /, '');
}
