import { assaysOf } from '../../core/advice/orders/assays.ts';
import { applyGoal } from '../../core/candidates/apply-goal.ts';
import { candidatesOf } from '../../core/candidates/candidates-of.ts';
import type { GoalSite } from '../../core/candidates/marked-site.ts';
import { type LabArrangement, type Start, startFromFounders, startFromPlants } from '../../core/simulation/start.ts';
import type { Analysis } from './analysis.ts';
import { listOnEveryCore } from './threads.ts';
import { ownCropOf } from './own-crop.ts';

/** Where a simulation starts. With no `from`, at the plants that can be crossed, unless those are all founders. */
export function startOf(analysis: Analysis, from: Start['from'] | undefined, lab: LabArrangement): Start {
  return { ...plantsOf(analysis, from, lab), crop: ownCropOf(analysis) };
}

function plantsOf(analysis: Analysis, from: Start['from'] | undefined, lab: LabArrangement): Start {
  const [own, ids] = [analysis.inference(), analysis.crossableIds()];
  const markers = new Set(assaysOf(own, lab.panel, lab.barred).panel);
  const isUntyped = ({ locus, spare }: GoalSite): boolean =>
    (locus ?? spare)?.target === null && !markers.has((locus ?? spare)?.name ?? '');
  // Future plants are selected, and the programme is stopped, by what the panel shows alone.
  const hasGaps = own.chromosomes.some(({ sites }) => sites.some(isUntyped));
  const inference = hasGaps ? applyGoal(own, analysis.goal, { markers, alone: true }) : own;
  if (from === undefined ? ids.every((id) => own.founders.includes(id)) : from === 'founders')
    return startFromFounders(inference, lab);
  const candidates =
    inference === own ? analysis.candidates() : candidatesOf(inference, ids, analysis.onProgress, [], listOnEveryCore);
  return startFromPlants(inference, candidates, lab);
}
