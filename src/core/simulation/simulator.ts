/** The paper's Breed (Definition 0.5): select and reproduce until the advice is to stop. */
import { mean } from 'simple-statistics';
import type { Candidates } from '../candidates/candidates.ts';
import { needsIdealPlant } from '../objective/demands.ts';
import { seededRandom } from '../genome/random.ts';
import { meets } from '../objective/objective.ts';
import { showsFinished, SURE_TO_STOP } from '../objective/stop.ts';
import { InputError } from '../text/input-error.ts';
import { type Crop, NO_CROP } from '../crop/crop.ts';
import { linesFor, type Quota, quotaOf } from '../objective/quota.ts';
import { USUAL_PRICES } from '../advice/policy/hand-charge.ts';
import { familyOfPlant } from '../statistics/filiation.ts';
import { refuseImpossible } from '../advice/impossible-settings.ts';
import { yieldOf } from '../crop/pollinations.ts';
import { plantsOf } from '../advice/policy/season.ts';
import { genomeValuer } from '../traits/genome-value.ts';
import type { Genome } from '../genome/genome.ts';
import { type Generation, GrownGeneration, startingGeneration, type Station } from './generation.ts';
import type { Failure, Outcome } from './forecast.ts';
import { hasMatingRules } from '../advice/policy/mating-rules.ts';
import { elitesAmong, Relatives, withMates } from './relatives.ts';
import { bestFirst, hasLostAllele, hasStoodStill, isFixed, plantsToStopAt } from './run-end.ts';
import { cropOf, isStaged, labOf, type Scenario } from './scenario.ts';
import { Seedbed, type TruePlant } from './seedbed.ts';
import { beginsWithF1, type Start, startFor, stockOf } from './start.ts';
import { crossesFor, type Mating } from './strategies/matings.ts';
import { select, type Selection, withinEffort } from './strategies/select.ts';
import { descend, harvested } from './sowing.ts';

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
  /** The best line of each family that is needed. */
  stopped(chosen: ObservedPlant[]): void;
}

/** Gives any run of a scenario. A run depends on the seed and its number alone, not on which runs came before it. */
export type Simulator = (seed: number, run: number, observer?: Observer) => Outcome;

const RETEST_ROUNDS = 2;

/** Parents that can give nothing new may be grown on to make sure of them. After so many such generations it is no use. */
const MOST_STALLED = 2;

/** Runs one scenario from one start, as often as asked. */
class Breeder {
  private readonly station: Station;
  private readonly scenario: Scenario;
  private readonly crop: Crop;
  private readonly quota: Quota;
  private readonly beginsWithF1: boolean;
  private readonly alleles: number;
  /** What is the same in every run, and dearest: the verdict on the start, its crosses, and those among sure F1s. */
  private readonly atStart: { shares: number[]; stopAt: number[]; hasLostAllele: boolean };
  private readonly firstSelections: Selection[] = [];
  private readonly hasSureF1s: boolean;
  /** Null where descent decides nothing. */
  private readonly firstRelatives: Relatives | null;
  private readonly indexOf?: (genome: Genome) => number;

  constructor(station: Station, scenario: Scenario) {
    const { start } = station;
    const { candidates } = start;
    this.station = station;
    this.crop = cropOf(start, scenario);
    this.quota = quotaOf(start.inference.goal);
    this.firstRelatives = hasMatingRules(start.inference.goal, this.crop) ? new Relatives(start) : null;
    this.scenario = { ...scenario, selfing: scenario.selfing && this.crop.selfs };
    this.beginsWithF1 = beginsWithF1(start);
    const { index, recipient } = start.inference.goal;
    if (index && station.seedbed.knowsDescent) this.indexOf = genomeValuer(start.inference, index, recipient);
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
        start.from === 'founders'
          ? []
          : (linesFor(
              this.quota,
              bestFirst(candidates, plantsToStopAt(candidates, counts.length, this.firstRelatives)),
              this.familyAtStart,
            ) ?? []),
      hasLostAllele: hasLostAllele(candidates),
    };
  }

  private readonly familyAtStart = (plant: number): string =>
    familyOfPlant(this.station.start.inference, this.station.start.candidates.plants[plant].id);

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
      ...(yieldOf(this.crop) && { pollinations: 0 }),
    };
    const failed = (failure: Failure): Outcome => ({ ...outcome, failure: outcome.failure ?? failure });
    let living: Generation = startingGeneration(station, seededRandom(seed, run, 0));
    let [pyramiding, stalled, relatives] = [true, 0, this.firstRelatives];
    /** For each family that was sown, the mating that it came from, and that one's bred parents. */
    let origins: { mating: number; parents: string }[] = [];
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
      const originOf = (plant: number): (typeof origins)[number] | undefined => origins[grown?.familyOf(plant) ?? -1];
      const familyOf = grown === null ? this.familyAtStart : (plant: number): unknown => originOf(plant)?.parents;
      const { stopAt, selection }: Advice = this.advise(
        living,
        outcome,
        generation,
        goesOn,
        pyramiding,
        familyOf,
        relatives,
      );
      if (isCounted && grown !== null && station.stages !== null) this.charge(outcome, grown);
      const observed = (plant: number, truth: TruePlant): ObservedPlant => ({
        plant,
        family: originOf(plant)?.mating ?? null,
        truth,
      });
      if (stopAt.length > 0) {
        const chosen = this.stop(living, stopAt, outcome, familyOf).slice(0, this.quota.families);
        const valueOf = this.indexOf;
        if (valueOf) outcome.value = mean(chosen.map(([, { genome }]) => valueOf(genome)));
        observer?.stopped(chosen.map(([plant, truth]) => observed(plant, truth)));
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
      const isPapersRun = station.lab === null && needsIdealPlant(living.candidates.chromosomes);
      if (outcome.failure === null && (stalled > MOST_STALLED || (!isPapersRun && hasStoodStill(outcome.bestShares))))
        return failed('out-of-time');
      observer?.crossed(matings, (plant) => observed(plant, truthAt(plant)));
      const random = seededRandom(seed, run, generation + 1);
      const seen = matings.some(({ selfings }) => selfings) ? [...plants] : plants;
      const families = matings.map((mating): Mating[] => {
        if (!mating.selfings) return [this.asSown(harvested(mating, this.crop, random))];
        // Each line is then a family of one, with a parent of its own.
        return descend(station.seedbed, truthAt(mating.first), mating, random).map((line) => {
          const first = seen.push(line.atLoci) - 1;
          parents.set(first, line);
          return { first, second: first, seeds: 1, doubled: false };
        });
      });
      origins = families.flatMap((own, mating) => {
        const bred = plantsOf(matings[mating]).filter((plant) => !stock.includes(plant));
        return own.map(() => ({ mating, parents: bred.join() }));
      });
      const sown = families.flat();
      const next = new GrownGeneration(station, seen, parents, stock.map(truthAt), sown, random);
      const matingOf = (plant: number): Mating | undefined => matings[origins[next.familyOf(plant) ?? -1]?.mating];
      [living, relatives] = [next, relatives?.next(next.candidates.plants.length, matingOf) ?? null];
      if (outcome.failure !== null) continue;
      const seedsOf = (some: Mating[]): number =>
        some.reduce((sum, { uniform, seeds }) => sum + (uniform ? 0 : seeds), 0);
      for (let unseen = Math.max(...matings.map(({ selfings = 0 }) => selfings)); unseen > 0; unseen--) {
        generation++;
        outcome.generations++;
        outcome.familySizes.push(0);
        outcome.meanShares.push(meanShare);
        outcome.bestShares.push(bestShare);
      }
      outcome.generations++;
      if (generation > 0 || !this.beginsWithF1) outcome.familySizes.push(seedsOf(sown));
      outcome.doubledHaploids += seedsOf(sown.filter(({ doubled }) => doubled));
      if (outcome.pollinations !== undefined)
        for (const { pollinations } of matings) outcome.pollinations += pollinations ?? 0;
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

  /** Chooses the lines, and records whether they meet the goal. */
  private stop(
    living: Generation,
    stopAt: number[],
    outcome: Outcome,
    familyOf: FamilyOf,
  ): [plant: number, truth: TruePlant][] {
    const { start, seedbed, lab, stages } = this.station;
    const linesOf = (plants: number[]): number[] | null => linesFor(this.quota, plants, familyOf);
    const batch = stages === null ? this.scenario.finishingBatch : null;
    const last = outcome.familySizes.length - 1;
    // The batches after the one that holds the last line are never grown. Doubled haploids were all made by then.
    const grown =
      batch === null || last < 0 ? Infinity : batch * Math.ceil((Math.max(...(linesOf(stopAt) ?? [])) + 1) / batch);
    if (last >= 0) outcome.familySizes[last] = Math.min(outcome.familySizes[last], grown);
    const ranked = bestFirst(
      living.candidates,
      stopAt.filter((plant) => plant < grown),
    );
    const advised = linesOf(ranked) ?? [];
    const truths = new Map<number, TruePlant>();
    const met: number[] = [];
    // Where true haplotypes are seen, so is which of them meet the goal.
    for (const plant of lab === null ? ranked : advised) {
      const [truth] = living.truthOf([plant]);
      truths.set(plant, truth);
      const isMet = seedbed.knowsDescent
        ? meets(start.inference.objective, truth.genome)
        : showsFinished(start.candidates.chromosomes, truth.atLoci) >= SURE_TO_STOP;
      if (isMet) met.push(plant);
      outcome.trulyMet = linesOf(met) !== null;
      if (outcome.trulyMet) break;
    }
    return (linesOf(met) ?? advised).map((plant) => [plant, truths.get(plant) as TruePlant]);
  }

  /** Of plants that are all alike, only as many are simulated as the next crosses can use. */
  private asSown(mating: Mating): Mating {
    if (!mating.uniform) return mating;
    return { ...mating, seeds: Math.max(2, this.quota.lines, crossesFor(this.scenario, this.scenario.familySizes[0])) };
  }

  private advise(
    living: Generation,
    outcome: Outcome,
    generation: number,
    goesOn: boolean,
    pyramiding: boolean,
    familyOf: FamilyOf,
    relatives: Relatives | null,
  ): Advice {
    const { start, lab, stages } = this.station;
    let left = lab === null ? 0 : stages === null ? (this.scenario.lab?.retests ?? 0) : Infinity;
    // A retest can unseat a parent, so some are kept back for the one that takes its place.
    for (let round = RETEST_ROUNDS; ; round--) {
      const { candidates } = living;
      const found =
        generation === 0
          ? this.atStart.stopAt
          : plantsToStopAt(candidates, candidates.plants.length - stockOf(start), relatives);
      // F1s are all alike, so an index has had nothing to choose from.
      const isTooSoon = start.inference.goal.index !== undefined && this.beginsWithF1 && generation === 1;
      const stopAt = isTooSoon || linesFor(this.quota, found, familyOf) === null ? [] : found;
      if (stopAt.length > 0 || !goesOn) return { stopAt, selection: null };
      const choose = (): Selection => this.choose(candidates, generation, pyramiding, relatives);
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
  private firstCrosses(lawful: (matings: Mating[]) => Mating[]): Mating[] | null {
    const { plan, from, candidates } = this.station.start;
    const indexOf = (name: string): number => candidates.plants.findIndex(({ id }) => id === name);
    if (plan !== undefined)
      return plan.map(({ female, male, ...sown }) => ({
        first: indexOf(female),
        second: indexOf(male),
        ...sown,
      }));
    if (from !== 'founders' || this.scenario.strategy === 'recommended') return null;
    const second = candidates.plants.length - 1;
    const elites = elitesAmong(this.station.start, second + 1);
    const donors = [...candidates.plants.keys()].filter((plant) => plant < second && !elites.includes(plant));
    const [seeds, uniform] = [Math.max(2, Math.ceil(this.scenario.familySizes[0] / donors.length)), this.beginsWithF1];
    const crosses = donors.map((first) => ({ first, second, seeds, doubled: false, uniform }));
    return withinEffort(lawful(crosses), this.crop, this.scenario.seedsPerCross);
  }

  private choose(
    candidates: Candidates,
    generation: number,
    pyramiding: boolean,
    relatives: Relatives | null,
  ): Selection {
    const { start, lab, stages } = this.station;
    const allowPair = relatives?.rule(this.crop, candidates);
    const lawful = (chosen: Mating[]): Mating[] => (allowPair && relatives?.lawful(chosen, allowPair)) ?? chosen;
    const matings = generation === 0 ? this.firstCrosses(lawful) : null;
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
      elites: elitesAmong(start, plants.length),
      allowPair,
      // Further crosses spread the doubt about the parents. Where true haplotypes are seen they only dilute the best.
      hedges: generation === 0 || (lab !== null && generation > +this.hasSureF1s),
      quota: this.quota,
      // Doubled haploids that only a scenario asks for, to get one line, are one family of the usual size.
      crop: start.crop === undefined && this.quota.lines === 1 && !this.scenario.fixing ? NO_CROP : this.crop,
      prices: { ...start.terms, perPollination: start.perPollination ?? USUAL_PRICES.perPollination },
    };
    const sizes = {
      usual: familySizes[Math.min(family, familySizes.length - 1)],
      inBatches: finishingBatch !== null && stages === null,
      hasTimeLeft: family < familySizes.length - 1,
    };
    const { seedsPerCross } = this.scenario;
    const scenario = { ...this.scenario, seedsPerCross: yieldOf(this.crop) === null ? seedsPerCross : null };
    const selection = select(candidates, scenario, sizes, pyramiding, lines);
    return { ...selection, matings: withinEffort(lawful(selection.matings), this.crop, seedsPerCross) };
  }
}

type FamilyOf = (plant: number) => unknown;

/** The plants to stop at, or else the crosses to make; null where the run cannot go on. */
interface Advice {
  stopAt: number[];
  selection: Selection | null;
}

export function simulatorOf(from: Start, scenario: Scenario): Simulator {
  const start = withMates(startFor(from, scenario));
  const backcrossOnly = scenario.strategy === 'backcross';
  if (backcrossOnly && !start.hasRecipient) {
    throw new InputError({}, 'Backcrossing needs a recipient.', 'Name one, or choose another strategy.');
  }
  const [familySize] = scenario.familySizes;
  const { goal } = start.inference;
  refuseImpossible({ crop: cropOf(start, scenario), goal, plants: scenario.familySizes.at(-1) });
  const stages = {
    familySize,
    crosses: Math.max(crossesFor(scenario, familySize), quotaOf(goal).families),
    quota: quotaOf(goal),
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
