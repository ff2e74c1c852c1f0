import type { Cross } from '../../../core/scores/cross.ts';
import { formatPercent } from '../../../core/text/numbers.ts';

export const INBREEDING_MEANING =
  'The share of a seedling’s genome that the pedigree expects to be identical by descent. Full sibs, or a parent and its progeny, give 25%.';

export function formatInbreeding({ inbreeding = 0 }: Pick<Cross, 'inbreeding'>): string {
  return inbreeding === 0 ? 'none' : formatPercent(inbreeding, 1);
}
