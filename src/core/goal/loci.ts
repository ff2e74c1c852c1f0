/** A place on the map that matters to the goal. */
export interface Locus {
  /** The marker's name, or the target's where no marker lies. */
  name: string;
  chromosome: string;
  positionCm: number;
  /** The name of the target that it belongs to; null in the background. An interval has several loci. */
  target: string | null;
  /** It has no target and is no background either: it matters only for the index. */
  forIndex?: true;
}
