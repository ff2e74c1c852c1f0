/** Nothing is known: an unrelated ancestor, or a missing call. */
export const UNKNOWN = 0xffff;
/** A locus that does not matter to the goal, or a marker that does not tell recipient from donor. */
export const NEUTRAL = 0xfffe;

/** The likeliest class of each of a site's two alleles, the lower first. */
export interface Painting {
  first: Uint16Array;
  second: Uint16Array;
  /** The probability of that pair. */
  certainty: Float32Array;
}
