/** All that a simulation is told about the project. Its key is made from this, so read nothing beside it. */
import type { Costs } from '../../../core/simulation/costs.ts';
import type { Provenance } from '../../../shared/schemas/project.ts';
import { inputsOf, type ProjectInputs } from '../../project/inputs.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import { SETTINGS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { keyOf, provenanceOf } from '../../project/provenance.ts';

export interface ForecastInputs {
  inputs: ProjectInputs;
  costs: Costs;
}

/** A scenario has its own method and family sizes, and no note on a plant alters its future. */
export function forecastInputsOf(project: Project, recipient?: string): ForecastInputs {
  const all = inputsOf(project);
  const marks = [...all.marks].filter(([, { status }]) => status !== 'available');
  const inputs = {
    ...all,
    recipient: recipient ?? all.recipient,
    settings: { ...all.settings, ranking: SETTINGS.initial.ranking, calendar: undefined },
    marks: new Map(marks.map(([id, { status }]) => [id, { status, note: '' }])),
  };
  return { inputs, costs: project.read(COSTS) };
}

export function provenanceFor(project: Project, handed: ForecastInputs, seed: number | null = null): Provenance {
  return { ...provenanceOf(project, seed), key: keyOf(project, handed) };
}
