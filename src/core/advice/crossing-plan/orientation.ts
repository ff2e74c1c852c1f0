import { isSamePair, type Pair, parentsOf, type PlannedCross, type PlanRequest } from './crossing-plan.ts';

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
): Pick<PlannedCross, 'female' | 'male' | 'oneWay'> {
  const claimOf = (id: string): number[] => [
    +edits.some((edit) => edit.directed && edit.parent1 === id && isSamePair(edit, cross)),
    +(restrictions.get(id) === 'female-only') - +(restrictions.get(id) === 'male-only'),
    +mothers.includes(id),
    +(id === lines[0] || elites.includes(id)),
    -plan.filter((each) => parentsOf(each).includes(id)).length,
  ];
  const second = claimOf(cross.parent2);
  const leads = claimOf(cross.parent1).map((claim, at) => claim - second[at]);
  const [female, male] =
    (leads.find(Boolean) ?? 0) >= 0 ? [cross.parent1, cross.parent2] : [cross.parent2, cross.parent1];
  const [, bySex, byCytoplasm] = leads;
  return { female, male, ...((bySex !== 0 || byCytoplasm !== 0) && { oneWay: true }) };
}
