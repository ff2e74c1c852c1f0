/** The speed of the data checks. */
import { runChecks } from '../src/core/checks/run-checks.ts';
import { Breeder, DESIGNS, GOAL } from '../src/core/checks/testing/breeder.ts';
import { duration, peakMegabytes, report, time } from './support/measure.ts';

for (const [plants, markers, repeats] of [
  [400, 500, 5],
  [4000, 5000, 0],
]) {
  for (const [design, generations] of [
    ['BC1', 1],
    ['F2', 1],
    ['selected BC4', 4],
  ] as const) {
    const breeder = new Breeder(1, { markersEach: markers / 10 });
    const programme = breeder.programme(DESIGNS[design](breeder, plants / generations));
    for (const pedigree of [programme.pedigree, []]) {
      const { medianMs } = time(() => runChecks({ ...programme, pedigree }, GOAL), repeats);
      report(
        `Checks, ${plants} x ${markers}, ${design}${pedigree.length > 0 ? '' : ', no pedigree'}`,
        duration(medianMs),
      );
    }
  }
}
report('Peak memory, the simulated plants included', `${peakMegabytes()} MB`);
