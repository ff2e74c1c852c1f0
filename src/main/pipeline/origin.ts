import type { Ordering, Start } from '../../core/simulation/generation.ts';
import type { Records } from '../../core/simulation/lab-generation.ts';
import { startFromFounders, startFromPlants } from '../../core/simulation/start.ts';
import type { Analysis } from './analysis.ts';
import { assaysOf } from '../../core/advice/orders/assays.ts';
import { DEFAULT_LAB_TERMS } from '../../core/advice/orders/prices.ts';

/** Where a simulation starts. */
export interface Origin {
  start: Start;
  /** Needed by the lab model only. */
  records?: Records;
}

/** With no `from`, it starts from the plants that can be crossed, unless those are all founders. */
export function originOf(
  analysis: Analysis,
  from: Start['from'] | undefined,
  lab: boolean,
  { panel, terms }: Omit<Ordering, 'assays'> = { panel: null, terms: DEFAULT_LAB_TERMS },
): Origin {
  const inference = analysis.inference();
  const fromFounders =
    from === undefined ? analysis.crossableIds().every((id) => inference.founders.includes(id)) : from === 'founders';
  const start = fromFounders ? startFromFounders(inference) : startFromPlants(inference, analysis.candidates());
  return {
    start: { ...start, ordering: { assays: assaysOf(inference, panel), panel, terms } },
    records: lab ? { programme: analysis.programme(), goal: analysis.goal } : undefined,
  };
}
