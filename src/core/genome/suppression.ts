/**
 * Where a chromosome recombines less than its map says, as on an alien segment or an inversion. Positions, windows and
 * RPP stay in the map's cM; only crossovers follow the recombining cM.
 */
export interface SuppressedSegment {
  startCm: number;
  endCm: number;
  /** Its crossovers as a share of the map's, above 0. */
  factor: number;
}

/** A position on the map, with the segments before it shortened. They must be in order and not overlap. */
export function recombiningCm(segments: readonly SuppressedSegment[], positionCm: number): number {
  return segments.reduce(
    (cm, { startCm, endCm, factor }) => cm - (1 - factor) * Math.max(0, Math.min(positionCm, endCm) - startCm),
    positionCm,
  );
}

/** The inverse of `recombiningCm`. */
export function mapCm(segments: readonly SuppressedSegment[], cm: number): number {
  return segments.reduce(
    (position, { startCm, endCm, factor }) =>
      position + (1 - factor) * Math.max(0, Math.min((position - startCm) / factor, endCm - startCm)),
    cm,
  );
}
