import type { Retest } from '../../../core/advice/retests.ts';
import type { ProjectRanking } from '../../../shared/api/ranking.ts';
import type { Decision } from '../../../shared/schemas/project.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { requireKnownParents, retestsOf } from '../../pipeline/across-recipients.ts';

type Pairs = Decision['chosen'];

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
  return retestsOf(analysisOf(inputs, task.onProgress), crosses, limit);
}
