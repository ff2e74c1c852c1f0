import { inferForGoal } from '../../objective/apply-goal.ts';
import type { GeneticMap } from '../../genome/map.ts';
import { foundersOfGoal, type Goal } from '../../goal/goal.ts';
import { gatherPopulation } from '../../population/population.ts';
import type { Programme } from '../../population/programme.ts';
import type { Field } from '../field.ts';
import { FLAWLESS_LAB, genotype } from '../lab.ts';
import { seededRandom } from '../../genome/random.ts';
import { type Start, startFromFounders } from '../start.ts';
import { inbredField } from './true-candidates.ts';

/** A programme about to begin, with founders that differ at every marker. */
export function foundersOn(map: GeneticMap, goal: Goal): Start {
  return foundersOf(inbredField(map, foundersOfGoal(goal)), goal);
}

export function foundersOf(field: Field, goal: Goal): Start {
  return startFromFounders(inferForGoal(gatherPopulation(foundersProgramme(field)), goal));
}

/** Flawless calls of a field's founders, and nothing more. */
export function foundersProgramme(field: Field): Programme {
  const batches = [{ name: 'founders', table: genotype(field, field.founderIds, FLAWLESS_LAB, seededRandom(0)) }];
  return { batches, map: field.map, pedigree: [], corrections: [], errorRate: null, populationType: 'auto' };
}
