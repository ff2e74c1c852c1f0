/** Just over a half, so that rounding does not decide an even chance. */
const MORE_LIKELY_THAN_NOT = 0.5005;

/**
 * The copies that a plant is counted as having, from the probabilities of 0, 1 and 2: the most that it has more likely
 * than not. Every table, filter and count goes by this.
 */
export function countedCopies([, one, two]: readonly number[]): 0 | 1 | 2 {
  return two > MORE_LIKELY_THAN_NOT ? 2 : one + two > MORE_LIKELY_THAN_NOT ? 1 : 0;
}
