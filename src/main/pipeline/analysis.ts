import { type AppliedGoal, applyGoal, inferenceRequestFor } from '../../core/candidates/apply-goal.ts';
import { type AppliedChromosomes, candidatesOf } from '../../core/candidates/candidates-of.ts';
import type { Candidates } from '../../core/candidates/candidates.ts';
import {
  type FounderSample,
  founderSamples,
  founderSampleWarnings,
} from '../../core/checks/duplicates/founder-samples.ts';
import type { CheckReport } from '../../core/checks/finding.ts';
import { correctedEntries } from '../../core/checks/own-corrections.ts';
import { runChecks } from '../../core/checks/run-checks.ts';
import { foundersOfGoal, type Goal } from '../../core/goal/goal.ts';
import { activeRecipients, donorsOfGoal, goalOfRecipient, recipientsOf } from '../../core/goal/recipients.ts';
import { inferHaplotypes } from '../../core/inference/infer.ts';
import { crossablePlants, gatherPopulation, type Population } from '../../core/population/population.ts';
import type { Programme } from '../../core/population/programme.ts';
import { untestedF1s } from '../../core/population/untested-f1s.ts';
import { withOtherFamilies } from '../../core/recipients/findings.ts';
import { type Membership, membershipOf } from '../../core/recipients/membership.ts';
import { programmeOfRecipient } from '../../core/recipients/own-programme.ts';
import type { Ranking, RankOptions } from '../../core/scores/cross.ts';
import { rankCrosses } from '../../core/search/rank-crosses.ts';
import { recipientAlleleWarnings } from '../../core/statistics/recipient-alleles.ts';
import { InputError } from '../../core/text/input-error.ts';
import type { OnProgress } from '../../core/text/progress.ts';
import type { PlantMark, Settings } from '../../shared/schemas/project.ts';
import type { RankSettings } from '../../shared/schemas/ranking.ts';
import type { ProjectInputs } from '../project/inputs.ts';
import { SETTINGS } from '../project/kinds/programme.ts';
import { LatestResults, RecentResults } from './cache.ts';
import { correctedCalls } from './corrected-calls.ts';
import { livingPlants, pairsOfOppositeSex } from './plant-marks.ts';
import type { ProgrammeSource } from './programme-source.ts';
import { storedSource } from './stored-programme.ts';
import { listOnEveryCore } from './threads.ts';
import { unnamedLines } from './unnamed-lines.ts';

// These last as long as the thread, so that every task finds what earlier ones worked out.
/** What all recipients share, and the small results of each. */
const shared = new LatestResults();
const ofRecipients = new RecentResults();
/** Haplotypes take about 50 bytes a call, so only those of the last recipients are kept, up to this many calls. */
const CALLS_KEPT = 1_000_000;

/** All that an analysis rests on besides the programme. */
export interface AnalysisInputs {
  /** As it is stored, with all recipients. */
  goal: Goal;
  /** Which of several recipients to analyse; the first by default. */
  recipient?: string;
  marks: Map<string, PlantMark>;
  settings: Pick<Settings, 'ranking'>;
}

/**
 * The steps from calls to a ranking, for one recipient. Each is computed when first asked for and again only when
 * something that it rests on has changed. Results are shared between tasks: never alter one, or transfer its
 * buffers.
 */
export class Analysis {
  readonly source: ProgrammeSource;
  readonly inputs: AnalysisInputs;
  readonly onProgress: OnProgress | undefined;
  /** This recipient's own. */
  readonly goal: Goal;
  readonly isOneOfSeveral: boolean;

  constructor(source: ProgrammeSource, inputs: AnalysisInputs, onProgress?: OnProgress) {
    this.source = source;
    this.inputs = inputs;
    this.onProgress = onProgress;
    const names = recipientsOf(inputs.goal).map(({ name }) => name);
    this.goal = goalOfRecipient(inputs.goal, names.find((name) => name === inputs.recipient) ?? names[0]);
    this.isOneOfSeveral = names.length > 1;
  }

  forRecipient(recipient: string): Analysis {
    return new Analysis(this.source, { ...this.inputs, recipient }, this.onProgress);
  }

  /** One for each recipient that is neither finished nor dropped; itself, unless there are several. */
  active(): Analysis[] {
    return this.isOneOfSeveral ? activeRecipients(this.inputs.goal).map((name) => this.forRecipient(name)) : [this];
  }

  /** The plants of all recipients. */
  wholeProgramme(): Programme {
    return shared.get('programme', [this.source.key], () => {
      // Everything else rests on the programme, so it can all be let go before the new one is read.
      shared.keepOnly(() => false);
      ofRecipients.clear();
      this.onProgress?.(0, 'Reading the calls');
      return this.source.read();
    });
  }

  membership(): Membership {
    const [programme, { goal }] = [this.wholeProgramme(), this.inputs];
    const recipients = recipientsOf(goal).map(({ name, plants }) => [name, plants]);
    return shared.get('membership', [programme, JSON.stringify([recipients, donorsOfGoal(goal)])], () =>
      membershipOf(correctedCalls(programme), [...correctedEntries(programme).values()], goal, programme.errorRate),
    );
  }

  /** This recipient's plants, their ancestors and the donors. */
  programme(): Programme {
    const [whole, { recipient }] = [this.wholeProgramme(), this.goal];
    if (!this.isOneOfSeveral || recipient === null) return whole;
    const membership = this.membership();
    return this.cached('programme', [membership], () => programmeOfRecipient(whole, membership, recipient));
  }

  population(): Population {
    const programme = this.programme();
    return this.cached('population', [programme], () => gatherPopulation(programme));
  }

  /** The goal applied to the inference. Goals that differ only in their options share one inference. */
  inference(): AppliedGoal {
    const population = this.population();
    const request = inferenceRequestFor(population, this.goal);
    const inference = this.cached('inference', [population, JSON.stringify(request)], () => {
      this.#results().keepOnly((name) => ['programme', 'population', 'founder samples', 'applied'].includes(name));
      return inferHaplotypes(population, request, this.onProgress);
    });
    return this.cached('goal', [inference, JSON.stringify(this.goal)], () => {
      const applied = applyGoal(inference, this.goal);
      // A founder's second sample is no population of its own.
      const wells = new Set(this.#founderSamples().map(({ plant }) => plant));
      const isMoot = (note: string): boolean => applied.plantsOfType.get(note)?.every((id) => wells.has(id)) ?? false;
      return {
        ...applied,
        assumptions: [...this.goalWarnings(), ...applied.assumptions.filter((note) => !isMoot(note))],
      };
    });
  }

  /** What is probably a slip in the goal. These lead the inference's assumptions. */
  goalWarnings(): string[] {
    return [
      ...recipientAlleleWarnings(this.population(), this.goal, this.isOneOfSeveral),
      ...founderSampleWarnings(this.#founderSamples()),
    ];
  }

  #founderSamples(): FounderSample[] {
    const [population, founders] = [this.population(), foundersOfGoal(this.goal)];
    return this.cached('founder samples', [population, JSON.stringify(founders)], () =>
      founderSamples(population, founders),
    );
  }

  /** The last generation, the recipient, the kept parents and untested F1s, without the plants that are marked dead. */
  crossableIds(): string[] {
    return livingPlants(this.#parents(), this.inputs.marks);
  }

  #parents(): string[] {
    const population = this.population();
    return [...crossablePlants(population, this.goal.recipient, this.goal.keptParents), ...untestedF1s(population)];
  }

  /** In the order of `plantIds`, which may name plants of any generation. */
  candidates(plantIds: string[] = this.crossableIds()): Candidates {
    if (this.programme().batches.length === 0) {
      throw new InputError({}, 'The project has no plants yet.', "Import a generation's calls.");
    }
    if (this.goal.targets.length === 0) throw new InputError({}, 'The goal has no targets yet.', 'Add at least one.');
    const inference = this.inference();
    const apply = (ids: string[], kept?: AppliedChromosomes): Candidates =>
      candidatesOf(inference, ids, this.onProgress, kept, listOnEveryCore);
    const generation = this.#parents();
    const indexOf = new Map(generation.map((id, index) => [id, index]));
    const from = [inference, JSON.stringify(plantIds)];
    if (!plantIds.every((id) => indexOf.has(id))) return this.cached('earlier plants', from, () => apply(plantIds));
    // Dead plants included, so that marking one costs no inference.
    const { chromosomes, plants } = this.cached('generation', [inference], () =>
      apply(
        generation,
        this.cached('applied', [inference.population], () => []),
      ),
    );
    const slot = plantIds.length === this.crossableIds().length ? 'candidates' : 'some candidates';
    return this.cached(slot, from, () => ({
      chromosomes,
      plants: plantIds.map((id) => plants[indexOf.get(id) ?? -1]),
    }));
  }

  /** As `candidates`, but not kept: for an earlier generation, which is summed up once. */
  passingCandidates(plantIds: string[]): Candidates {
    return candidatesOf(this.inference(), plantIds, this.onProgress, [], listOnEveryCore);
  }

  /** The project's ranking settings, with any that are given in their place. */
  rankSettings(settings: Partial<RankSettings> = {}): RankSettings {
    const stored = this.inputs.settings.ranking;
    return {
      method: settings.method ?? stored.method,
      selfing: settings.selfing ?? stored.selfing,
      top: settings.top ?? stored.top,
      familySize: settings.familySize ?? stored.familySize,
    };
  }

  /** Options for `candidates()`, whose `allowPair` honours the plants' marks. */
  rankOptions(settings?: Partial<RankSettings>): RankOptions {
    return { ...this.rankSettings(settings), allowPair: pairsOfOppositeSex(this.crossableIds(), this.inputs.marks) };
  }

  rank(settings?: Partial<RankSettings>): Ranking {
    const candidates = this.candidates();
    const options = this.rankOptions(settings);
    const sexes = candidates.plants.map(({ id }) => this.inputs.marks.get(id)?.status);
    return this.cached(`ranking by ${options.method}`, [candidates, JSON.stringify([options, sexes])], () =>
      this.rankAmong(candidates, options),
    );
  }

  /** As `rank`, but not kept, and for any candidates and choice of pairs. */
  rankAmong(candidates: Candidates, options: RankOptions): Ranking {
    return rankCrosses(candidates, options, this.onProgress);
  }

  checks(): CheckReport {
    const { recipient } = this.goal;
    return shared.get(`checks of ${recipient}`, [this.#basis(), JSON.stringify(this.goal)], () => {
      const check = (goal: Goal): CheckReport => runChecks(this.programme(), goal, this.onProgress);
      const first = check(this.goal);
      const lines = unnamedLines(first, this.programme(), () => this.inference().founders);
      const report = lines.length === 0 ? first : check({ ...this.goal, donors: [...this.goal.donors, ...lines] });
      if (!this.isOneOfSeveral || recipient === null) return report;
      return withOtherFamilies(report, this.membership(), recipient, this.wholeProgramme().batches);
    });
  }

  /**
   * Keeps a task's own latest result under a name. The parts of `from` are compared by identity: pass the steps above
   * as they are, and plain data as JSON.
   */
  cached<Result>(name: string, from: readonly unknown[], compute: () => Result): Result {
    return this.#results().get(name, from, compute);
  }

  /**
   * As `cached`, for a small result that outlasts this recipient's haplotypes. It rests on all the inputs and `from`.
   */
  summary<Result>(name: string, from: unknown, compute: () => Result): Result {
    const { marks, settings } = this.inputs;
    const grounds = JSON.stringify([this.goal, settings.ranking, [...marks], from]);
    return shared.get(`${name} of ${this.goal.recipient}`, [this.#basis(), grounds], compute);
  }

  #basis(): unknown {
    return this.isOneOfSeveral ? this.membership() : this.wholeProgramme();
  }

  #results(): LatestResults {
    if (!this.isOneOfSeveral) return ofRecipients.of(null, 1);
    const calls = this.wholeProgramme().batches.reduce((sum, { table }) => sum + table.codes.length, 0);
    const fitting = Math.floor((CALLS_KEPT * recipientsOf(this.inputs.goal).length) / calls);
    return ofRecipients.of(this.goal.recipient, Math.max(2, fitting));
  }
}

export function analysisOf(inputs: ProjectInputs, onProgress?: OnProgress): Analysis {
  return new Analysis(storedSource(inputs), inputs, onProgress);
}

/** For plain files, which have no marks on plants and no stored settings. */
export function analysisOfFiles(programme: Programme, goal: Goal, onProgress?: OnProgress): Analysis {
  const inputs = { goal, marks: new Map(), settings: SETTINGS.initial };
  return new Analysis({ key: programme, read: () => programme }, inputs, onProgress);
}
