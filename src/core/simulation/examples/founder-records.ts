import { inferForGoal } from '../../candidates/apply-goal.ts';
import type { GeneticMap } from '../../genome/map.ts';
import { foundersOfGoal, type Goal } from '../../goal/goal.ts';
import { gatherPopulation } from '../../population/population.ts';
import type { Field } from '../field.ts';
import type { Start } from '../generation.ts';
import type { Records } from '../lab-generation.ts';
import { FLAWLESS_LAB, genotype } from '../lab.ts';
import { seededRandom } from '../../genome/random.ts';
import { startFromFounders } from '../start.ts';
import { inbredField } from './true-candidates.ts';
import { assaysOf } from '../../advice/orders/assays.ts';
import { DEFAULT_LAB_TERMS } from '../../advice/orders/prices.ts';

/** A programme about to begin, with founders that differ at every marker. */
export function foundersOn(map: GeneticMap, goal: Goal): { start: Start; records: Records } {
  return foundersOf(inbredField(map, foundersOfGoal(goal)), goal);
}

/** A programme about to begin, with flawless calls of a field's founders. */
export function foundersOf(field: Field, goal: Goal): { start: Start; records: Records } {
  const table = genotype(field, field.founderIds, FLAWLESS_LAB, seededRandom(0));
  const programme: Records['programme'] = {
    batches: [{ name: 'founders', table }],
    map: field.map,
    pedigree: [],
    corrections: [],
    errorRate: null,
    populationType: 'auto',
  };
  const inference = inferForGoal(gatherPopulation(programme), goal);
  const ordering = { assays: assaysOf(inference), panel: null, terms: DEFAULT_LAB_TERMS };
  return { start: { ...startFromFounders(inference), ordering }, records: { programme, goal } };
}
