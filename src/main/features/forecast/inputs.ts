/** All that a simulation is told about the project. Its key is made from this, so read nothing beside it. */
import type { Costs } from '../../../core/simulation/costs.ts';
import type { Provenance } from '../../../shared/schemas/project.ts';
import { inputsOf, type ProjectInputs } from '../../project/inputs.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import { SETTINGS } from '../../project/kinds/programme.ts';
import { DEFAULT_SCENARIO, LIMITS, REAL_WORLD, type Scenario, strategyOf } from '../../../core/simulation/scenario.ts';
import { planInputsOf } from '../field/plan-inputs.ts';
import type { SeasonInputs } from '../field/crossing-plan-tasks.ts';
import { planSettingsOf } from '../field/plan-settings.ts';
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

export interface SeasonForecastInputs extends ForecastInputs {
  season: SeasonInputs;
}

/** For a simulation that begins with this season's crosses. */
export function seasonInputsOf(project: Project, recipient?: string): SeasonForecastInputs {
  const handed = forecastInputsOf(project, recipient);
  return { ...handed, season: { ...planInputsOf(project), inputs: handed.inputs } };
}

/** The method and the limits that the user plans each season's crosses with. */
export function usualScenarioOf(project: Project): Scenario {
  const { method, selfing, crosses, mostSeeds } = planSettingsOf(project);
  const { familySize = DEFAULT_SCENARIO.familySizes[0] } = project.read(SETTINGS).ranking;
  return {
    ...DEFAULT_SCENARIO,
    ...REAL_WORLD,
    strategy: strategyOf(method),
    selfing,
    familySizes: [Math.min(LIMITS.familySize, familySize)],
    seedsPerCross: mostSeeds && Math.min(LIMITS.familySize, mostSeeds),
    ...(crosses !== null && { crosses, automaticCrosses: false }),
  };
}

export function provenanceFor(project: Project, handed: ForecastInputs, seed: number | null = null): Provenance {
  return { ...provenanceOf(project, seed), key: keyOf(project, handed) };
}
