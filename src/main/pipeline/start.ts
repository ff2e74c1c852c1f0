import { candidatesOf } from '../../core/candidates/candidates-of.ts';
import type { Candidates } from '../../core/candidates/candidates.ts';
import { panelView } from '../../core/simulation/panel-view.ts';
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
  const { inference, called } = panelView(own, lab);
  const plants = (): Candidates =>
    inference === own ? analysis.candidates() : candidatesOf(inference, ids, analysis.onProgress, [], listOnEveryCore);
  const fromFounders = from === undefined ? ids.every((id) => own.founders.includes(id)) : from === 'founders';
  const start = fromFounders ? startFromFounders(inference, lab) : startFromPlants(inference, plants(), lab);
  return { ...start, panelSites: start.panelSites.filter((site) => called.has(start.assays.sites[site].marker ?? '')) };
}
