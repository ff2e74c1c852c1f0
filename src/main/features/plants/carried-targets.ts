import type { AppliedGoal } from '../../../core/objective/apply-goal.ts';
import { inferredRpp } from '../../../core/statistics/inferred-statistics.ts';
import { avoidedCopies, targetCopies } from '../../../core/objective/marginals.ts';
import type { OnProgress } from '../../../core/text/progress.ts';
import type { ParentSummaries } from '../../../shared/api/crosses.ts';
import type { PlantRow } from '../../../shared/api/population.ts';
import type { Analysis } from '../../pipeline/analysis.ts';

type Carried = Pick<PlantRow, 'targets' | 'avoided'>;

/** A plant is worked out once, whichever list of crosses it is in. */
function rememberingCopies(inference: AppliedGoal): (id: string) => Carried {
  const known = new Map<string, Carried>();
  return (id) => {
    const copies = known.get(id) ?? { targets: targetCopies(inference, id), avoided: avoidedCopies(inference, id) };
    known.set(id, copies);
    return copies;
  };
}

export function summariseParents(analysis: Analysis, ids: string[], onProgress?: OnProgress): ParentSummaries {
  const inference = analysis.inference();
  const copiesOf = analysis.keep('target copies', rememberingCopies, inference);
  const rpps = inferredRpp(inference, ids, onProgress);
  const plants = ids.map((id, index) => {
    if (index % 16 === 0) onProgress?.(index / ids.length, 'Reading the targets');
    return [id, { rpp: rpps[index], ...copiesOf(id) }] as const;
  });
  return {
    targets: analysis.goal.targets.map(({ name }) => name),
    avoided: inference.avoided.map(({ target }) => target.name),
    plants: new Map(plants),
  };
}
