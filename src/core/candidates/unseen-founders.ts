/** RPP goes by descent, but crosses and forecasts can count only the genome that some marker shows. */
import type { Goal } from '../goal/goal.ts';
import type { Inference } from '../inference/infer.ts';
import { formatPercent } from '../text/numbers.ts';

const REACH_CM = 25;
const NOTABLE_SHARE = 0.25;

/** The share of the map that is out of reach of every marker at which two founders share no allele. */
function shareUnseen({ population, founderAlleles }: Inference, one: number, other: number): number {
  const { haplotypes, unknown } = founderAlleles;
  const differs = (marker: number): boolean =>
    !unknown[one].has(marker) &&
    !unknown[other].has(marker) &&
    haplotypes[one].every((own) => haplotypes[other].every((theirs) => own[marker] !== theirs[marker]));
  let [unseenCm, totalCm] = [0, 0];
  for (const { firstMarker, endMarker, endCm } of population.chromosomes) {
    if (firstMarker === endMarker) continue;
    let seenToCm = 0;
    for (let marker = firstMarker; marker < endMarker; marker++) {
      if (!differs(marker)) continue;
      const { positionCm } = population.markers[marker];
      unseenCm += Math.max(0, positionCm - REACH_CM - seenToCm);
      seenToCm = positionCm + REACH_CM;
    }
    unseenCm += Math.max(0, endCm - seenToCm);
    totalCm += endCm;
  }
  return unseenCm / (totalCm || 1);
}

/** A sentence for each parental line, such as a former recipient, that is much like the recipient. */
export function unseenFounders(inference: Inference, { recipient, minRpp = null }: Goal): string[] {
  const { founders, founding, calls } = inference;
  if (minRpp === null || recipient === null || !calls.rowOf.has(recipient)) return [];
  return founders.slice(0, founders.length - founding.lines.length).flatMap((id, at) => {
    const share =
      id === recipient || !calls.rowOf.has(id) ? 0 : shareUnseen(inference, at, founders.indexOf(recipient));
    return share < NOTABLE_SHARE
      ? []
      : `Over ${formatPercent(share, 0)} of the map, no marker within ${REACH_CM} cM tells ${id} from ${recipient}. RPP counts that part by descent, but crosses and forecasts cannot see it, and may stop short of the least RPP. If the two are alike there, ask for less. If not, add markers or pin backcrosses.`;
  });
}
