import { bestTested, coverageOf } from '../../../core/checks/calls/coverage.ts';
import type { AppliedGoal } from '../../../core/objective/apply-goal.ts';
import { recipientScores } from '../../../core/statistics/recipient-scores.ts';
import { settledMarkers } from '../../../core/statistics/settled-markers.ts';
import type { TestingDone } from '../../../shared/api/overview.ts';

/** Whether it was tested at most of the markers where its parents could still pass on donor genome. */
function isTestedWhereOpen({ population, goal, founders }: AppliedGoal, id: string, tested: Uint8Array): boolean {
  const { recipient } = goal;
  const donors = founders.filter((each) => each !== recipient);
  const scores = recipient === null ? null : recipientScores(population.table, recipient, donors, 'some');
  if (scores === null) return false;
  const isSettled = settledMarkers(population, founders);
  const open = tested.filter((_, marker) => scores.usable[marker] === 1 && !isSettled(scores, id, marker));
  return 2 * open.filter(Boolean).length > open.length;
}

/** `best` is the plant whose RPP Overview leads with. */
export function testingDone(inference: AppliedGoal, ids: string[], best: string | undefined): TestingDone {
  const { population } = inference;
  const { table, chromosomes } = population;
  const coverage = coverageOf(population);
  const plants = new Set(ids);
  const rows = [...table.samples.keys()].filter((row) => plants.has(table.samples[row]));
  const furthest = bestTested(coverage, rows, 1).length;
  const tested = best === undefined ? undefined : coverage.tested[table.samples.indexOf(best)];
  const seen = chromosomes.filter(({ firstMarker, endMarker }) => tested?.subarray(firstMarker, endMarker).includes(1));
  return {
    testedFurther: furthest < rows.length ? furthest : null,
    rppIsExpectation:
      best !== undefined &&
      tested !== undefined &&
      2 * seen.length < chromosomes.length &&
      !isTestedWhereOpen(inference, best, tested),
  };
}
