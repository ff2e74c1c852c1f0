import { foundersOfGoal } from '../../../core/goal/goal.ts';
import { listNames } from '../../../core/text/names.ts';
import type { Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { programmeOf, storedFiles } from '../../pipeline/stored-programme.ts';
import type { ProjectInputs } from '../../project/inputs.ts';

interface RemovalRequest {
  inputs: ProjectInputs;
  id: string;
  /** The parents of the recorded crosses. */
  crossed: string[];
}

function losses(before: Programme, after: Programme, founders: string[], crossed: string[]): string[] {
  const [had, kept] = [before, after].map(({ batches }) => new Set(batches.flatMap(({ table }) => table.samples)));
  const lost = (ids: (string | null)[]): string[] =>
    [...new Set(ids)].filter((id) => id !== null).filter((id) => had.has(id) && !kept.has(id));
  const parents = after.pedigree.flatMap(({ id, parent1, parent2 }) => (kept.has(id) ? [parent1, parent2] : []));
  const lostFounders = lost(founders);
  const lostParents = lost([...parents, ...crossed]).filter((id) => !founders.includes(id));
  const [ranked, next] = [before, after].map(({ batches }) => batches.findLast(({ retest }) => !retest)?.name);
  const stillListed = new Set(after.pedigree.map(({ id }) => id));
  const orphans = before.pedigree.filter(({ id }) => kept.has(id) && !stillListed.has(id)).length;
  return [
    lostFounders.length > 0 && `It holds the only calls of ${listNames(lostFounders)}, which the goal names.`,
    lostParents.length > 0 && `It holds the only calls of ${listNames(lostParents)}, used in crosses.`,
    ranked !== next &&
      (next === undefined ? 'No plants will be left to rank.' : `${next} will be ranked in place of ${ranked}.`),
    before.map.entries.length > 0 && after.map.entries.length === 0 && 'No map will be left, and a ranking needs one.',
    orphans > 0 && `It holds the only pedigree of ${countOf(orphans, 'plant')}.`,
  ].filter((loss) => loss !== false);
}

/** What the rest of the project would miss without one import. */
export function removalWarnings({ inputs, id, crossed }: RemovalRequest): string[] {
  const files = storedFiles(inputs);
  try {
    const [before, after] = [files, files.filter((file) => file.id !== id)].map(
      (some) => programmeOf(some, inputs).programme,
    );
    return losses(before, after, foundersOfGoal(inputs.goal), crossed);
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}
