import type { CallTable } from '../genome/calls.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';

interface Plants {
  table: CallTable;
  pedigree: PedigreeEntry[];
  candidateIds: string[];
}

/**
 * Plants of the pedigree that have neither calls nor progeny yet, and whose parents have none on record. If those are
 * inbred, such an F1 is known without a test, and breeders often cross it untested.
 */
export function untestedF1s({ pedigree, table, candidateIds }: Plants): string[] {
  const tested = new Set(table.samples);
  const bred = new Set(pedigree.flatMap(({ id, parent1, parent2 }) => ((parent1 ?? parent2) === null ? [] : id)));
  const parents = new Set(pedigree.flatMap(({ parent1, parent2 }) => [parent1, parent2]));
  const isLine = (id: string | null): boolean => id !== null && tested.has(id) && !bred.has(id);
  // With one donor, an F1 left over from the first season is of no use later. With more, it can join a scheme late.
  if (candidateIds.some((id) => bred.has(id)) && [...parents].filter(isLine).length <= 2) return [];
  return pedigree
    .filter(
      ({ id, parent1, parent2 }) =>
        !tested.has(id) && !parents.has(id) && parent1 !== parent2 && isLine(parent1) && isLine(parent2),
    )
    .map(({ id }) => id);
}
