import type { Candidates } from '../../candidates/candidates.ts';
import type { FinishLine } from '../finish-line.ts';
import type { Pair } from '../generation.ts';

/**
 * Classical marker-assisted backcrossing: among the plants that carry every target, prefer recombinants next to the
 * targets and then the cleanest background, and cross them to the recipient. Once a carrier's background is within the
 * tolerance, self it. Empty when no plant carries every target.
 */
export function backcrossPairs({ plants }: Candidates, line: FinishLine, count: number): Pair[] {
  const recipient = plants.length - 1;
  const carriers = plants
    .map((plant, index) => ({ index, ...line.standingOf(plant) }))
    .filter(({ index, carriesAll }) => index !== recipient && carriesAll > 0.5);
  // Counts are expectations when calls are in doubt; rounded, a trace of doubt does not outrank a real difference.
  const clean = carriers.filter(({ isClean }) => isClean);
  if (clean.length > 0) {
    return clean
      .sort(
        (a, b) => Math.round(a.targetFaults) - Math.round(b.targetFaults) || a.backgroundFaults - b.backgroundFaults,
      )
      .slice(0, count)
      .map(({ index }) => ({ first: index, second: index }));
  }
  return carriers
    .sort((a, b) => Math.round(a.flankFaults) - Math.round(b.flankFaults) || a.backgroundFaults - b.backgroundFaults)
    .slice(0, count)
    .map(({ index }) => ({ first: index, second: recipient }));
}
