import type { Uncounted } from '../../core/statistics/uncounted.ts';
import { countOf, formatCount } from '../../core/text/numbers.ts';

/** "+ 3 founders + 2 dead": what takes a generation's count of plants up to its import's. Empty when they agree. */
export function describeUncounted({ founders, dead, ruledOut, excluded, rerun }: Uncounted): string {
  return [
    founders > 0 && countOf(founders, 'founder'),
    dead > 0 && `${formatCount(dead)} dead`,
    ruledOut > 0 && `${formatCount(ruledOut)} ruled out`,
    excluded > 0 && `${formatCount(excluded)} excluded`,
    rerun > 0 && countOf(rerun, 'older plant'),
  ]
    .filter((part) => part !== false)
    .map((part) => `+ ${part}`)
    .join(' ');
}
