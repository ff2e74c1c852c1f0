/** Finds the elite lines whose families are in a programme that does not name them as recipients. */
import { callAt, type CallTable } from '../genome/calls.ts';
import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { donorsOfGoal, recipientsOf } from '../goal/recipients.ts';
import { ancestryOf, reachableFrom } from '../pedigree/ancestry.ts';
import { parentsOf, type PedigreeEntry } from '../pedigree/pedigree.ts';
import { LineFits, type Fit } from './fit.ts';

export interface UnlistedRecipient {
  name: string;
  plants: number;
}

/** Fewer may be strays, which the checks report. */
const FEWEST_PLANTS_BY_CALLS = 3;
/** More parentless inbreds than this are a population, and not a choice of elite lines. */
const MOST_LINES = 60;

function hasTargetAllele(table: CallTable, row: number | undefined, { targets }: Goal): boolean {
  return targets.some((target) => {
    const column = target.kind === 'allele' ? table.markers.indexOf(target.marker) : -1;
    const call = row === undefined || column < 0 ? null : callAt(table, row, column);
    return target.kind === 'allele' && call?.first === target.allele;
  });
}

export function unlistedRecipients(
  table: CallTable,
  pedigree: PedigreeEntry[],
  goal: Goal,
  errorRate: number,
): UnlistedRecipient[] {
  const recipients = recipientsOf(goal).map(({ name }) => name);
  const named = new Set(foundersOfGoal(goal));
  const { entries, progeny } = ancestryOf(pedigree);
  const parents = (id: string): string[] => (named.has(id) ? [] : parentsOf(entries.get(id)));
  const fits = new LineFits(table, donorsOfGoal(goal), errorRate);
  const descendants = (ids: string[]): Set<string> =>
    reachableFrom(ids, (id) => (progeny.get(id) ?? []).filter((child) => !named.has(child)));
  const bred = descendants(recipients);
  // A line behind the recipients' own plants is a donor, or the recipient before a change.
  const used = reachableFrom(bred, parents);
  const lines = [...new Set([...table.samples, ...progeny.keys()])].filter(
    (id) => !named.has(id) && !used.has(id) && parents(id).length === 0,
  );
  const inbreds = lines.filter((id) => fits.isInbred(id));
  const counts = new Map<string, number>();

  if (bred.size > recipients.length) {
    for (const line of lines.filter((id) => progeny.has(id))) {
      const plants = descendants([line]);
      const isRecurrent = progeny
        .get(line)
        ?.some((id) => parents(id).some((mate) => mate !== line && plants.has(mate)));
      const row = fits.rowOf.get(line);
      const isElite = inbreds.includes(line) && !hasTargetAllele(table, row, goal);
      const genotyped = [...plants].filter((id) => id !== line && fits.rowOf.has(id)).length;
      if (genotyped > 0 && (isRecurrent || isElite)) counts.set(line, genotyped);
    }
  }

  const called = recipients.filter((id) => fits.rowOf.has(id));
  if (called.length > 0 && inbreds.length > 0 && inbreds.length <= MOST_LINES) {
    const fitsAny = (id: string): boolean => called.some((each) => !fits.isContradicted(fits.of(id, each)));
    const orphans = lines.filter((id) => fits.rowOf.has(id) && !inbreds.includes(id));
    const strangers = orphans.filter((id) => !fitsAny(id));
    const elites = inbreds.filter((id) => !fitsAny(id));
    const linesOf = (plants: string[], among: string[]): Map<string, Fit[]> => {
      const best = plants.flatMap((id) => fits.ranked(id, among).slice(0, 1));
      return Map.groupBy(
        best.filter((fit) => !fits.isContradicted(fit)),
        (fit) => fit.line,
      );
    };
    const found = [...linesOf(strangers, elites)].flatMap(([line, { length }]) =>
      length < FEWEST_PLANTS_BY_CALLS ? [] : line,
    );
    // The best plants of a late backcross look inbred themselves.
    const plants = [...strangers, ...elites.filter((id) => !found.includes(id) && !progeny.has(id))];
    for (const [line, { length }] of linesOf(plants, found)) counts.set(line, (counts.get(line) ?? 0) + length);
  }
  return [...counts].map(([name, plants]) => ({ name, plants }));
}
