import { foundersOfGoal } from '../../../core/goal/goal.ts';
import { familyGraph, type PedigreeSource } from '../../../core/pedigree/family-graph.ts';
import { drawPedigree } from '../../../core/pedigree/drawing.ts';
import { correctedEntries } from '../../../core/checks/own-corrections.ts';
import type { ProjectPedigree } from '../../../shared/api/history.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';

/** From the programme and not the population, so that a pedigree can be drawn before there is a map. */
function sourceOf(inputs: ProjectInputs, task: Task): PedigreeSource {
  const programme = analysisOf(inputs, task.onProgress).wholeProgramme();
  const importOf = new Map<string, string>();
  for (const { name, table } of programme.batches)
    for (const id of table.samples) if (!importOf.has(id)) importOf.set(id, name);
  return {
    pedigree: [...correctedEntries(programme).values()],
    importOf,
    founders: foundersOfGoal(inputs.goal),
  };
}

export function pedigree(
  { inputs, focus }: { inputs: ProjectInputs; focus: string | null },
  task: Task,
): ProjectPedigree {
  const source = sourceOf(inputs, task);
  const plants = [...new Set(familyGraph(source, null).flatMap((node) => node.plants))];
  return { ...drawPedigree(source, focus), plants, founders: source.founders };
}
