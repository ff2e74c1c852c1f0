import type { Batch } from '../../population/programme.ts';
import { countOf } from '../../text/numbers.ts';
import { type Finding, findingOf } from '../finding.ts';
import { impossibleRateOf, type Material } from '../material.ts';
import { excludePlants } from '../report/actions.ts';
import { callsSideBySide } from '../report/evidence.ts';
import { alarmThreshold, binomialTail } from '../../inference/significance/significance.ts';

/**
 * At most how many of a plant's calls were made again. A retest picks the calls that are likeliest to be wrong, so it
 * could have found the wrong ones among them all. A stage of mostly new markers picks none.
 */
function repeatableCalls({ population }: Material, batches: Batch[], row: number): number {
  const tested = new Set<number>();
  let repeated = 0;
  for (const { batch, markers } of population.stages.filter(({ rows }) => rows.includes(row))) {
    const again = markers.filter((marker) => tested.has(marker)).length;
    if (batches[batch]?.retest && 2 * again > markers.length) return Infinity;
    repeated += again;
    for (const marker of markers) tested.add(marker);
  }
  return repeated || Infinity;
}

/** Plants that were genotyped twice, with results too different to be one plant. */
export function repeatFindings(material: Material, batches: Batch[], calledOfRow: number[]): Finding[] {
  const { calls, population, errorRate } = material;
  const repeated = [...population.repeats].map(([row, earlier]) => {
    const setOf = (marker: number, code: number): number =>
      calls.dominant[calls.firstSlot[marker] + code] ? 0 : calls.alleles[calls.firstSlot[marker] + code];
    const changed = earlier.filter(({ marker, code }) => {
      const [before, now] = [setOf(marker, code), setOf(marker, calls.table.codes[row * calls.width + marker])];
      return before !== 0 && now !== 0 && before !== now;
    });
    return { row, markers: [...new Set(changed.map(({ marker }) => marker))] };
  });
  const chances = repeated.map(({ row, markers }) =>
    binomialTail(
      markers.length,
      Math.min(calledOfRow[row], markers.length === 0 ? 0 : repeatableCalls(material, batches, row)),
      2 * impossibleRateOf(errorRate),
    ),
  );
  const threshold = alarmThreshold(chances);
  return repeated
    .filter((_, index) => chances[index] <= threshold)
    .map(({ row, markers }) => {
      const id = calls.table.samples[row];
      return findingOf('conflicting-repeats', [id], {
        title: `The samples of ${id} disagree`,
        explanation:
          `${id} is in more than one import, with different calls at ${countOf(markers.length, 'marker')}. Two plants ` +
          'probably share the id, or another plant was sampled the second time. Sample it again, give one of the two ' +
          'a new id, or exclude the plant.',
        plants: [id],
        evidence: callsSideBySide(material, 'markers where they disagree, with the latest call', [id], markers),
        actions: [excludePlants([id])],
      });
    });
}
