/**
 * With several donors, a plant or a target is read against its own. Another's markers would pass for the recipient's.
 */
import { orderPedigree } from '../pedigree/parentage.ts';
import type { Population } from '../population/population.ts';
import { type RecipientScores, recipientScores } from './recipient-scores.ts';

/**
 * For a plant, the genotyped donors that it descends from, in the order of `founders`. It is all of them when a line of
 * its pedigree ends anywhere but at a genotyped founder, and when it descends from none.
 */
export function donorsByDescent(
  { table, pedigree }: Population,
  recipient: string,
  founders: string[],
): (id: string) => string[] {
  const donors = founders.filter((id) => id !== recipient && table.samples.includes(id));
  const known = new Map<string | null, string[]>([
    [recipient, []],
    ...donors.map((id): [string, string[]] => [id, [id]]),
  ]);
  for (const { id, parent1, parent2 } of orderPedigree(pedigree, founders).values()) {
    const [one, other] = [known.get(parent1), known.get(parent2)];
    if (one === undefined || other === undefined) continue;
    known.set(
      id,
      donors.filter((donor) => one.includes(donor) || other.includes(donor)),
    );
  }
  return (id) => {
    const own = known.get(id) ?? [];
    return own.length > 0 ? own : donors;
  };
}

/**
 * Scores are worked out once for each set of donors, which whole families share. Null without a genotyped recipient.
 */
export function scoresByDonors({ table }: Population, recipient: string): (donors: string[]) => RecipientScores | null {
  const known = new Map<string, RecipientScores | null>();
  return (donors) => {
    const key = JSON.stringify(donors);
    if (!known.has(key)) known.set(key, recipientScores(table, recipient, donors, 'every'));
    return known.get(key) ?? null;
  };
}
