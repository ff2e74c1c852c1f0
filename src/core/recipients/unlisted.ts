/** Finds the elite lines whose families are in a programme that does not name them as recipients. */
import { callAt, type CallTable } from '../genome/calls.ts';
import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { donorsOfGoal, recipientsOf } from '../goal/recipients.ts';
import { ancestryOf, reachableFrom } from '../pedigree/ancestry.ts';
import { parentsOf, type PedigreeEntry } from '../pedigree/pedigree.ts';
import { LineFits } from './fit.ts';

export interface UnlistedRecipient {
  name: string;
  plants: number;
}

/** Fewer may be strays, which the checks report. */
const FEWEST_PLANTS_BY_CALLS = 3;
/** Of a whole population of inbreds, only the purest are tried. */
const MOST_LINES = 60;

function hasTargetAllele(table: CallTable, row: number | undefined, { targets }: Goal): boolean {
  return targets.some((target) => {
    const column = target.kind === 'allele' ? table.markers.indexOf(target.marker) : -1;
    const call = row === undefined || column < 0 ? null : callAt(table, row, column);
    return target.kind === 'allele' && call?.first === target.allele;
  });
}

/** Where targets are given by allele: for each, of the lines that have it, the one with the most targets. */
function likelyDonors(fits: LineFits, goal: Goal, inbreds: Set<string>): string[] {
  const { recipient } = goal;
  if (recipient === null || !fits.rowOf.has(recipient)) return [];
  const lines = [...inbreds].map((id) => ({
    id,
    targets: goal.targets.filter((target) =>
      hasTargetAllele(fits.table, fits.rowOf.get(id), { ...goal, targets: [target] }),
    ),
    distance: fits.of(id, recipient).contradictions,
  }));
  return goal.targets.flatMap((target) => {
    const carriers = lines.filter(({ targets }) => targets.includes(target));
    const farthest = Math.max(...carriers.map(({ distance }) => distance));
    // A plant that was bred to have every target is much nearer the recipient than any donor is.
    const far = carriers.filter(({ distance }) => distance >= 0.7 * farthest);
    return far.sort((a, b) => b.targets.length - a.targets.length || b.distance - a.distance).at(0)?.id ?? [];
  });
}

/** The best plants of a late backcross look like lines too, so each time the line that explains the most is taken. */
function linesByCalls(
  fits: LineFits,
  recipients: string[],
  orphans: string[],
  inbreds: Set<string>,
  withDonors: () => LineFits,
): UnlistedRecipient[] {
  const called = recipients.filter((id) => fits.rowOf.has(id));
  if (called.length === 0 || inbreds.size === 0) return [];
  const explains = (line: string, id: string): boolean => !fits.isContradicted(fits.of(id, line));
  const isStranger = (id: string): boolean => !called.some((recipient) => explains(recipient, id));
  let left = new Set(orphans.filter((id) => !inbreds.has(id) && isStranger(id)));
  if (left.size < FEWEST_PLANTS_BY_CALLS) return [];
  // With no donor named, a selfed plant is a stranger too, and one that is nearly inbred would pass for a line.
  const bred = withDonors();
  const isBred = (id: string): boolean =>
    bred.knowsDonors && called.some((own) => !bred.isContradicted(bred.of(id, own)));
  const elites = [...inbreds].filter((id) => isStranger(id) && !isBred(id));
  const families = elites
    .map((name) => ({ name, heterozygosity: fits.heterozygosity(name) }))
    .sort((a, b) => a.heterozygosity - b.heterozygosity)
    .slice(0, MOST_LINES)
    .map(({ name }) => ({ name, plants: new Set([...left].filter((id) => explains(name, id))) }));
  const found: UnlistedRecipient[] = [];
  for (;;) {
    const counts = families.map(({ plants }) => plants.intersection(left).size);
    const most = Math.max(0, ...counts);
    if (most < FEWEST_PLANTS_BY_CALLS) return found;
    const { name, plants } = families[counts.indexOf(most)];
    found.push({ name, plants: most + elites.filter((id) => id !== name && explains(name, id)).length });
    left = left.difference(plants);
  }
}

export function unlistedRecipients(
  table: CallTable,
  pedigree: PedigreeEntry[],
  goal: Goal,
  errorRate: number | null,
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
  const inbreds = new Set(lines.filter((id) => fits.isInbred(id)));
  const counts = new Map<string, number>();

  if (bred.size > recipients.length) {
    for (const line of lines.filter((id) => progeny.has(id))) {
      const plants = descendants([line]);
      const isRecurrent = progeny
        .get(line)
        ?.some((id) => parents(id).some((mate) => mate !== line && plants.has(mate)));
      const row = fits.rowOf.get(line);
      const isElite = inbreds.has(line) && !hasTargetAllele(table, row, goal);
      const genotyped = [...plants].filter((id) => id !== line && fits.rowOf.has(id)).length;
      if (genotyped > 0 && (isRecurrent || isElite)) counts.set(line, genotyped);
    }
  }

  const orphans = lines.filter((id) => fits.rowOf.has(id));
  const withDonors = (): LineFits =>
    new LineFits(table, [...donorsOfGoal(goal), ...likelyDonors(fits, goal, inbreds)], errorRate);
  for (const { name, plants } of linesByCalls(fits, recipients, orphans, inbreds, withDonors)) {
    counts.set(name, (counts.get(name) ?? 0) + plants);
  }
  return [...counts].map(([name, plants]) => ({ name, plants }));
}
