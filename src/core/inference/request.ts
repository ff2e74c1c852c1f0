/** A stretch at which it matters which founder a haplotype comes from, though no marker there need tell. */
export interface FollowedOrigin {
  /** An index into the population's chromosomes. */
  chromosome: number;
  /** As the map spells it; null for a position or an interval. */
  marker: string | null;
  startCm: number;
  endCm: number;
  sources: string[];
}

/** An allele that is to be brought into the recipient. */
export interface SoughtAllele {
  marker: string;
  allele: string;
}

/** Founders whose genome is to be followed along every chromosome, most closely near the targets. */
export interface FollowedElites {
  sources: string[];
  targets: Pick<FollowedOrigin, 'chromosome' | 'startCm' | 'endCm'>[];
}

/** All that inference must be told besides the population. It says nothing of what is desirable. */
export interface InferenceRequest {
  recipient: string | null;
  /** The founders that the user has named, the recipient first. */
  founders: string[];
  origins: FollowedOrigin[];
  soughtAlleles: SoughtAllele[];
  elites?: FollowedElites;
}

export function originKey({ chromosome, marker, startCm, endCm, sources }: FollowedOrigin): string {
  return JSON.stringify([chromosome, marker, startCm, endCm, sources]);
}
