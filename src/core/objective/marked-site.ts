import type { Locus } from '../goal/loci.ts';
import type { Site } from '../inference/sites.ts';
import type { Demand } from './demands.ts';

export interface GoalSite extends Site {
  /** Null where the goal does not care. */
  locus: Locus | null;
  /** The desirable alleles. */
  desirable: number[];
  demand: Demand;
  /** Set at a target, as against the background and what is avoided. */
  isSought?: boolean;
  /** The targets, by index, whose limit on drag selection keeps to by this marker. */
  flankOf?: number[];
  /** Those for which it is the first marker at or past that limit, where a donor's allele shows too much drag. */
  beyond?: number[];
  /** In place of `locus`, on a background marker that only the full chains count. See spare-markers.ts. */
  spare?: Locus;
}
