/** The paper's Breed (Definition 0.5): select and reproduce until a plant is finished. */
import { countBits } from '../genome/bits.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { FinishLine } from './finish-line.ts';
import { type LabWork, type Mating, type SimulatedGeneration, type Start, stockOf } from './generation.ts';
import { type Random, seededRandom } from '../genome/random.ts';
import type { Scenario } from './scenario.ts';
import { beginsWithF1 } from './start.ts';
import { crossesFor } from './strategies/matings.ts';
import { select, type Selection, type Stage } from './strategies/select.ts';
import { addWork, noWork } from './staged-generation.ts';

export const FAILURES = ['allele-lost', 'no-cross', 'out-of-time'] as const;
export type Failure = (typeof FAILURES)[number];

/** One run of a programme. Its effort is counted until it finishes or is bound to fail, and leaves out F1s. */
export interface Outcome {
  failure: Failure | null;
  generations: number;
  /** From the first family after any F1. */
  familySizes: number[];
  doubledHaploids: number;
  retests: number;
  /** Only with genotyping in stages. */
  work?: LabWork;
  /** The share of desirable alleles, from generation 0: the mean of the generation, and its best plant's. */
  meanShares: number[];
  bestShares: number[];
}

/** Is shown a run as it goes. */
export interface Witness {
  /** `grown` are the same matings, with the seeds that are simulated. */
  crossed(living: SimulatedGeneration, matings: Mating[], grown: Mating[]): void;
  finished(living: SimulatedGeneration, plant: number): void;
}

const RETEST_ROUNDS = 2;

/** Runs one scenario from one start, as often as asked. */
export class Breeder {
  private readonly start: Start;
  private readonly scenario: Scenario;
  private readonly line: FinishLine;
  private readonly beginsWithF1: boolean;
  /** The same in every run, and the dearest ones: the first, and with true haplotypes the one among the F1s. */
  private readonly firstSelections: Selection[] = [];
  /** Whether every run has the same F1s. */
  private readonly isCertain: boolean;

  constructor(start: Start, scenario: Scenario) {
    this.start = start;
    this.scenario = scenario;
    this.line = new FinishLine(start.candidates.chromosomes, scenario.residualDonor, start.candidates.plants);
    this.beginsWithF1 = beginsWithF1(start);
    this.isCertain =
      scenario.lab === null &&
      start.candidates.plants.every(({ chromosomes }) =>
        chromosomes.every(({ probabilities }) => probabilities.length === 1),
      );
  }

  /** Each generation of each run has its own random stream, so scenarios with one seed meet the same luck. */
  breed(plant: (random: Random) => SimulatedGeneration, seed: number, run: number, witness?: Witness): Outcome {
    const { strategy, maxGenerations } = this.scenario;
    const living = plant(seededRandom(seed, run, 0));
    const outcome: Outcome = {
      failure: null,
      generations: 0,
      familySizes: [],
      doubledHaploids: 0,
      retests: 0,
      meanShares: [],
      bestShares: [],
    };
    let pyramiding = true;
    for (let generation = 0; ; generation++) {
      const isFounding = generation === 0 && this.start.from === 'founders';
      // Where no background is asked for, the donor itself meets the goal, but it is not what is being bred.
      const finished = this.evaluate(living, outcome, isFounding);
      if (finished >= 0 && !isFounding) {
        witness?.finished(living, finished);
        return this.stoppedAt(finished, outcome);
      }
      if (this.line.isOutOfReach(living.genomes)) outcome.failure = 'allele-lost';
      // Breeding values go on gaining after a loss, and the paper's Figures 8 and 10 follow them.
      const goesOn = outcome.failure === null || strategy === 'gebv' || strategy === 'ohv';
      if (!goesOn || generation === maxGenerations) return { ...outcome, failure: outcome.failure ?? 'out-of-time' };

      const random = seededRandom(seed, run, generation + 1);
      const selection: Selection =
        (generation === 0 ? this.firstCrosses() : null) ?? this.choose(living, outcome, generation, pyramiding, random);
      if (selection.matings.length === 0) return { ...outcome, failure: outcome.failure ?? 'no-cross' };
      pyramiding = selection.pyramiding;
      const grown = selection.matings.map((mating) => this.asGrown(mating));
      witness?.crossed(living, selection.matings, grown);
      living.grow(grown, random);
      if (outcome.failure !== null) continue;
      const seeds = selection.matings.reduce((sum, mating) => sum + (mating.uniform ? 0 : mating.seeds), 0);
      outcome.generations++;
      const work = living.work?.at(-1);
      if (work !== undefined) outcome.work = addWork(outcome.work ?? noWork(), work);
      if (generation > 0 || !this.beginsWithF1) outcome.familySizes.push(seeds);
      if (selection.matings[0].doubled) outcome.doubledHaploids += seeds;
    }
  }

  /** Records the generation's shares, and returns its first finished plant, or −1. */
  private evaluate({ genomes }: SimulatedGeneration, { meanShares, bestShares }: Outcome, isFounding: boolean): number {
    const plants = Math.max(1, genomes.length - (isFounding ? +this.start.hasRecipient : stockOf(this.start)));
    let [total, best, finished] = [0, 0, -1];
    for (let plant = 0; plant < plants; plant++) {
      const genome = genomes[plant];
      let desirable = 0;
      for (let word = 0; word < genome.length; word++) desirable += countBits(genome[word]);
      total += desirable;
      best = Math.max(best, desirable);
      if (finished < 0 && this.line.isCrossedBy(genome, desirable)) finished = plant;
    }
    meanShares.push(total / plants / this.line.alleles);
    bestShares.push(best / this.line.alleles);
    return finished;
  }

  /**
   * The batches after the one that holds the finished plant are never grown. Doubled haploids were all made by then.
   */
  private stoppedAt(finished: number, outcome: Outcome): Outcome {
    const batch = this.scenario.finishingBatch;
    const last = outcome.familySizes.at(-1);
    if (batch === null || last === undefined) return outcome;
    const grown = Math.min(last, batch * Math.ceil((finished + 1) / batch));
    return { ...outcome, familySizes: outcome.familySizes.with(-1, grown) };
  }

  /** Of plants that are all alike, only as many are simulated as the next crosses can use. */
  private asGrown(mating: Mating): Mating {
    if (!mating.uniform) return mating;
    return { ...mating, seeds: Math.max(2, crossesFor(this.scenario, this.scenario.familySizes[0])) };
  }

  /**
   * Those of the crossing plan, or as in the paper the last founder with each of the others. Null leaves it to the
   * strategy.
   */
  private firstCrosses(): Selection | null {
    const { plan, from, candidates } = this.start;
    if (plan !== undefined) {
      const indexOf = (name: string): number => candidates.plants.findIndex(({ id }) => id === name);
      const matings = plan.map(({ female, male, seeds, uniform }): Mating => ({
        first: indexOf(female),
        second: indexOf(male),
        seeds,
        doubled: false,
        uniform,
      }));
      return { matings, pyramiding: true };
    }
    if (from !== 'founders' || this.scenario.strategy === 'recommended') return null;
    const second = this.start.candidates.plants.length - 1;
    const [seeds, uniform] = [Math.max(2, Math.ceil(this.scenario.familySizes[0] / second)), this.beginsWithF1];
    const matings = Array.from({ length: second }, (_, first): Mating => ({
      first,
      second,
      seeds,
      doubled: false,
      uniform,
    }));
    return { matings, pyramiding: true };
  }

  private stageOf({ plants }: Candidates, generation: number, family: number): Stage {
    const { founders = [], hasRecipient } = this.start;
    const isLine = (plant: number): boolean =>
      plant >= plants.length - stockOf(this.start) ||
      (generation === 0 && founders.some(({ id }) => id === plants[plant].id));
    const lines: number[] = [];
    for (let plant = generation === 0 ? 0 : plants.length - stockOf(this.start); plant < plants.length; plant++) {
      if (isLine(plant)) lines.push(plant);
    }
    const hasTimeLeft = family < this.scenario.familySizes.length - 1;
    // Further crosses spread the doubt about the parents. Where true haplotypes are seen they only dilute the best.
    const hedges = generation === 0 || this.scenario.lab !== null;
    return { lines, hedges, recipient: hasRecipient ? plants.length - 1 : null, hasTimeLeft };
  }

  private choose(
    living: SimulatedGeneration,
    outcome: Outcome,
    generation: number,
    pyramiding: boolean,
    random: Random,
  ): Selection {
    const { scenario } = this;
    const family = Math.max(0, generation - +this.beginsWithF1);
    const size = scenario.familySizes[Math.min(family, scenario.familySizes.length - 1)];
    // Inference on simulated calls lays out the goal anew, and may leave out other markers.
    const selectFrom = (seen: Candidates): Selection => {
      const { chromosomes, plants } = seen;
      const isStarts = chromosomes === this.start.candidates.chromosomes;
      const line = isStarts ? this.line : new FinishLine(chromosomes, scenario.residualDonor, plants);
      // The paper's methods aim at the ideal plant whatever is tolerated.
      const judged = scenario.strategy === 'recommended' ? { chromosomes: line.chromosomes, plants } : seen;
      return select(judged, line, scenario, size, pyramiding, this.stageOf(seen, generation, family));
    };
    const isAlwaysAlike = generation === 0 || (generation === 1 && this.beginsWithF1 && this.isCertain);
    let selection = isAlwaysAlike
      ? (this.firstSelections[generation] ??= selectFrom(living.candidates()))
      : selectFrom(living.candidates());
    // A retest can unseat a parent, so some are kept back for the one that takes its place.
    for (let round = RETEST_ROUNDS, left = scenario.lab?.retests ?? 0; round > 0 && left > 0; round--) {
      const tested = living.retest(selection.matings, Math.ceil(left / round), random);
      if (tested === 0) break;
      left -= tested;
      if (outcome.failure === null) outcome.retests += tested;
      selection = selectFrom(living.candidates());
    }
    return selection;
  }
}
