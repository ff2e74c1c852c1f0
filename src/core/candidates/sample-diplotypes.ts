/**
 * Lists a chromosome that was hardly typed by an even sample of its paths. Its likeliest diplotypes are those with the
 * fewest crossovers, so a list of them would flatter the plant.
 */
import { moveMass, type Posterior, startMass } from '../inference/hmm/smoothing.ts';
import { type Diplotypes, patternAt, setPattern } from '../genome/diplotypes.ts';
import type { GoalView } from './goal-view.ts';

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
/** A lesser chance of lacking a needed allele is left to the full chains. */
const LEAST_RISK = 1e-4;

/** Rounds probabilities to whole choices, and carries what that leaves over to the next choice of the same kind. */
function choose(probabilities: Float64Array, from: number, count: number, owed: Float64Array, row: number): number {
  let best = -1;
  for (let at = 0; at < count; at++) {
    owed[row + at] += probabilities[from + at];
    if (probabilities[from + at] > 1e-6 && (best < 0 || owed[row + at] > owed[row + best])) best = at;
  }
  owed[row + (best = Math.max(0, best))]--;
  return best;
}

/** The probability of having no desirable allele at each of some loci. */
function lackingAt(posterior: Posterior, { loci, patterns }: GoalView, wanted: number[]): number[] {
  let mass = startMass(posterior.model);
  let next: Float64Array = new Float64Array(mass.length);
  const lacking = wanted.map(() => 0);
  loci.forEach((locus, step) => {
    moveMass(posterior, step, mass, next);
    [mass, next] = [next, mass];
    if (wanted.includes(locus))
      lacking[wanted.indexOf(locus)] = mass.reduce(
        (sum, own, state) => sum + (patterns[step * mass.length + state] === 0 ? own : 0),
        0,
      );
  });
  return lacking;
}

/** `crucial` are the loci at which even a small chance of having no desirable allele is kept. */
export function sampleDiplotypes(posterior: Posterior, view: GoalView, size: number, crucial: number[]): Diplotypes {
  const { configurationProbabilities, chain } = posterior.model;
  const [states, configurations, words] = [
    chain.start.length,
    configurationProbabilities.length,
    view.settled.length / 2,
  ];
  const hidden = states * configurations;
  const owed = new Float64Array(hidden * states);
  const owedConfigurations = new Float64Array(configurations);
  const paths = Array.from({ length: size }, () => ({
    state: states * choose(configurationProbabilities, 0, configurations, owedConfigurations, 0),
    haplotypes: view.settled.slice(),
  }));
  view.loci.forEach((locus, step) => {
    // Each step starts at another path, or the same few would get all the crossovers.
    const start = Math.floor(size * ((step * GOLDEN_SHARE) % 1));
    for (let turn = 0; turn < size; turn++) {
      const path = paths[(start + turn) % size];
      const to = choose(posterior.moves, (step * hidden + path.state) * states, states, owed, path.state * states);
      path.state += to - (path.state % states);
      if (locus >= 0) setPattern(path.haplotypes, 0, words, locus, view.patterns[step * hidden + path.state]);
    }
  });
  const rare = lackingAt(posterior, view, crucial).flatMap((risk, at) => {
    const isUnseen = paths.every(({ haplotypes }) => patternAt(haplotypes, 0, words, crucial[at]) !== 0);
    const haplotypes = paths[0].haplotypes.map((word, place) =>
      place % words === crucial[at] >> 5 ? word & ~(1 << crucial[at]) : word,
    );
    return isUnseen && risk >= LEAST_RISK ? { haplotypes, probability: risk } : [];
  });
  const share = (1 - rare.reduce((sum, { probability }) => sum + probability, 0)) / size;
  const distinct = [...Map.groupBy(paths, ({ haplotypes }) => haplotypes.join()).values()];
  const all = [
    ...distinct.map((same) => ({ haplotypes: same[0].haplotypes, probability: same.length * share })),
    ...rare,
  ];
  return {
    haplotypes: Uint32Array.from(all.flatMap(({ haplotypes }) => [...haplotypes])),
    probabilities: Float64Array.from(all, ({ probability }) => probability),
  };
}
