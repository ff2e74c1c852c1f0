import { isSamePair, type Pair, parentsOf, type PlanRequest } from './crossing-plan.ts';

/**
 * The user's choice comes first. Then a marked plant takes its role, and a plant with the cytoplasm that the goal names bears the seed. Otherwise the
 * recipient or an elite does, which brings back its cytoplasm and makes an accidental self easy to spot, and the plant
 * in more crosses gives the pollen, which goes further than flowers do.
 */
export function oriented(
  cross: Pair,
  plan: Pair[],
  {
    restrictions,
    lines,
    elites = [],
    mothers = [],
    edits = [],
  }: Pick<PlanRequest, 'restrictions' | 'lines' | 'elites' | 'mothers' | 'edits'>,
): { female: string; male: string } {
  const claimOf = (id: string): number[] => [
    +edits.some((edit) => edit.directed && edit.parent1 === id && isSamePair(edit, cross)),
    +(restrictions.get(id) === 'female-only') - +(restrictions.get(id) === 'male-only'),
    +mothers.includes(id),
    +(id === lines[0] || elites.includes(id)),
    -plan.filter((each) => parentsOf(each).includes(id)).length,
  ];
  const second = claimOf(cross.parent2);
  const lead = claimOf(cross.parent1).reduce((decided, claim, at) => decided || claim - second[at], 0);
  return lead >= 0 ? { female: cross.parent1, male: cross.parent2 } : { female: cross.parent2, male: cross.parent1 };
}
