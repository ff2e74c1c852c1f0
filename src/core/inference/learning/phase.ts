/** Decides which phased calls are taken as the plants' very haplotypes, and which only as evidence of them. */
import { isUnusual, ratesOfBatch } from '../../population/error-rates.ts';
import type { PedigreeModel } from '../families/pedigree-model.ts';
import { LEAST_WRONG, type Observed } from './lab.ts';

const PLANTS_TRIED = 60;

/** Thousands of calls with no sign of a wrong one, or of a switch of phase, as from a simulation or an assembly. */
function isFlawless({ calls }: PedigreeModel, batch: number, observed: Observed[]): boolean {
  if (calls.errorRate === 0) return true;
  const rates = ratesOfBatch(calls, batch);
  if (observed.length === 0 || rates.wrong > LEAST_WRONG || isUnusual(rates)) return false;
  const fit = (switchRate: number): number =>
    observed
      .filter(({ row }) => calls.phased[row])
      .slice(0, PLANTS_TRIED)
      .reduce((sum, { on, row }) => sum + on.phasedPosterior(calls.table.samples[row], switchRate).logLikelihood, 0);
  return fit(0) >= fit(rates.wrong);
}

/**
 * By row. Without a pedigree nothing can overrule a file, unless its calls are plainly poor. With one, the file must be
 * flawless and the plant's haplotypes such as its parents can give.
 */
export function takenAsGiven(model: PedigreeModel, sample: Observed[][], contradicted: ReadonlySet<number>): boolean[] {
  const { calls, parentage, founders } = model;
  const flawless = new Map<number, boolean>();
  return calls.phased.map((phased, row) => {
    const [id, batch] = [calls.table.samples[row], calls.batchOfSample[row]];
    if (!phased || founders.includes(id)) return phased;
    if (!parentage.has(id)) return model.population.errorRate !== null || !isUnusual(ratesOfBatch(calls, batch));
    if (!flawless.has(batch)) flawless.set(batch, isFlawless(model, batch, sample[batch] ?? []));
    return flawless.get(batch) === true && !contradicted.has(row);
  });
}
