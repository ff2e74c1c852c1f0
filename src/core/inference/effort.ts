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
