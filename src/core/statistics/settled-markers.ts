/** An order leaves out the markers that no longer segregate. The parents' calls then speak for their progeny. */
import { orderPedigree } from '../pedigree/parentage.ts';
import type { Population } from '../population/population.ts';
import { NO_SCORE, recipientCopies, type RecipientScores } from './recipient-scores.ts';

/** Whether both parents of a plant have only the recipient's allele at a marker, by their calls or their own parents'. */
export type IsSettled = (scores: RecipientScores, id: string, marker: number) => boolean;

export function settledMarkers({ table, pedigree }: Population, founders: string[]): IsSettled {
  const parentage = orderPedigree(pedigree, founders);
  const rowOf = new Map(table.samples.map((id, row) => [id, row]));
  const known = new Map<string, Map<number, boolean>>();
  // Scores differ only in which markers are usable, so what is known holds for all of them.
  const isPure = (scores: RecipientScores, id: string | null, marker: number): boolean => {
    if (id === null) return false;
    const row = rowOf.get(id);
    const copies = row === undefined ? NO_SCORE : recipientCopies(scores, table, row, marker);
    if (copies !== NO_SCORE) return copies === 2;
    const own = known.get(id) ?? new Map<number, boolean>();
    if (!own.has(marker)) known.set(id, own.set(marker, isSettled(scores, id, marker)));
    return own.get(marker) === true;
  };
  const isSettled: IsSettled = (scores, id, marker) => {
    const entry = scores.usable[marker] === 1 ? parentage.get(id) : undefined;
    return entry !== undefined && isPure(scores, entry.parent1, marker) && isPure(scores, entry.parent2, marker);
  };
  return isSettled;
}
