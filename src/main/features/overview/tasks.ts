import type { Goal } from '../../../core/goal/goal.ts';
import { type OlderPlants, olderPlantsOf } from '../../../core/pedigree/older-plants.ts';
import { type GoalLayout, layOutGoal } from '../../../core/statistics/goal-layout.ts';
import { recipientAlleleWarnings } from '../../../core/statistics/recipient-alleles.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { Task } from '../../jobs/task.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { generationsOf } from './generation-summaries.ts';

export function generations(inputs: ProjectInputs, task: Task<Generation[]>): Generation[] {
  const found: Generation[] = [];
  for (const generation of generationsOf(analysisOf(inputs, task.onProgress))) {
    found.unshift(generation);
    if (generation.index > 0) task.onPartial([...found]);
  }
  return found;
}

export function latest(inputs: ProjectInputs, task: Task): Generation[] {
  const [generation] = generationsOf(analysisOf(inputs, task.onProgress));
  return generation === undefined ? [] : [generation];
}

export function olderPlants(inputs: ProjectInputs, task: Task): OlderPlants {
  const analysis = analysisOf(inputs, task.onProgress);
  const { population, founders } = analysis.inference();
  const { ancestors, contemporaries } = olderPlantsOf(population.pedigree, population.candidateIds, founders);
  const living = new Set(analysis.crossableIds());
  const isLiving = (id: string): boolean => living.has(id);
  return { ancestors: ancestors.filter(isLiving), contemporaries: contemporaries.filter(isLiving) };
}

export function goalLayout(inputs: ProjectInputs, task: Task): { goal: Goal; layout: GoalLayout } {
  const analysis = analysisOf(inputs, task.onProgress);
  // The targets are edited for all recipients at once, so those that this one does without are drawn too.
  const goal = { ...analysis.goal, targets: inputs.goal.targets };
  const layout = layOutGoal(analysis.population(), goal);
  const warnings = recipientAlleleWarnings(
    analysis.population(),
    analysis.isOneOfSeveral ? analysis.goal : goal,
    analysis.isOneOfSeveral,
  );
  return { goal, layout: { ...layout, warnings } };
}

export function assumptions(inputs: ProjectInputs, task: Task): string[] {
  return analysisOf(inputs, task.onProgress).inference().assumptions;
}
