import type { Start } from '../../core/simulation/generation.ts';
import type { Records } from '../../core/simulation/lab-generation.ts';
import { startFromFounders, startFromPlants } from '../../core/simulation/start.ts';
import type { Analysis } from './analysis.ts';

/** Where a simulation starts. */
export interface Origin {
  start: Start;
  /** Needed by the lab model only. */
  records?: Records;
}

/** With no `from`, it starts from the plants that can be crossed, unless those are all founders. */
export function originOf(analysis: Analysis, from: Start['from'] | undefined, lab: boolean): Origin {
  const inference = analysis.inference();
  const fromFounders =
    from === undefined ? analysis.crossableIds().every((id) => inference.founders.includes(id)) : from === 'founders';
  return {
    start: fromFounders ? startFromFounders(inference) : startFromPlants(inference, analysis.candidates()),
    records: lab ? { programme: analysis.programme(), goal: analysis.goal } : undefined,
  };
}
