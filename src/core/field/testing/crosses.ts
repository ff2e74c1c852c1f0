import { plannedCross } from '../field-cross.ts';

/** Season G2: each cross is its parents, or its parents and what else differs from a plain planned cross. */
export const season = (...crosses) =>
  crosses.map(([female, male, more], index) =>
    plannedCross('G2', index + 1, { female, male, seedsWanted: 10, plants: 2, ...more }),
  );
