/** How much of the uncertainty is carried. Small problems carry all of it, and so agree with enumeration. */
export interface Effort {
  /** Chains with more states than this are merged. */
  exactStates: number;
  /** The most configurations of a family's parents, on one chromosome, and the probability below which one is dropped. */
  configurations: number;
  leastConfiguration: number;
  /** The most diplotypes of a candidate's chromosome, and the probability below which one stays part of another. */
  diplotypes: number;
  leastDiplotype: number;
}

export function effortFor(plants: number, sites: number, loci: number): Effort {
  const calls = plants * sites;
  // Scoring a cross costs versions² × loci, and some hundred crosses are scored in full.
  const affordable = Math.sqrt(2e7 / (Math.min(300, (plants * (plants + 1)) / 2) * Math.max(1, loci)));
  const diplotypes = Math.round(Math.min(256, Math.max(12, affordable)));
  const leastDiplotype = diplotypes >= 64 ? 1e-10 : calls <= 50_000 ? 1e-5 : 1e-4;
  if (calls <= 500)
    return { exactStates: 64, configurations: 128, leastConfiguration: 1e-10, diplotypes, leastDiplotype };
  if (calls <= 50_000)
    return {
      exactStates: 16,
      configurations: calls <= 5000 ? 32 : 12,
      leastConfiguration: 1e-5,
      diplotypes,
      leastDiplotype,
    };
  return {
    exactStates: 4,
    configurations: calls <= 500_000 ? 8 : 4,
    leastConfiguration: 1e-4,
    diplotypes,
    leastDiplotype,
  };
}
