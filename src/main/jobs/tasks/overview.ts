import type { Goal } from '../../../core/genome/goal.ts';
import { applyGoal } from '../../../core/inference/apply-goal.ts';
import { type GoalLayout, layOutGoal } from '../../../core/overview/goal-layout.ts';
import { generationsFromFounders } from '../../../core/overview/pedigree-depth.ts';
import { standingOf } from '../../../core/overview/standing.ts';
import type { OnProgress } from '../../../core/progress.ts';
import { rankCrosses } from '../../../core/ranking/rank-crosses.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { type Analysis, analysisOf } from '../../analysis/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../task.ts';

type Summary = Omit<Generation, 'name' | 'index'>;

/** With `earlierIds` null it is the living plants of the latest generation, as the ranking sees them. */
function summarise(analysis: Analysis, earlierIds: string[] | null, onProgress: OnProgress): Summary {
  const inference = analysis.inference();
  const { recipient } = analysis.goal;
  const candidates =
    earlierIds === null
      ? analysis.candidates()
      : applyGoal(inference, [...new Set([...earlierIds, ...(recipient === null ? [] : [recipient])])], onProgress);
  const founders = new Set(inference.founders);
  const progeny = candidates.plants.filter(({ id }) => !founders.has(id));
  const onlyFounders = (earlierIds ?? inference.population.candidateIds).every((id) => founders.has(id));
  const best = { method: 'pcv', top: 1 } as const;
  const options = earlierIds === null ? analysis.rankOptions(best) : analysis.rankSettings(best);
  const standing = standingOf(inference, onlyFounders ? candidates : { ...candidates, plants: progeny }, onProgress);
  return {
    ...standing,
    // A donor meets a goal that has no recipient yet, but nothing has been bred.
    idealPlants: onlyFounders ? [] : standing.idealPlants,
    onlyFounders,
    fromFounders: onlyFounders
      ? 0
      : generationsFromFounders(
          inference.population.pedigree,
          progeny.map(({ id }) => id),
        ),
    bestCross: rankCrosses(candidates, options, onProgress).crosses.at(0) ?? null,
  };
}

export function generations(inputs: ProjectInputs, task: Task<Generation[]>): Generation[] {
  const analysis = analysisOf(inputs, task.onProgress);
  const inference = analysis.inference();
  const genotyped = new Set(inference.population.table.samples);
  const batches = analysis.programme().batches.filter(({ retest }) => !retest);
  const found: Generation[] = [];
  for (const [index, { name, table }] of [...batches.entries()].reverse()) {
    const latest = index === batches.length - 1;
    // Parents that were run again beside their progeny belong to their own generation.
    const older = new Set(batches.slice(0, index).flatMap((batch) => batch.table.samples));
    const own = table.samples.filter((id) => genotyped.has(id) && !older.has(id));
    const from = [inference, JSON.stringify([inputs.settings.ranking.selfing, latest && [...inputs.marks]])];
    const summary = analysis.cached(`generation ${index}`, from, () =>
      summarise(analysis, latest ? null : own, task.onProgress),
    );
    found.unshift({ name, index, ...summary });
    if (index > 0) task.onPartial([...found]);
  }
  return found;
}

export function goalLayout(inputs: ProjectInputs, task: Task): { goal: Goal; layout: GoalLayout } {
  return { goal: inputs.goal, layout: layOutGoal(analysisOf(inputs, task.onProgress).population(), inputs.goal) };
}

export function assumptions(inputs: ProjectInputs, task: Task): string[] {
  return analysisOf(inputs, task.onProgress).inference().assumptions;
}
