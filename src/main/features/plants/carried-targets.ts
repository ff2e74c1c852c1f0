import type { AppliedGoal } from '../../../core/candidates/apply-goal.ts';
import { inferredRpp } from '../../../core/statistics/inferred-statistics.ts';
import { targetCopies } from '../../../core/candidates/marginals.ts';
import type { OnProgress } from '../../../core/text/progress.ts';
import type { ParentSummaries } from '../../../shared/api/crosses.ts';
import type { PlantRow } from '../../../shared/api/population.ts';
import type { Analysis } from '../../pipeline/analysis.ts';

function rememberingCopies(inference: AppliedGoal): (id: string) => PlantRow['targets'] {
  const known = new Map<string, PlantRow['targets']>();
  return (id) => {
    const copies = known.get(id) ?? targetCopies(inference, id);
    known.set(id, copies);
    return copies;
  };
}

/** Each plant's copies of each target. A plant is worked out once, whichever screen asks first. */
export function carriedTargets(analysis: Analysis, ids: string[], onProgress?: OnProgress): PlantRow['targets'][] {
  const copiesOf = analysis.keep('target copies', rememberingCopies, analysis.inference());
  return ids.map((id, index) => {
    if (index % 16 === 0) onProgress?.(index / ids.length, 'Reading the targets');
    return copiesOf(id);
  });
}

export function summariseParents(analysis: Analysis, ids: string[], onProgress?: OnProgress): ParentSummaries {
  const copies = carriedTargets(analysis, ids, onProgress);
  const rpps = inferredRpp(analysis.inference(), ids, onProgress);
  return {
    targets: analysis.goal.targets.map(({ name }) => name),
    plants: new Map(ids.map((id, index) => [id, { rpp: rpps[index], targets: copies[index] }])),
  };
}
