import type { ReactNode } from 'react';
import { formatPercent } from '../../core/text/numbers.ts';
import { countedCopies } from '../../core/objective/counted-copies.ts';

/** A target's status is shown as doubtful below this probability. */
export const SURE_ENOUGH = 0.95;
export const COPIES_MEANING = `● two desirable copies, ◐ one, ○ none. A question mark means less than ${formatPercent(SURE_ENOUGH, 0)} sure, as after a missing call.`;
export const AVOIDED_MEANING =
  'The goal avoids it. ■ two copies, ◧ one, □ none. Any part of a region counts as a copy.';
const COPIES = ['no copy', 'one copy', 'two copies'];

interface TargetCopiesProps {
  name: string;
  probabilities: number[];
  /** Whether a doubt has room for its figure. */
  roomy?: boolean;
  avoided?: boolean;
}

/** One plant at one target. It is styled by the theme, since tables hold hundreds and redraw them as they scroll. */
export function TargetCopies({ name, probabilities, roomy = false, avoided = false }: TargetCopiesProps): ReactNode {
  const copies = countedCopies(probabilities);
  const certainty = Math.min(1, probabilities[copies]);
  const words = `${name}${avoided ? ' (avoided)' : ''}: ${COPIES[copies]}, ${formatPercent(certainty)} sure`;
  return (
    <span role="img" aria-label={words} title={words} className={`copies copies-${copies}${avoided ? ' avoided' : ''}`}>
      {certainty < SURE_ENOUGH && <span>{roomy && `${Math.floor(100 * certainty + 0.05)}%`}?</span>}
    </span>
  );
}
