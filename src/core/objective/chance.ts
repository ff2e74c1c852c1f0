/** The probability that a plant's real genome meets the goal: the share of its drawn genomes that do. */
import { type Genome, originAt, UNKNOWN_ORIGIN } from '../genome/genome.ts';
import { seededRandom } from '../genome/random.ts';
import { chromosomeDraws, DRAWS } from '../inference/draw-genomes.ts';
import type { Inference } from '../inference/infer.ts';
import { donorCmOf, meets, type Objective, passes, toleratedCmOf } from './objective.ts';

/** A plant that fails in all of these first draws is not looked at again. */
const FIRST_DRAWS = 60;

/** Null if some of it descends from no known founder. Plants with the same calls and parents meet the same luck. */
function shareOfDraws(inference: Inference, objective: Objective, id: string, count: number): number | null {
  const toleratedCm = toleratedCmOf(objective);
  const isDemanding = (index: number): boolean =>
    objective.chromosomes[index].requirements.length + objective.chromosomes[index].dragLimits.length > 0;
  const order = [...objective.chromosomes.keys()]
    .filter((index) => isDemanding(index) || toleratedCm < Infinity)
    .sort((a, b) => +isDemanding(b) - +isDemanding(a));
  const sums = new Float64Array(count);
  let [passing, within] = [1, count];
  // Chromosomes are independent, so their shares are multiplied, and the draws that pass are joined in any way.
  for (const index of order) {
    const [draw, random] = [chromosomeDraws(inference, index, id), seededRandom(index)];
    const donorCm: number[] = [];
    for (let number = 0; number < count; number++) {
      const pair = draw(number, random);
      if (pair.some((haplotype) => haplotype.some(({ origin }) => origin === UNKNOWN_ORIGIN))) return null;
      if (passes(objective, index, pair)) donorCm.push(donorCmOf(objective, index, pair));
    }
    passing *= donorCm.length / count;
    within = 0;
    for (let at = 0; at < count; at++) within += +((sums[at] += donorCm[at % donorCm.length]) <= toleratedCm);
    if (passing * within === 0) return 0;
  }
  return (passing * within) / count;
}

export function chanceOfMeeting(inference: Inference, objective: Objective, id: string): number | null {
  return shareOfDraws(inference, objective, id, FIRST_DRAWS) && shareOfDraws(inference, objective, id, DRAWS);
}

export interface MarkerPlace {
  chromosome: string;
  positionCm: number;
  /** The target whose drag it would settle. */
  target?: string;
}

const MOST_PLACES = 4;
const GRID_CM = 2;
/** A marker is named if it would remove this much of the doubt. Less could be chance in the draws. */
const LEAST_GAIN = 0.08;
const INSIDE_CM = 0.5;

function placesOf({ chromosomes }: Objective): (MarkerPlace & { index: number })[] {
  return chromosomes.flatMap(({ name: chromosome, startCm, endCm, dragLimits }, index) => {
    const flanks = dragLimits.flatMap(({ target, ...limit }) =>
      [limit.startCm + INSIDE_CM, limit.endCm - INSIDE_CM]
        .filter(Number.isFinite)
        .map((positionCm) => ({ index, chromosome, positionCm, target })),
    );
    const grid = Array.from({ length: (endCm - startCm) / GRID_CM }, (_, at) => startCm + (at + 0.5) * GRID_CM);
    const apart = grid.filter((cm) => flanks.every(({ positionCm }) => Math.abs(positionCm - cm) > 2 * GRID_CM));
    return [...flanks, ...apart.map((positionCm) => ({ index, chromosome, positionCm }))];
  });
}

/** Where further markers would tell most about whether the plant is finished, the most telling first. */
export function settlingMarkers(inference: Inference, objective: Objective, id: string): MarkerPlace[] {
  const drawn = objective.chromosomes.map((_, index) => {
    const [draw, random] = [chromosomeDraws(inference, index, id), seededRandom(index)];
    return Array.from({ length: DRAWS }, (_, number) => draw(number, random));
  });
  const genomes = Array.from({ length: DRAWS }, (_, number): Genome => drawn.map((pairs) => pairs[number]));
  const verdicts = genomes.map((genome) => +meets(objective, genome));
  /** The variance of the verdict that is left when each draw's class is known. */
  const doubtGiven = (classes: number[]): number => {
    const [all, met] = [0, 1].map(() => new Float64Array(3 ** MOST_PLACES));
    classes.forEach((own, number) => (all[own]++, (met[own] += verdicts[number])));
    return all.reduce((sum, count, own) => sum + (count && met[own] * (1 - met[own] / count)), 0);
  };
  const places = placesOf(objective).map(({ index, ...place }) => ({
    place,
    calls: drawn[index].map((pair) =>
      pair.reduce((sum, haplotype) => sum + (objective.recovered[originAt(haplotype, place.positionCm)] ?? 0), 0),
    ),
  }));
  const chosen: MarkerPlace[] = [];
  let classes = verdicts.map(() => 0);
  const whole = doubtGiven(classes);
  while (chosen.length < MOST_PLACES && whole > 0 && places.length > 0) {
    const tried = places.map(({ place, calls }) => {
      const finer = classes.map((own, number) => 3 * own + calls[number]);
      return { place, finer, doubt: doubtGiven(finer) };
    });
    const best = tried.reduce((a, b) => (b.doubt < a.doubt ? b : a));
    if (doubtGiven(classes) - best.doubt < LEAST_GAIN * whole) break;
    chosen.push(best.place);
    classes = best.finer;
  }
  return chosen;
}
