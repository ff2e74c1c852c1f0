/** The probability that a plant's real genome meets the goal: the share of its drawn genomes that do. */
import { mean, standardDeviation } from 'simple-statistics';
import { type Genome, originAt, UNKNOWN_ORIGIN } from '../genome/genome.ts';
import { seededRandom } from '../genome/random.ts';
import { chromosomeDraws, DRAWS, drawsFrom } from '../inference/draw-genomes.ts';
import type { Model } from '../inference/hmm/model.ts';
import { type Inference, onChromosome } from '../inference/infer.ts';
import { donorCmOf, meets, type Objective, passes, toleratedCmOf } from './objective.ts';

/** These are enough for a plant that fails in all of them, and for an RPP that is far above the least in all. */
const FIRST_DRAWS = 50;
/** Of a chromosome that counts only towards RPP. Its errors average out with those of the others. */
const BACKGROUND_DRAWS = 200;
const FAR_DEVIATIONS = 4;
/** Where no more sites than this segregate, many sibs have the same posterior. */
const FEW_STEPS = 16;

/** The share of a chromosome's draws that pass, and the donor genome in each of those. */
interface Passing {
  share: number;
  donorCm: number[];
}

const ofSibs = new WeakMap<Objective, WeakMap<Model, Map<string, Passing | null>>>();

/** Null if some of it descends from no known founder. Plants with the same calls and parents meet the same luck. */
function passingOn(
  inference: Inference,
  objective: Objective,
  index: number,
  id: string,
  count: number,
): Passing | null {
  const plant = onChromosome(inference, index).posteriorOf(id, false);
  const { model, moves } = plant.posterior;
  const byModel = ofSibs.get(objective) ?? new WeakMap();
  const known: Map<string, Passing | null> = byModel.get(model) ?? new Map();
  ofSibs.set(objective, byModel.set(model, known));
  const size = model.genotypes.length * model.chain.start.length;
  const key = model.steps.length > FEW_STEPS ? null : `${count} ${moves.subarray(0, size)}`;
  let passing = key === null ? undefined : known.get(key);
  if (passing !== undefined) return passing;
  const [draw, random] = [drawsFrom(inference, index, plant), seededRandom(index)];
  passing = { share: 0, donorCm: [] };
  for (let number = 0; number < count && passing !== null; number++) {
    const pair = draw(number, random);
    if (pair.some((haplotype) => haplotype.some(({ origin }) => origin === UNKNOWN_ORIGIN))) passing = null;
    else if (passes(objective, index, pair))
      passing.share = passing.donorCm.push(donorCmOf(objective, index, pair)) / count;
  }
  if (key !== null) known.set(key, passing);
  return passing;
}

/** Chromosomes are independent, so their shares are multiplied, and the draws that pass are joined in any way. */
export function chanceOfMeeting(inference: Inference, objective: Objective, id: string): number | null {
  const toleratedCm = toleratedCmOf(objective);
  const isDemanding = (index: number): boolean =>
    objective.chromosomes[index].requirements.length + objective.chromosomes[index].dragLimits.length > 0;
  const order = [...objective.chromosomes.keys()]
    .filter((index) => isDemanding(index) || toleratedCm < Infinity)
    .sort((a, b) => +isDemanding(b) - +isDemanding(a));
  const drawn = new Map<number, Passing>();
  const sums = new Array<number>(DRAWS);
  let chance = 1;
  for (const isFirst of [true, false]) {
    const isRppSure = !isFirst && mean(sums) + FAR_DEVIATIONS * standardDeviation(sums) < toleratedCm;
    const random = seededRandom(0);
    sums.fill(0);
    let share = 1;
    for (const index of order) {
      const count = isFirst ? FIRST_DRAWS : isDemanding(index) ? DRAWS : isRppSure ? 0 : BACKGROUND_DRAWS;
      const passing = count === 0 ? drawn.get(index) : passingOn(inference, objective, index, id, count);
      if (!passing?.share) return passing ? 0 : null;
      drawn.set(index, passing);
      const { donorCm } = passing;
      let within = 0;
      for (let at = 0; at < DRAWS; at++)
        within += +((sums[at] += donorCm[Math.floor(random() * donorCm.length)]) <= toleratedCm);
      chance = ((share *= passing.share) * within) / DRAWS;
      if (chance === 0) return 0;
    }
  }
  return chance;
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
