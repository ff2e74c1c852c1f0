/**
 * Expected PCV of two different plants with no list of diplotypes: the eight states are carried for every pair of the
 * plants' hidden states. It is the plain twin of scores/chained.ts, and leaves out no state however unlikely.
 */
import type { AppliedGoal } from '../../src/core/objective/apply-goal.ts';
import { BOTH_DESIRABLE } from '../../src/core/genome/diplotypes.ts';
import { patternOf } from '../../src/core/objective/goal-sites.ts';
import { type Posterior, startMass } from '../../src/core/inference/hmm/smoothing.ts';
import { onChromosome } from '../../src/core/inference/infer.ts';
import { STATES, stepStates } from '../../src/core/scores/pcv.ts';

/** Moves one plant's hidden state, which has `inner` values lying together for each of its own, onto a site. */
function move({ model, moves }: Posterior, site: number, from: Float64Array, inner: number): Float64Array {
  const states = model.chain.start.length;
  const hidden = states * model.configurations.length;
  const to = new Float64Array(from.length);
  for (let at = 0; at < from.length; at++) {
    if (from[at] === 0) continue;
    const before = Math.floor(at / inner) % hidden;
    for (let state = 0; state < states; state++) {
      to[at + (state - (before % states)) * inner] += from[at] * moves[(site * hidden + before) * states + state];
    }
  }
  return to;
}

export function chainedPcv(inference: AppliedGoal, index: number, parent1: string, parent2: string): number {
  const { sites, recombinationToNext } = inference.chromosomes[index];
  const [one, other] = [parent1, parent2].map((id) => {
    const { posterior, family } = onChromosome(inference, index).posteriorOf(id, true);
    const start = startMass(posterior.model);
    const configurationOf = (hidden: number): number => Math.floor(hidden / posterior.model.chain.start.length);
    return { ...posterior, moves: posterior.moves.slice(), family, start, configurationOf };
  });
  const width = other.start.length;
  let values: Float64Array = new Float64Array(one.start.length * width * STATES);
  one.start.forEach((mass, a) =>
    other.start.forEach((otherMass, b) => {
      const given =
        one.family === other.family
          ? +(otherMass > 0 && one.configurationOf(a) === other.configurationOf(b))
          : otherMass;
      values.fill((mass * given) / STATES, (a * width + b) * STATES, (a * width + b + 1) * STATES);
    }),
  );
  sites.forEach((site, step) => {
    values = move(other, step, move(one, step, values, width * STATES), STATES);
    const patternAt = ({ genotypes, start }: typeof one, hidden: number): number =>
      (site.locus ?? site.spare) === undefined || !site.demand.isIdeal
        ? BOTH_DESIRABLE
        : patternOf(site, genotypes[step * start.length + hidden]);
    for (let pair = 0; pair < values.length / STATES; pair++) {
      const [pattern1, pattern2] = [patternAt(one, Math.floor(pair / width)), patternAt(other, pair % width)];
      const r = step === 0 ? 0 : recombinationToNext[step - 1];
      stepStates(values, pair * STATES, values, pair * STATES, r, pattern1, pattern2);
    }
  });
  return values.reduce((a, b) => a + b);
}
