import { listNames, nameResolver } from '../text/names.ts';
import { type FieldCross, hasParents } from './field-cross.ts';
import type { ExportedCross } from './intercross-export.ts';

export interface Recorded {
  /** Every cross that a row was recorded for, as it now stands. */
  crosses: FieldCross[];
  /** How many rows were recorded. */
  pollinations: number;
  /** What was left out or taken otherwise than as written. */
  notes: string[];
}

function withPollination(cross: FieldCross, { id, seeds, timestamp }: ExportedCross): FieldCross {
  const known = cross.pollinations.some((each) => each.id === id);
  const pollinations = known
    ? cross.pollinations.map((each) => (each.id === id ? { id, seeds, timestamp } : each))
    : [...cross.pollinations, { id, seeds, timestamp }];
  return { ...cross, pollinations };
}

function seedsCounted({ pollinations }: FieldCross): number {
  return pollinations.reduce((sum, { seeds }) => sum + (seeds ?? 0), 0);
}

/** An export written before the harvest shows 0 seeds, so only a count that has changed overrides what was entered. */
function settled(cross: FieldCross, before: FieldCross): FieldCross {
  const seeds = seedsCounted(cross);
  if (seeds > 0 && seeds !== seedsCounted(before)) return { ...cross, status: 'made', seedsHarvested: seeds };
  return cross.status === 'planned' ? { ...cross, status: 'made' } : cross;
}

/**
 * Adds an export's rows to the crosses of the same parents. An export holds all that is on the phone, so rows may be
 * known already, or belong to an earlier season or another programme. `unplanned` makes the record of a new cross.
 */
export function recordPollinations(
  exported: readonly ExportedCross[],
  recorded: readonly FieldCross[],
  season: string,
  plantIds: readonly string[],
  unplanned: (female: string, male: string) => FieldCross,
): Recorded {
  const resolve = nameResolver([...plantIds, ...recorded.flatMap(({ female, male }) => [female, male])]);
  const crosses = recorded
    .filter((cross) => !cross.doubledHaploid)
    .toReversed()
    .sort((a, b) => +(b.season === season) - +(a.season === season));
  const updated = new Map<FieldCross, FieldCross>();
  const notes = new Set<string>();
  const [open, foreign]: string[][] = [[], []];

  for (const row of exported) {
    const [female, male] = [resolve(row.female), resolve(row.male)];
    if (!row.maleKnown || female === undefined || male === undefined) {
      (row.maleKnown ? foreign : open).push(row.maleKnown ? `${row.female} × ${row.male}` : row.id);
      continue;
    }
    const alike = crosses.filter((each) => hasParents(each, female, male));
    let cross =
      alike.find((each) => each.pollinations.some(({ id }) => id === row.id)) ??
      alike.find((each) => each.season === alike[0].season && each.female === female) ??
      alike.at(0);
    if (cross === undefined) {
      cross = unplanned(female, male);
      crosses.push(cross);
      notes.add(`${female} × ${male} was not planned. It is now ${cross.family}; say how many of its plants to grow.`);
    }
    if (cross.female !== female) notes.add(`${female} × ${male} is counted with its reciprocal, ${cross.family}.`);
    updated.set(cross, withPollination(updated.get(cross) ?? cross, row));
  }

  if (open.length > 0) notes.add(`Left out, since the male is not known: ${listNames(open)}.`);
  if (foreign.length > 0)
    notes.add(`Left out, since a parent is not in this project: ${listNames([...new Set(foreign)])}.`);
  return {
    crosses: [...updated].map(([before, cross]) => settled(cross, before)),
    pollinations: exported.length - open.length - foreign.length,
    notes: [...notes],
  };
}
