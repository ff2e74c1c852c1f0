import type { Retest } from '../../../core/advice/retests.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { ProjectRanking } from '../../../shared/api/ranking.ts';
import type { Decision } from '../../../shared/schemas/project.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { retestsOf } from '../../pipeline/across-recipients.ts';

type Pairs = Decision['chosen'];

function requireKnownParents(analysis: Analysis, pairs: Pairs): void {
  const known = new Set([
    ...analysis.population().table.samples,
    ...analysis.inference().founders,
    ...analysis.crossableIds(),
  ]);
  const unknown = pairs.flatMap(({ parent1, parent2 }) => [parent1, parent2]).find((id) => !known.has(id));
  if (unknown === undefined) return;
  throw new InputError({ plant: unknown }, 'The project has no calls for it.', 'Choose a plant of the ranking.');
}

export function rank(
  { inputs, options, chosen }: { inputs: ProjectInputs; options: Partial<RankSettings>; chosen?: Pairs },
  task: Task,
): ProjectRanking {
  const analysis = analysisOf(inputs, task.onProgress);
  const ranking = analysis.rank(options);
  if (chosen !== undefined) requireKnownParents(analysis, chosen);
  return {
    ...ranking,
    options: analysis.rankSettings(options),
    generation: analysis.programme().batches.findLast(({ retest }) => !retest)?.name ?? '',
    candidates: analysis.crossableIds().length,
    assumptions: analysis.inference().assumptions,
  };
}

export function retests(
  { inputs, crosses, limit }: { inputs: ProjectInputs; crosses: Pairs; limit: number },
  task: Task,
): Retest[] {
  return retestsOf(analysisOf(inputs, task.onProgress), crosses, limit, requireKnownParents);
}
