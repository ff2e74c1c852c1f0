import { type Forecast, generationWithChance } from '../../../core/simulation/forecast.ts';
import type { ListedImport } from '../../../shared/api/imports.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { Comparison } from '../../../shared/schemas/plan.ts';

export interface ProgressPoint {
  label: string;
  best?: number;
  mean?: number;
  /** The best plant's forecast share, and the range that holds it in 8 runs of 10. */
  forecast?: number;
  range?: [number, number];
}

/** For each generation, which of the forecast's generations it is; null where that cannot be told. */
export function stepsInForecast(
  generations: Generation[],
  { request, provenance }: Comparison,
  imports: ListedImport[],
): (number | null)[] {
  if (request.from === 'founders') return generations.map(({ fromFounders }) => fromFounders);
  const known = new Set(provenance.imports.map(({ id }) => id));
  const start = generations.findLast(({ name }) => imports.some(({ id, batch }) => batch === name && known.has(id)));
  return generations.map(({ index, fromFounders }) => {
    if (start === undefined || index < start.index) return null;
    // The pedigree also counts a generation that was grown and not genotyped.
    return fromFounders !== null && start.fromFounders !== null && fromFounders >= start.fromFounders
      ? fromFounders - start.fromFounders
      : index - start.index;
  });
}

/** The generations that were grown, then those that the forecast still expects. */
export function progressPoints(
  generations: Generation[],
  forecast: Forecast | null,
  steps: (number | null)[],
): ProgressPoint[] {
  const expectedAt = (step: number | null | undefined): Pick<ProgressPoint, 'forecast' | 'range'> => {
    const expected = forecast?.byGeneration.find(({ generation }) => generation === step);
    return expected === undefined ? {} : { forecast: expected.bestShare.value, range: expected.bestShareRange };
  };
  const grown = generations.map(({ name, desirableShare, onlyFounders }, at) => ({
    label: name,
    // The best founder is the recipient, with no target at all. From there the F1 would look like a setback.
    ...(onlyFounders ? {} : desirableShare),
    ...expectedAt(steps[at]),
  }));
  const now = steps.at(-1) ?? null;
  if (forecast === null || now === null || generations.at(-1)?.stop) return grown;
  const last = generationWithChance(forecast, 0.99) ?? Infinity;
  const ahead = forecast.byGeneration.filter(({ generation }) => generation > now && generation <= last);
  return [...grown, ...ahead.map(({ generation }) => ({ label: `+${generation - now}`, ...expectedAt(generation) }))];
}
