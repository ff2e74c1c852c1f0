import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import type { FieldCross } from './field-cross.ts';

export function pedigreeEntryOf(
  id: string,
  { female, male, doubledHaploid, selfings }: Pick<FieldCross, 'female' | 'male' | 'doubledHaploid' | 'selfings'>,
): PedigreeEntry {
  return {
    id,
    parent1: female,
    parent2: male,
    ...(doubledHaploid && { doubledHaploid }),
    ...(selfings && { selfings }),
  };
}

/** Labs change the case of an id and its separators. */
function plain(id: string): string {
  return id.toLowerCase().replace(/[\s_.-]+/g, '-');
}

/**
 * Finds a cross by its family or by the id of one of its pollinations. A label that two crosses share finds neither.
 */
export function crossFinder(crosses: readonly FieldCross[]): (label: string) => FieldCross | undefined {
  const labels = crosses.flatMap((cross) =>
    [cross.family, ...cross.pollinations.map(({ id }) => id)].map((label) => ({ label: plain(label), cross })),
  );
  const byLabel = Map.groupBy(labels, ({ label }) => label);
  return (label) => {
    const found = byLabel.get(plain(label));
    return found?.every(({ cross }) => cross === found[0].cross) ? found[0].cross : undefined;
  };
}

/** The cross of each plant whose id is a cross's label, a separator and a number, with or without Field Book's tag. */
export function crossesOfProgeny(plantIds: readonly string[], crosses: readonly FieldCross[]): Map<string, FieldCross> {
  const find = crossFinder(crosses);
  return new Map(
    plantIds.flatMap((id): [string, FieldCross][] => {
      const label = /^(?:cw[\da-f]{6}-)?(.+)-\d+$/.exec(plain(id))?.[1] ?? '';
      // Pollinations are often numbered 1, 2, 3, and a plant called 1-5 need have nothing to do with them.
      const cross = /\p{L}/u.test(label) ? find(label) : undefined;
      return cross === undefined || cross.female === id || cross.male === id ? [] : [[id, cross]];
    }),
  );
}
