/** Which recipient each plant belongs to: by the user's word, else by its pedigree, else by its calls. */
import type { CallTable } from '../genome/calls.ts';
import type { Goal } from '../goal/goal.ts';
import { donorsOfGoal, recipientsOf } from '../goal/recipients.ts';
import { parentsOf, type PedigreeEntry } from '../pedigree/pedigree.ts';
import { LineFits } from './fit.ts';

export interface Placement {
  recipient: string;
  by: 'user' | 'pedigree' | 'calls';
}

export interface Membership {
  recipients: string[];
  /** The bred plants. A recipient is not in here itself. */
  placements: Map<string, Placement>;
  /** The donors, crosses among them, and other lines. Every recipient can use them. */
  shared: Set<string>;
  /** Genotyped plants that nothing ties to a recipient. They are in no ranking. */
  unplaced: string[];
  entries: Map<string, PedigreeEntry>;
  fits: LineFits;
}

/** The likeliest recipient must be this much likelier than the next. */
export const DECISIVE_LOG_ODDS = Math.log(1000);
/** An unrelated line is about as far from one recipient as from the next, and a recipient's own progeny is not. */
const NEAR = 0.6;

/** `stranger` descends from a line that is no recipient; of `unknown`, the pedigree does not tell. */
type Verdict = Placement | 'shared' | 'stranger' | 'unknown';

export function membershipOf(
  table: CallTable,
  pedigree: PedigreeEntry[],
  goal: Goal,
  errorRate: number | null,
): Membership {
  const recipients = recipientsOf(goal);
  const names = recipients.map(({ name }) => name);
  const donors = donorsOfGoal(goal);
  const entries = new Map(pedigree.map((entry) => [entry.id, entry]));
  const given = new Map(recipients.flatMap(({ name, plants = [] }) => plants.map((id) => [id, name] as const)));
  const fits = new LineFits(table, donors, errorRate);

  const byCalls = (id: string, among: string[]): Verdict => {
    if (!fits.rowOf.has(id)) return 'unknown';
    const [best, next] = fits.ranked(id, among);
    if (next === undefined) return 'unknown';
    const isAlien = fits.knowsDonors
      ? fits.isContradicted(best)
      : fits.isInbred(id) && best.contradictions > NEAR * next.contradictions;
    if (isAlien) return parentsOf(entries.get(id)).length === 0 && fits.isInbred(id) ? 'shared' : 'stranger';
    // A recipient without calls is no rival, so its plants must not fall to whichever is next nearest.
    if (!fits.knowsDonors && among.some((name) => !fits.rowOf.has(name))) return 'unknown';
    return best.logLikelihood - next.logLikelihood < DECISIVE_LOG_ODDS
      ? 'unknown'
      : { recipient: best.line, by: 'calls' };
  };

  const judge = (id: string): Verdict => {
    const chosen = given.get(id);
    if (chosen !== undefined) return { recipient: chosen, by: 'user' };
    if (donors.includes(id)) return 'shared';
    const parents = parentsOf(entries.get(id));
    // The latest cross decides, so a family that is crossed to another recipient passes to that one.
    const direct = parents.filter((parent) => names.includes(parent));
    const recurrent = direct.find((parent) => !donors.includes(parent)) ?? direct.at(0);
    if (recurrent !== undefined) return { recipient: recurrent, by: 'pedigree' };
    const verdicts = parents.map(verdictOf);
    const inherited = [...new Set(verdicts.flatMap((each) => (typeof each === 'string' ? [] : each.recipient)))];
    if (inherited.length === 1) return { recipient: inherited[0], by: 'pedigree' };
    if (inherited.length === 2) return byCalls(id, inherited);
    if (parents.length === 0 || verdicts.includes('unknown')) return byCalls(id, names);
    if (!parents.every((parent) => ofDonors.has(parent))) return 'stranger';
    ofDonors.add(id);
    return 'shared';
  };

  const ofDonors = new Set(donors);
  const verdicts = new Map<string, Verdict>();
  function verdictOf(id: string): Verdict {
    if (!verdicts.has(id)) {
      // Set first, so that a pedigree loop ends here.
      verdicts.set(id, 'unknown');
      verdicts.set(id, judge(id));
    }
    return verdicts.get(id) ?? 'unknown';
  }

  const membership: Membership = {
    recipients: names,
    placements: new Map(),
    shared: new Set(donors),
    unplaced: [],
    entries,
    fits,
  };
  for (const id of new Set([...table.samples, ...entries.keys()])) {
    if (names.includes(id)) continue;
    const verdict = verdictOf(id);
    if (verdict === 'shared') membership.shared.add(id);
    else if (typeof verdict !== 'string') membership.placements.set(id, verdict);
    else if (fits.rowOf.has(id)) membership.unplaced.push(id);
  }
  return membership;
}

export function plantsOfRecipient({ placements }: Membership, recipient: string): string[] {
  return [...placements].flatMap(([id, placement]) => (placement.recipient === recipient ? id : []));
}

/** Whom the progeny of a cross will belong to; null for a cross among donors. */
export function recipientOfCross({ recipients, shared, placements }: Membership, parents: string[]): string | null {
  const direct = parents.filter((id) => recipients.includes(id));
  const inherited = parents.flatMap((id) => placements.get(id)?.recipient ?? []);
  return direct.find((id) => !shared.has(id)) ?? direct.at(0) ?? inherited.at(0) ?? null;
}
