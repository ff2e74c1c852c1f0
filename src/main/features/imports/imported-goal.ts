import { isDeepStrictEqual } from 'node:util';
import { assembleGoal, listTargets, sortTargets } from '../../../core/formats/assemble/goal.ts';
import type { NamedContents } from '../../../core/formats/input-file.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import type { Programme } from '../../../core/population/programme.ts';

interface Arrival {
  /** The project's files, and the new ones. */
  earlier: NamedContents[];
  added: NamedContents[];
  programme: Programme;
  goal: Goal;
  addTargets: boolean;
}

/** The goal with the targets and founders that new files name; null if it stays as it is. The user's founders stay. */
export function importedGoal({ earlier, added, programme, goal, addTargets }: Arrival): Goal | null {
  const withTargets = added.filter(({ contents }) => contents.targets?.length);
  // As on the command line, a list of targets outranks those that come within a map.
  const lists = withTargets.filter(({ contents }) => contents.map === undefined);
  const sources = lists.length > 0 ? lists : withTargets;
  // Targets that came before any calls could not yet be given the founders' and the alleles' own spellings.
  const unresolved = !earlier.some(({ contents }) => contents.table);
  const kept = sources.length === 0 || addTargets ? listTargets(goal) : [];

  // A recipient or donor that the user has taken out of the goal must not come back with the next file.
  const quiet = earlier.map((file) => ({ ...file, contents: { ...file.contents, recipient: undefined, donors: [] } }));
  const assemble = (targetFile: NamedContents): Goal => assembleGoal([...quiet, ...added], programme, goal, targetFile);
  const {
    targets: wanted,
    avoid,
    ...others
  } = assemble({ name: 'The goal', contents: { targets: unresolved ? kept : [] } });
  const respelled = listTargets({ targets: wanted, avoid });
  const arriving = sources.flatMap((file) => listTargets(assemble(file)));
  const replaced = new Set(arriving.map(({ name }) => name));
  const targets = [...(unresolved ? respelled : kept).filter(({ name }) => !replaced.has(name)), ...arriving];
  const next = { ...others, ...sortTargets(targets) };
  return isDeepStrictEqual(next, goal) ? null : next;
}
