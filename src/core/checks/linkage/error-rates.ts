import type { Singletons } from './crossovers.ts';
import { type Finding, findingOf } from '../finding.ts';
import type { Material } from '../material.ts';
import type { Fits } from '../parentage/misfits.ts';
import { percent } from '../report/phrases.ts';
import { binomialTail } from '../significance/significance.ts';

/** A few poor markers are findings of their own, and say nothing of the lab's usual rate. */
const SHARE_OF_MARKERS_COUNTED = 0.9;

/** The share of singletons, if it is well above what the stated error rate and double crossovers leave. */
function excessiveSingletonRate(singletons: Singletons[]): number | null {
  const counted = singletons
    .filter(({ compared }) => compared > 0)
    .sort((a, b) => a.lone / a.expected - b.lone / b.expected);
  counted.length = Math.ceil(SHARE_OF_MARKERS_COUNTED * counted.length);
  const [lone, compared, expected] = (['lone', 'compared', 'expected'] as const).map((key) =>
    counted.reduce((sum, each) => sum + each[key], 0),
  );
  return lone > expected && binomialTail(lone, compared, expected / compared) < 1e-6 ? lone / compared : null;
}

/** In an F2 no call is impossible, so there wrong calls show only by differing from their neighbours. */
export function errorRateFindings(
  { population }: Material,
  { noisyBatches }: Fits,
  singletonsOfBatch: Map<number, Singletons[]>,
): Finding[] {
  return population.batchNames.flatMap((name, batch) => {
    const impossibleRate = noisyBatches.find((each) => each.batch === batch)?.typicalRate;
    const rate = impossibleRate ?? excessiveSingletonRate(singletonsOfBatch.get(batch) ?? []);
    if (rate === null) return [];
    const sign =
      impossibleRate === undefined
        ? `${percent(rate)} of calls differ from those on both sides, more than double crossovers on this map explain`
        : `In a typical plant ${percent(rate)} of calls cannot come from its parents`;
    return findingOf('error-rate', [name], {
      title: `${name} has more wrong calls than the error rate allows for`,
      explanation:
        `${sign}, and the error rate is set to ${percent(population.errorRates[batch].wrong)}. Raise it to about ${percent(rate)}, ` +
        'so that the ranking trusts single calls less. Until then, plants are reported only if they are much worse than this.',
    });
  });
}
