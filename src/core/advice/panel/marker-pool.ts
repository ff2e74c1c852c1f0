/** The markers that a panel can be made of, and which founders each tells apart. */
import { type Call, callAt } from '../../genome/calls.ts';
import { type Goal, hasElites } from '../../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../../goal/placed-targets.ts';
import type { Population } from '../../population/population.ts';
import { InputError } from '../../text/input-error.ts';
import { listNames, nameResolver } from '../../text/names.ts';
import type { FounderPair } from './panel.ts';
import type { Site, Span } from './spacing.ts';
import { goalOfRecipient } from '../../goal/recipients.ts';

export interface PanelFounders {
  /** The panel tells each of them from each donor. With none, it tells every donor from every other. */
  recipients: string[];
  donors: string[];
}

export interface PoolMarker extends Site {
  name: string;
  /** An index into the chromosomes. */
  chromosome: number;
  /** By founder. */
  calls: (Call | null)[];
}

export interface PoolChromosome extends Span {
  name: string;
  /** Every marker of the map, by position, with calls or without. */
  markers: PoolMarker[];
  /** Whether the goal cares about its background. */
  covered: boolean;
}

export interface PoolTarget extends PlacedTarget {
  /** Those that want it with this window. */
  recipients: string[];
  /** What is to be avoided needs a marker too, but has no drag. */
  avoided: boolean;
}

export interface MarkerPool {
  founders: string[];
  pairs: FounderPair[];
  chromosomes: PoolChromosome[];
  targets: PoolTarget[];
  /** With no recipient there is no drag to select against. */
  hasRecipient: boolean;
  find: (name: string) => PoolMarker | undefined;
  notes: string[];
}

/** Two calls that share no allele show the origin of every gamete. A dominant call may hide the other's allele. */
function tellsApart(one: Call | null, other: Call | null): boolean {
  if (one === null || other === null || one.second === null || other.second === null) return false;
  return [one.first, one.second].every((allele) => allele !== other.first && allele !== other.second);
}

/** Few markers do that for two heterozygous clones. Unlike calls show the origin of some gametes, and linkage the rest. */
function differs(one: Call | null, other: Call | null): boolean {
  if (one === null || other === null || one.second === null || other.second === null) return false;
  return [one.first, one.second].sort().join() !== [other.first, other.second].sort().join();
}

function pairsOf({ recipients, donors }: PanelFounders): FounderPair[] {
  if (recipients.length === 0)
    return donors.flatMap((one, at) => donors.slice(at + 1).map((other): FounderPair => [one, other]));
  return recipients.flatMap((recipient) =>
    donors.filter((id) => id !== recipient).map((donor): FounderPair => [recipient, donor]),
  );
}

function targetsOf({ chromosomes }: Population, goals: Goal[]): PoolTarget[] {
  const each = goals.flatMap((goal) =>
    placeTargets({ ...goal, targets: [...goal.targets, ...(goal.avoid ?? [])] }, chromosomes).map((placed, at) => ({
      ...placed,
      recipients: goal.recipient === null ? [] : [goal.recipient],
      avoided: at >= goal.targets.length,
    })),
  );
  const alike = Map.groupBy(each, ({ target, window, avoided }) => JSON.stringify([target.name, window, avoided]));
  return [...alike.values()].map((same) => ({ ...same[0], recipients: same.flatMap(({ recipients }) => recipients) }));
}

/**
 * `goal` gives the targets, the drag allowed on each side of each, and the chromosomes to cover, for each recipient.
 */
export function markerPoolOf(population: Population, goal: Goal, given: PanelFounders): MarkerPool {
  const { table } = population;
  const rowOf = new Map(table.samples.map((id, row) => [id, row]));
  const uncalled = [...given.recipients, ...given.donors].filter((id) => !rowOf.has(id));
  const [recipients, donors] = [given.recipients, given.donors].map((ids) => ids.filter((id) => rowOf.has(id)));
  const pairs = pairsOf({ recipients, donors });
  if (pairs.length === 0 || (recipients.length === 0 && given.recipients.length > 0)) {
    throw uncalled.length > 0
      ? new InputError(
          { plant: uncalled[0] },
          'It has no calls, and a panel is chosen from the founders’ calls.',
          'Import its calls, or check the spelling of its name.',
        )
      : new InputError(
          {},
          'A panel tells founders apart, and fewer than two are known.',
          'Name the recipient and the donors.',
        );
  }
  const founders = [...new Set(pairs.flat())];
  const places = pairs.map((pair) => pair.map((id) => founders.indexOf(id)));
  const rows = founders.map((id) => rowOf.get(id) ?? -1);
  const columnOf = new Map(table.markers.map((name, column) => [name, column]));
  const goals =
    recipients.length === 0 ? [goal] : recipients.map((id) => ({ ...goalOfRecipient(goal, id), recipient: id }));
  const targets = targetsOf(population, goals);
  const chromosomes = population.chromosomes.map(({ name, entries, endCm }, chromosome) => ({
    name,
    startCm: Math.min(0, entries[0].positionCm),
    endCm,
    covered:
      goals.some(({ background }) => background !== 'carriers') ||
      targets.some((each) => each.chromosome === chromosome),
    markers: entries.map(({ marker, positionCm }): PoolMarker => {
      const column = columnOf.get(marker);
      const calls = rows.map((row) => (column === undefined ? null : callAt(table, row, column)));
      const informative = places.map(([one, other]) =>
        (hasElites(goal) ? differs : tellsApart)(calls[one], calls[other]),
      );
      return { name: marker, chromosome, positionCm, calls, informative };
    }),
  }));
  const byName = new Map(chromosomes.flatMap(({ markers }) => markers.map((each) => [each.name, each])));
  const spellingOf = nameResolver([...byName.keys()]);
  return {
    founders,
    pairs,
    chromosomes,
    targets,
    hasRecipient: recipients.length > 0,
    find: (name) => byName.get(spellingOf(name) ?? name),
    notes:
      uncalled.length === 0
        ? []
        : [`Without calls of ${listNames(uncalled)}, the panel may not show genome from there.`],
  };
}
