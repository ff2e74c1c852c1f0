/** How much of the uncertainty is carried. Small problems carry all of it, and so agree with enumeration. */
export interface Effort {
  /** Chains with more states than this are merged. */
  exactStates: number;
  /**
   * The most configurations of a family's parents, on one chromosome, and the probability below which one is dropped.
   */
  configurations: number;
  leastConfiguration: number;
}

export function effortFor(plants: number, sites: number): Effort {
  const calls = plants * sites;
  if (calls <= 500) return { exactStates: 64, configurations: 128, leastConfiguration: 1e-10 };
  if (calls <= 50_000) return { exactStates: 16, configurations: calls <= 5000 ? 32 : 12, leastConfiguration: 1e-5 };
  return { exactStates: 4, configurations: calls <= 500_000 ? 8 : 4, leastConfiguration: 1e-4 };
}

/** The most diplotypes that a list keeps, and the probability below which one stays part of another. */
export interface DiplotypeLimits {
  most: number;
  least: number;
  /** The same where little is at stake, if it is to be higher. */
  leastElsewhere?: number;
  /** As in `GoalChromosome`. */
  leastStep?: number;
}

export const AS_GOOD_AS_NONE = 1e-10;

/** Small problems keep every diplotype, and so agree with enumeration. */
export function diplotypeLimitsFor(plants: number, sites: number, loci: number): DiplotypeLimits {
  // Scoring a cross costs diplotypes² × loci, and some hundred crosses are scored in full.
  const affordable = Math.sqrt(2e7 / (Math.min(300, (plants * (plants + 1)) / 2) * Math.max(1, loci)));
  const most = Math.round(Math.min(256, Math.max(12, affordable)));
  if (most >= 64) return { most, least: AS_GOOD_AS_NONE };
  return plants * sites <= 50_000
    ? { most, least: 1e-5 }
    : { most: Math.min(most, 8), least: 1e-4, leastElsewhere: 5e-3, leastStep: 0.016 };
}
