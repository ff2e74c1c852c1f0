import type { NumberedCalls } from '../numbered-calls.ts';

export interface FounderAlleles {
  /**
   * By founder: two haplotypes of alleles by marker. Which allele of a heterozygote is on which is known only if
   * phased.
   */
  haplotypes: [Uint8Array, Uint8Array][];
  /** By founder: the markers where nothing shows its allele. */
  unknown: Set<number>[];
  /** Markers at which some founders' alleles could as well be the other way round, with those founders. */
  ambiguous: Map<number, number[]>;
  corrected: { founder: string; marker: string }[];
  /** How many of the founders, at the end, have no descendants to show their alleles. */
  lines: number;
}

export interface KnownAlleles {
  calls: NumberedCalls;
  founders: string[];
  founderAlleles: FounderAlleles;
}
