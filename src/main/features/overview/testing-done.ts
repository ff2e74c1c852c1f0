import { bestTested, coverageOf } from '../../../core/checks/calls/coverage.ts';
import type { Population } from '../../../core/population/population.ts';
import type { TestingDone } from '../../../shared/api/overview.ts';

/** `best` is the plant whose RPP Overview leads with. */
export function testingDone(population: Population, ids: string[], best: string | undefined): TestingDone {
  const { table, chromosomes } = population;
  const coverage = coverageOf(population);
  const plants = new Set(ids);
  const rows = [...table.samples.keys()].filter((row) => plants.has(table.samples[row]));
  const furthest = bestTested(coverage, rows, 1).length;
  const tested = best === undefined ? undefined : coverage.tested[table.samples.indexOf(best)];
  const seen = chromosomes.filter(({ firstMarker, endMarker }) => tested?.subarray(firstMarker, endMarker).includes(1));
  return {
    testedFurther: furthest < rows.length ? furthest : null,
    rppIsExpectation: tested !== undefined && 2 * seen.length < chromosomes.length,
  };
}
