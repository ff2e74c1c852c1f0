/**
 * The paper's Appendix B: the pair with the best water-pipe value, as a mixed-integer programme. `t` picks the parents,
 * `x` holds their valves and `w` the water. The search in pair-search.ts gives the same pairs far sooner.
 */
import type { Highs } from 'highs';
import { InputError } from '../text/input-error.ts';
import type { OnProgress } from '../text/progress.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { isDesirable } from '../genome/diplotypes.ts';
import { LinearProgramme, type Term } from './linear-programme.ts';
import { findObstacles } from './obstacles.ts';
import type { Cross, Ranking, RankOptions } from '../scores/cross.ts';
import { scoreCross } from './score-cross.ts';
import { atIdealLoci } from './ideal-loci.ts';

const VALVES = [0, 1, 2, 3];

/** A closed valve can leak this much, since the solver takes anything within it of 0 for 0. */
const TOLERANCE = 1e-9;
/** A thousand times the leak: below it, leaks could decide which pair wins. */
export const SMALLEST_RESOLVED = 1e-6;
const LARGEST_RELATIVE_ERROR = 1e-3;
/** Lifts the objective clear of the solver's fixed tolerances. */
const OBJECTIVE_SCALE = 1 / SMALLEST_RESOLVED;
const SOLVER_OPTIONS = {
  mip_feasibility_tolerance: TOLERANCE,
  primal_feasibility_tolerance: TOLERANCE,
  small_matrix_value: 1e-12,
};

const USE_THE_SEARCH = 'Leave out --solver milp: the search has no such limit.';

/** Equation 5, in terms of the memory that water-pipe.ts defines, so that it also spans loci that do not matter. */
function transition(from: number, to: number, r: number, memory: number): number {
  if (from >> 1 !== to >> 1) return r / 2;
  return Math.max(0, 1 - r + (from === to ? memory : -memory)) / 2;
}

interface WaterModel {
  programme: LinearProgramme;
  /** For each of the two parents, the variable of each plant. */
  t: number[][];
  /** The last row of `w`. */
  outflow: number[];
}

function waterModel({ chromosomes, plants }: Candidates): WaterModel {
  const programme = new LinearProgramme();
  const t = [0, 1].map(() => plants.map(() => programme.addVariable({ whole: true })));
  for (const parent of t) {
    const chosen = parent.map((variable): Term => [variable, 1]);
    programme.constrain(chosen, { least: 1, most: 1 }); // B3
  }
  let above: number[] | undefined;
  for (const [chromosome, { loci, recombinationToNext, pipeMemoryToNext }] of chromosomes.entries()) {
    for (let locus = 0; locus < loci.length; locus++) {
      const last = chromosome === chromosomes.length - 1 && locus === loci.length - 1;
      const [r, memory] = locus === 0 ? [0.5, 0] : [recombinationToNext[locus - 1], pipeMemoryToNext[locus - 1]];
      above = VALVES.map((valve) => {
        const w = programme.addVariable({ gain: last ? OBJECTIVE_SCALE : 0, most: above ? 1 : 0.25 }); // B2, B6
        // B4 and B5 make x a sum over t, which stands here in its place.
        const minusX = plants.map((plant, k): Term => {
          return [t[valve >> 1][k], -isDesirable(plant.chromosomes[chromosome], 0, valve & 1, locus)];
        });
        programme.constrain([[w, above ? 1 : 4], ...minusX], { most: 0 }); // B6, B7
        // B8 as printed sums w[i−1, j]. Equation 8, which it restates, sums w[i−1, k].
        const minusInflow = above?.map((source, k): Term => [source, -transition(k, valve, r, memory)]);
        if (minusInflow) programme.constrain([[w, 1], ...minusInflow], { most: 0 });
        return w;
      });
    }
  }
  return { programme, t, outflow: above ?? [] };
}

function ruleOut({ programme, t }: WaterModel, first: number, second: number): void {
  for (const parent of first === second ? [0] : [0, 1]) {
    const both = [t[parent][first], t[1 - parent][second]].map((variable): Term => [variable, 1]);
    programme.constrain(both, { most: 1 });
  }
}

function refuseDoubt({ chromosomes, plants }: Candidates): void {
  for (const plant of plants) {
    const doubtful = plant.chromosomes.findIndex(({ probabilities }) => probabilities.length > 1);
    if (doubtful < 0) continue;
    throw new InputError(
      { plant: plant.id },
      `Its haplotypes on chromosome ${chromosomes[doubtful].name} are in doubt, and the mixed-integer programme needs them known.`,
      'Give complete, phased calls (A|G), or leave out --solver milp.',
    );
  }
}

export interface MilpRanking extends Ranking {
  /** True if the list stops short because the next cross's value is below `SMALLEST_RESOLVED`. */
  cutShort: boolean;
}

/** As `rankCrosses` by the water pipe, but for the order of ties. Each further cross costs another solve. */
export function rankByMilp(
  candidates: Candidates,
  { selfing, top, allowPair }: Pick<RankOptions, 'selfing' | 'top' | 'allowPair'>,
  highs: Highs,
  onProgress?: OnProgress,
): MilpRanking {
  refuseDoubt(candidates);
  const model = waterModel(atIdealLoci(candidates));
  let pairs = 0;
  for (let first = 0; first < candidates.plants.length; first++) {
    for (let second = first; second < candidates.plants.length; second++) {
      if ((selfing || first !== second) && allowPair?.(first, second) !== false) pairs++;
      else ruleOut(model, first, second);
    }
  }
  const obstacles = pairs === 0 ? [] : findObstacles(candidates);
  if (obstacles.length > 0) return { crosses: [], pairs, obstacles, cutShort: false };

  const crosses: Cross[] = [];
  while (crosses.length < Math.min(top, pairs)) {
    const report = (): void => onProgress?.(crosses.length / Math.min(top, pairs), 'Solving');
    const values = model.programme.maximise(highs, SOLVER_OPTIONS, report);
    if (values === null) throw new Error('HiGHS found no pair, though one is allowed.');
    const [first, second] = model.t
      .map((parent) => parent.findIndex((variable) => values[variable] > 0.5))
      .sort((a, b) => a - b);
    const cross = scoreCross(candidates, first, second, { method: 'water-pipe' });
    const claimed = model.outflow.reduce((sum, variable) => sum + values[variable], 0);
    if (cross.score < SMALLEST_RESOLVED || Math.abs(claimed / cross.score - 1) > LARGEST_RELATIVE_ERROR) {
      if (crosses.length > 0) return { crosses, pairs, obstacles, cutShort: true };
      throw new InputError(
        {},
        `The water-pipe values of these crosses are too small for the solver, which resolves none below ${SMALLEST_RESOLVED.toExponential()}.`,
        USE_THE_SEARCH,
      );
    }
    crosses.push(cross);
    ruleOut(model, first, second);
  }
  return { crosses, pairs, obstacles, cutShort: false };
}
