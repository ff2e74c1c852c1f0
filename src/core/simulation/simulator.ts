/** The paper's Breed (Definition 0.5): select and reproduce until the advice is to stop. */
import type { Candidate, Candidates } from '../candidates/candidates.ts';
import { neededLoci } from '../candidates/demands.ts';
import { donorShareOf, hasNeededCopies } from '../candidates/finished.ts';
import { seededRandom } from '../genome/random.ts';
import { meets } from '../objective/objective.ts';
import { showsFinished, SURE_TO_STOP } from '../objective/stop.ts';
import { InputError } from '../text/input-error.ts';
import { type Generation, GrownGeneration, startingGeneration, type Station } from './generation.ts';
import type { Failure, Outcome } from './forecast.ts';
import { isStaged, labOf, type Scenario } from './scenario.ts';
import { Seedbed, type TruePlant } from './seedbed.ts';
import { beginsWithF1, type Start, startFor, stockOf } from './start.ts';
import type { SeenPlant } from './strategies/best-pairs.ts';
import { crossesFor, type Mating } from './strategies/matings.ts';
import { select, type Selection } from './strategies/select.ts';

/** A plant of a run, as an observer is shown it. */
export interface ObservedPlant {
  /** An index into its generation's candidates. */
  plant: number;
  /** An index into the matings that it came from; null for a founder or a starting plant. */
  family: number | null;
  truth: TruePlant;
}

export interface Observer {
  crossed(matings: Mating[], parentAt: (plant: number) => ObservedPlant): void;
  stopped(chosen: ObservedPlant): void;
}

/** Gives any run of a scenario. A run depends on the seed and its number alone, not on which runs came before it. */
export type Simulator = (seed: number, run: number, observer?: Observer) => Outcome;

const RETEST_ROUNDS = 2;
/** An allele is lost once no plant has it with this probability. */
const LEAST_HOPE = 0.1;

/** Parents that can give nothing new may be grown on to make sure of them. After so many such generations it is no use. */
const MOST_STALLED = 2;

/** Whether the plants are one and the same homozygote at the goal's loci. */
function isFixed(plants: TruePlant[]): boolean {
  return plants[0].atLoci.chromosomes.every(({ haplotypes: first }, index) =>
    plants.every(({ atLoci }) =>
      atLoci.chromosomes[index].haplotypes.every((word, at) => word === first[at % (first.length / 2)]),
    ),
  );
}

function hasLostAllele({ chromosomes, plants }: Candidates): boolean {
  return chromosomes.some((chromosome, index) =>
    neededLoci(chromosome).some((needed, word, { length: words }) => {
      for (let plant = plants.length - 1; plant >= 0 && needed !== 0; plant--) {
        const { haplotypes, probabilities } = plants[plant].chromosomes[index];
        for (let at = 0; at < probabilities.length; at++)
          if (at === 0 || probabilities[at] >= LEAST_HOPE)
            needed &= ~(haplotypes[2 * at * words + word] | haplotypes[(2 * at + 1) * words + word]);
      }
      return needed !== 0;
    }),
  );
}

/** The plants at which the advice is to stop, in the order in which they were sown. */
function plantsToStopAt({ chromosomes, plants }: Candidates, count: number): number[] {
  const found: number[] = [];
  for (let plant = 0; plant < count; plant++) {
    const guess = ((plants[plant] as SeenPlant).likeliest ?? plants[plant]).chromosomes;
    const mayDo = chromosomes.every(
      (chromosome, at) => guess[at].probabilities.length > 1 || hasNeededCopies(chromosome, guess[at].haplotypes, 0),
    );
    if (mayDo && showsFinished(chromosomes, plants[plant]) >= SURE_TO_STOP) found.push(plant);
  }
  return found;
}

/** Of such plants, the one with most to spare is likeliest to be finished between the markers too. */
function bestFirst({ chromosomes, plants }: Candidates, among: number[]): number[] {
  const donorShare = (plant: Candidate): number =>
    plant.chromosomes.reduce((sum, { haplotypes, probabilities }, index) => {
      const words = haplotypes.length / probabilities.length;
      return probabilities.reduce(
        (own, each, at) => own + each * donorShareOf(chromosomes[index], haplotypes, at * words),
        sum,
      );
    }, 0);
  return among
    .map((plant) => ({ plant, share: donorShare(plants[plant]), sureness: showsFinished(chromosomes, plants[plant]) }))
    .sort((a, b) => a.share - b.share || b.sureness - a.sureness)
    .map(({ plant }) => plant);
}

/** Runs one scenario from one start, as often as asked. */
class Breeder {
  private readonly station: Station;
  private readonly scenario: Scenario;
  private readonly beginsWithF1: boolean;
  private readonly alleles: number;
  /** What is the same in every run, and dearest: the verdict on the start, its crosses, and those among sure F1s. */
  private readonly atStart: { shares: number[]; stopAt: number[]; hasLostAllele: boolean };
  private readonly firstSelections: Selection[] = [];
  private readonly hasSureF1s: boolean;

  constructor(station: Station, scenario: Scenario) {
    const { start } = station;
    const { candidates } = start;
    this.station = station;
    this.scenario = scenario;
    this.beginsWithF1 = beginsWithF1(start);
    this.alleles = 2 * candidates.chromosomes.reduce((sum, { loci }) => sum + loci.length, 0);
    this.hasSureF1s =
      this.beginsWithF1 &&
      candidates.plants.every(({ chromosomes }) =>
        chromosomes.every(({ probabilities }) => probabilities.length === 1),
      );
    const counts = startingGeneration(station, seededRandom()).desirableAlleles();
    this.atStart = {
      shares: this.sharesOf(counts),
      // Where no background is asked for, the donor itself meets the goal, but it is not what is being bred.
      stopAt:
        start.from === 'founders' ? [] : bestFirst(candidates, plantsToStopAt(candidates, counts.length)).slice(0, 1),
      hasLostAllele: hasLostAllele(candidates),
    };
  }

  /** Each generation of each run has its own random stream, so scenarios with one seed meet the same luck. */
  breed(seed: number, run: number, observer?: Observer): Outcome {
    const { station, scenario } = this;
    const { strategy, maxGenerations } = scenario;
    const outcome: Outcome = {
      failure: null,
      trulyMet: false,
      generations: 0,
      familySizes: [],
      doubledHaploids: 0,
      retests: 0,
      meanShares: [],
      bestShares: [],
    };
    const failed = (failure: Failure): Outcome => ({ ...outcome, failure: outcome.failure ?? failure });
    let living: Generation = startingGeneration(station, seededRandom(seed, run, 0));
    let [pyramiding, stalled] = [true, 0];
    for (let generation = 0; ; generation++) {
      const grown = living instanceof GrownGeneration ? living : null;
      const [meanShare, bestShare] = grown === null ? this.atStart.shares : this.sharesOf(grown.desirableAlleles());
      outcome.meanShares.push(meanShare);
      outcome.bestShares.push(bestShare);
      const isCounted = outcome.failure === null;
      if (grown === null ? this.atStart.hasLostAllele : hasLostAllele(grown.candidates))
        outcome.failure = 'allele-lost';
      // Breeding values go on gaining after a loss, and the paper's Figures 8 and 10 follow them.
      const goesOn: boolean =
        generation < maxGenerations && (outcome.failure === null || strategy === 'gebv' || strategy === 'ohv');
      const { stopAt, selection }: Advice = this.advise(living, outcome, generation, goesOn, pyramiding);
      if (isCounted && grown !== null && station.stages !== null) this.charge(outcome, grown);
      const observed = (plant: number, truth: TruePlant): ObservedPlant => ({
        plant,
        family: grown?.familyOf(plant) ?? null,
        truth,
      });
      if (stopAt.length > 0) {
        const [plant, truth] = this.stop(living, stopAt, outcome);
        observer?.stopped(observed(plant, truth));
        return outcome;
      }
      if (selection === null) return failed('out-of-time');
      const { matings } = selection;
      if (matings.length === 0) return failed('no-cross');
      pyramiding = selection.pyramiding;

      const { plants } = living.candidates;
      const stock = Array.from(
        { length: stockOf(station.start) },
        (_, at) => plants.length - stockOf(station.start) + at,
      );
      const needed = [...new Set([...matings.flatMap(({ first, second }) => [first, second]), ...stock])];
      const parents: Map<number, TruePlant> = new Map(living.truthOf(needed).map((truth, at) => [needed[at], truth]));
      const truthAt = (plant: number): TruePlant => parents.get(plant) as TruePlant;
      stalled = isFixed(matings.flatMap(({ first, second }) => [truthAt(first), truthAt(second)])) ? stalled + 1 : 0;
      if (stalled > MOST_STALLED && outcome.failure === null) return failed('out-of-time');
      observer?.crossed(matings, (plant) => observed(plant, truthAt(plant)));
      const sown = matings.map((mating) => this.asSown(mating));
      living = new GrownGeneration(
        station,
        plants,
        parents,
        stock.map(truthAt),
        sown,
        seededRandom(seed, run, generation + 1),
      );
      if (outcome.failure !== null) continue;
      const seeds = matings.reduce((sum, mating) => sum + (mating.uniform ? 0 : mating.seeds), 0);
      outcome.generations++;
      if (generation > 0 || !this.beginsWithF1) outcome.familySizes.push(seeds);
      if (matings[0].doubled) outcome.doubledHaploids += seeds;
    }
  }

  /** Of desirable alleles: the mean of the generation, and its best plant's. */
  private sharesOf(counts: number[]): number[] {
    const total = counts.reduce((sum, count) => sum + count, 0);
    return [total / (counts.length || 1) / this.alleles, counts.reduce((a, b) => Math.max(a, b), 0) / this.alleles];
  }

  private charge(outcome: Outcome, { orders }: GrownGeneration): void {
    const work = (outcome.work ??= { calls: 0, dataPoints: 0, samples: 0 });
    for (const order of orders) for (const key of ['calls', 'dataPoints', 'samples'] as const) work[key] += order[key];
  }

  /** Chooses the plant, and records whether it meets the goal. */
  private stop(living: Generation, stopAt: number[], outcome: Outcome): [plant: number, truth: TruePlant] {
    const { start, seedbed, lab, stages } = this.station;
    const batch = stages === null ? this.scenario.finishingBatch : null;
    const last = outcome.familySizes.length - 1;
    // The batches after the one that holds the plant are never grown. Doubled haploids were all made by then.
    const grown = batch === null || last < 0 ? Infinity : batch * Math.ceil((stopAt[0] + 1) / batch);
    if (last >= 0) outcome.familySizes[last] = Math.min(outcome.familySizes[last], grown);
    const ranked = bestFirst(
      living.candidates,
      stopAt.filter((plant) => plant < grown),
    );
    let chosen: [number, TruePlant] | undefined;
    // Where true haplotypes are seen, so is which of them meets the goal.
    for (const plant of lab === null ? ranked : ranked.slice(0, 1)) {
      const [truth] = living.truthOf([plant]);
      outcome.trulyMet = seedbed.knowsDescent
        ? meets(start.inference.objective, truth.genome)
        : showsFinished(start.candidates.chromosomes, truth.atLoci) >= SURE_TO_STOP;
      if (outcome.trulyMet) return [plant, truth];
      chosen ??= [plant, truth];
    }
    return chosen as [number, TruePlant];
  }

  /** Of plants that are all alike, only as many are simulated as the next crosses can use. */
  private asSown(mating: Mating): Mating {
    if (!mating.uniform) return mating;
    return { ...mating, seeds: Math.max(2, crossesFor(this.scenario, this.scenario.familySizes[0])) };
  }

  private advise(
    living: Generation,
    outcome: Outcome,
    generation: number,
    goesOn: boolean,
    pyramiding: boolean,
  ): Advice {
    const { start, lab, stages } = this.station;
    let left = lab === null ? 0 : stages === null ? (this.scenario.lab?.retests ?? 0) : Infinity;
    // A retest can unseat a parent, so some are kept back for the one that takes its place.
    for (let round = RETEST_ROUNDS; ; round--) {
      const { candidates } = living;
      const stopAt =
        generation === 0 ? this.atStart.stopAt : plantsToStopAt(candidates, candidates.plants.length - stockOf(start));
      if (stopAt.length > 0 || !goesOn) return { stopAt, selection: null };
      const choose = (): Selection => this.choose(candidates, generation, pyramiding);
      const isAlwaysAlike = generation <= +this.hasSureF1s;
      const selection = isAlwaysAlike ? (this.firstSelections[generation] ??= choose()) : choose();
      const mayRetest = living instanceof GrownGeneration && !isAlwaysAlike && round > 0 && left > 0;
      const tested = mayRetest ? living.retest(selection.matings, Math.ceil(left / round)) : 0;
      if (tested === 0) return { stopAt, selection };
      left -= tested;
      if (outcome.failure === null) outcome.retests += tested;
    }
  }

  /** Those of the crossing plan, or as in the paper the last founder with each of the others. */
  private firstCrosses(): Mating[] | null {
    const { plan, from, candidates } = this.station.start;
    const indexOf = (name: string): number => candidates.plants.findIndex(({ id }) => id === name);
    if (plan !== undefined)
      return plan.map(({ female, male, ...sown }) => ({
        first: indexOf(female),
        second: indexOf(male),
        doubled: false,
        ...sown,
      }));
    if (from !== 'founders' || this.scenario.strategy === 'recommended') return null;
    const second = candidates.plants.length - 1;
    const [seeds, uniform] = [Math.max(2, Math.ceil(this.scenario.familySizes[0] / second)), this.beginsWithF1];
    return Array.from({ length: second }, (_, first) => ({ first, second, seeds, doubled: false, uniform }));
  }

  private choose(candidates: Candidates, generation: number, pyramiding: boolean): Selection {
    const { start, lab, stages } = this.station;
    const matings = generation === 0 ? this.firstCrosses() : null;
    if (matings !== null) return { matings, pyramiding: true };
    const { plants } = candidates;
    const { familySizes, finishingBatch } = this.scenario;
    const family = Math.max(0, generation - +this.beginsWithF1);
    const isLine = (plant: number): boolean =>
      plant >= plants.length - stockOf(start) ||
      (generation === 0 && start.founders.some(({ id }) => id === plants[plant].id));
    const lines = {
      lines: [...plants.keys()].filter(isLine),
      recipient: start.hasRecipient ? plants.length - 1 : null,
      // Further crosses spread the doubt about the parents. Where true haplotypes are seen they only dilute the best.
      hedges: generation === 0 || lab !== null,
    };
    const sizes = {
      usual: familySizes[Math.min(family, familySizes.length - 1)],
      inBatches: finishingBatch !== null && stages === null,
      hasTimeLeft: family < familySizes.length - 1,
    };
    return select(candidates, this.scenario, sizes, pyramiding, lines);
  }
}

/** The plants to stop at, or else the crosses to make; null where the run cannot go on. */
interface Advice {
  stopAt: number[];
  selection: Selection | null;
}

export function simulatorOf(from: Start, scenario: Scenario): Simulator {
  const start = startFor(from, scenario);
  const backcrossOnly = scenario.strategy === 'backcross';
  if (backcrossOnly && !start.hasRecipient) {
    throw new InputError({}, 'Backcrossing needs a recipient.', 'Name one, or choose another strategy.');
  }
  const [familySize] = scenario.familySizes;
  const stages = {
    familySize,
    crosses: crossesFor(scenario, familySize),
    backcrossOnly,
    plants: scenario.secondStage ?? null,
  };
  const seedbed = new Seedbed(start.inference, scenario.interference);
  const breeder = new Breeder(
    { start, seedbed, lab: labOf(start, scenario), stages: isStaged(start, scenario) ? stages : null },
    scenario,
  );
  return (seed, run, observer) => breeder.breed(seed, run, observer);
}
