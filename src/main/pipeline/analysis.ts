import { type AppliedGoal, applyGoal, inferenceRequestFor } from '../../core/objective/apply-goal.ts';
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
import { bothAllow, hasMatingRules, ruleAmong, withInbreeding } from '../../core/advice/policy/mating-rules.ts';
import { cytoplasmFault } from '../../core/objective/cytoplasm.ts';
import { elitesOf, foundersOfGoal, type Goal, type Target } from '../../core/goal/goal.ts';
import { activeRecipients, donorsOfGoal, goalOfRecipient, recipientsOf } from '../../core/goal/recipients.ts';
import { type Inference, inferHaplotypes } from '../../core/inference/infer.ts';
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
import { GOAL, SETTINGS } from '../project/kinds/programme.ts';
import { inFlowerTogether } from '../../core/candidates/with-traits.ts';
import { LatestResults, RecentResults } from './cache.ts';
import { correctedCalls } from './corrected-calls.ts';
import { livingPlants, oppositeSexes, sexesOf } from './plant-marks.ts';
import type { ProgrammeSource } from './programme-source.ts';
import { storedSource } from './stored-programme.ts';
import { listOnEveryCore } from './threads.ts';
import { unnamedLines } from './unnamed-lines.ts';
import { goalWithIndex, screeningOf, withTraits } from './traits.ts';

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
  settings: Pick<Settings, 'crop' | 'ranking'>;
  /** Where the lab can run only these markers, flanks are chosen among them. */
  panel?: { markers: string[] } | null;
  /** Optional targets that count as essential. See optional-targets.ts. */
  fetched?: string[];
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
    this.onProgress = onProgress;
    const names = recipientsOf(inputs.goal).map(({ name }) => name);
    const { goal, marks, settings, panel, fetched = [] } = inputs;
    const own = goalOfRecipient(goal, names.find((name) => name === inputs.recipient) ?? names[0]);
    const targets = own.targets.map((each): Target =>
      fetched.includes(each.name) ? { ...each, priority: 'essential' } : each,
    );
    this.goal = { ...own, targets };
    this.isOneOfSeveral = names.length > 1;
    this.inputs = {
      goal,
      recipient: this.goal.recipient ?? undefined,
      marks,
      settings: { crop: settings.crop, ranking: settings.ranking },
      panel: panel ? { markers: panel.markers } : null,
      fetched,
    };
  }

  with(inputs: Partial<AnalysisInputs>): Analysis {
    return new Analysis(this.source, { ...this.inputs, ...inputs }, this.onProgress);
  }

  forRecipient(recipient: string): Analysis {
    return this.with({ recipient });
  }

  /** Without the marks and the ranking's settings, for a kept result that should outlast a change of them. */
  unmarked(): Analysis {
    return this.with({ marks: new Map(), settings: { ...this.inputs.settings, ranking: SETTINGS.initial.ranking } });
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
    const recipients = recipientsOf(goal).map(({ name, plants }) => ({ name, plants }));
    const founders = { ...GOAL.initial, recipient: goal.recipient, recipients, donors: donorsOfGoal(goal) };
    return this.#keepIn(shared, 'membership', familiesOf, [programme, founders]);
  }

  /** This recipient's plants, their ancestors and the donors. */
  programme(): Programme {
    const [whole, { recipient }] = [this.wholeProgramme(), this.goal];
    if (!this.isOneOfSeveral || recipient === null) return whole;
    return this.#keepForAnyGoal('programme', programmeOfRecipient, [whole, this.membership(), recipient]);
  }

  population(): Population {
    return this.#keepForAnyGoal('population', gatherPopulation, [this.programme()]);
  }

  /** Of all recipients. */
  wholePopulation(): Population {
    if (!this.isOneOfSeveral) return this.population();
    return this.keep('whole population', gatherPopulation, this.wholeProgramme());
  }

  /** The goal applied to the inference. Goals that differ only in their options share one inference. */
  inference(): AppliedGoal {
    const population = this.population();
    const request = inferenceRequestFor(population, this.goal);
    const inference = this.#keepForAnyGoal('inference', inferHaplotypes, [population, request, this.onProgress]);
    const samples = this.keep('founder samples', founderSamples, population, foundersOfGoal(this.goal));
    return this.keep(
      'goal',
      withGoal,
      inference,
      goalWithIndex(this),
      this.inputs.panel?.markers,
      this.goalWarnings(),
      samples,
    );
  }

  /** What is probably a slip in the goal. These lead the inference's assumptions. */
  goalWarnings(): string[] {
    const population = this.population();
    return [
      ...this.keep('allele warnings', recipientAlleleWarnings, population, this.goal, this.isOneOfSeveral),
      ...founderSampleWarnings(this.keep('founder samples', founderSamples, population, foundersOfGoal(this.goal))),
    ];
  }

  /** The last generation, the elites, the kept parents, clones and untested F1s, but none that is dead or ruled out. */
  crossableIds(): string[] {
    return [...this.summary('crossable', crossableIn)];
  }

  /** In the order of `plantIds`, which may name plants of any generation. */
  candidates(plantIds: string[] = this.crossableIds()): Candidates {
    if (this.programme().batches.length === 0) {
      throw new InputError({}, 'The project has no plants yet.', "Import a generation's calls.");
    }
    if (this.goal.targets.length === 0 && !this.goal.traits?.length)
      throw new InputError({}, 'The goal has no targets yet.', 'Add at least one.');
    const inference = this.inference();
    const parents = parentsIn(this);
    if (!new Set(parents).isSupersetOf(new Set(plantIds)))
      return withTraits(
        this,
        'earlier plants',
        this.keep('earlier plants', candidatesOf, inference, plantIds, this.onProgress, undefined, listOnEveryCore),
      );
    const applied = this.keep('applied', noneApplied, this.population());
    // Dead plants included, so that marking one costs no inference.
    const all = this.keep('generation', candidatesOf, inference, parents, this.onProgress, applied, listOnEveryCore);
    const slot = plantIds.length === this.crossableIds().length ? 'candidates' : 'some candidates';
    return this.keep(slot, candidatesAmong, withTraits(this, 'generation', all), plantIds);
  }

  /** As `candidates`, but not kept: for an earlier generation, which is summed up once. */
  passingCandidates(plantIds: string[]): Candidates {
    return candidatesOf(this.inference(), plantIds, this.onProgress, [], listOnEveryCore);
  }

  /** The project's ranking settings, with any that are given in their place. */
  rankSettings(settings: Partial<RankSettings> = {}): RankSettings {
    const stored = this.inputs.settings.ranking;
    return {
      // A project keeps its choice of method when its index is taken away.
      method:
        settings.method ??
        (stored.method === 'usefulness' && !this.goal.traits?.length ? 'recommended' : stored.method),
      selfing: (settings.selfing ?? stored.selfing) && this.inputs.settings.crop?.selfs !== false,
      top: settings.top ?? stored.top,
      familySize: settings.familySize ?? stored.familySize,
    };
  }

  /** Options for the candidates, whose `allowPair` honours the plants' marks and the rules of mating. */
  rankOptions(settings?: Partial<RankSettings>, candidates: Candidates = this.candidates()): RankOptions {
    const ids = candidates.plants.map(({ id }) => id);
    const allowPair = pairsAllowed(
      this.inference(),
      this.inputs.settings.crop,
      candidates,
      sexesOf(ids, this.inputs.marks),
    );
    return { ...this.rankSettings(settings), allowPair };
  }

  /** A ranking that another would displace is kept under a `name` of its own. */
  rank(settings?: Partial<RankSettings>, name: string = 'ranking'): Ranking {
    const [candidates, used] = [this.candidates(), this.rankSettings(settings)];
    const sexes = sexesOf(this.crossableIds(), this.inputs.marks);
    const { crop } = this.inputs.settings;
    // Other rankings outlast a change of the crop, or of the goal if it leaves the candidates as they are.
    const rules = hasMatingRules(this.goal, crop) ? ([this.inference(), crop] as const) : ([] as const);
    return this.keep(`${name} by ${used.method}`, rankAllowed, candidates, used, sexes, this.onProgress, ...rules);
  }

  /** As `rank`, but not kept, and for any candidates and choice of pairs. */
  rankAmong(candidates: Candidates, options: RankOptions): Ranking {
    const ranking = rankCrosses(candidates, options, this.onProgress);
    return { ...ranking, crosses: withInbreeding(this.inference(), this.inputs.settings.crop, ranking.crosses) };
  }

  checks(): CheckReport {
    return this.unmarked().summary('checks', checksOf);
  }

  /**
   * Gives `compute(...inputs)`, and keeps the latest result under each name. Its key is the function and all that it is
   * handed, so no input can be forgotten: a closure, which could hide one, is new at each call and never matches. An
   * `Analysis` among the inputs stands for all that it rests on.
   */
  keep<Inputs extends unknown[], Result>(
    name: string,
    compute: (...inputs: Inputs) => Result,
    ...inputs: Inputs
  ): Result {
    return this.#keepIn(this.#results(), this.inputs.fetched?.length ? `${name}, fetching` : name, compute, inputs);
  }

  /** As `keep`, for a small result of this analysis that outlasts this recipient's haplotypes. */
  summary<Inputs extends unknown[], Result>(
    name: string,
    compute: (own: Analysis, ...inputs: Inputs) => Result,
    ...inputs: Inputs
  ): Result {
    return this.#keepIn(shared, `${name} of ${this.goal.recipient}`, compute, [this, ...inputs]);
  }

  /** As `keep`, for a step that fetching an optional target leaves as it is. */
  #keepForAnyGoal<Inputs extends unknown[], Result>(
    name: string,
    compute: (...inputs: Inputs) => Result,
    inputs: NoInfer<Inputs>,
  ): Result {
    return this.#keepIn(this.#results(), name, compute, inputs);
  }

  #keepIn<Inputs extends unknown[], Result>(
    results: LatestResults,
    name: string,
    compute: (...inputs: Inputs) => Result,
    inputs: NoInfer<Inputs>,
  ): Result {
    const from = inputs.flatMap((input) =>
      input instanceof Analysis
        ? [input.wholeProgramme(), input.inputs]
        : [input === this.onProgress ? undefined : input],
    );
    return results.get(name, [compute, ...from], () => compute(...inputs));
  }

  #results(): LatestResults {
    if (!this.isOneOfSeveral) return ofRecipients.of(null, 1);
    const calls = this.wholeProgramme().batches.reduce((sum, { table }) => sum + table.codes.length, 0);
    const fitting = Math.floor((CALLS_KEPT * recipientsOf(this.inputs.goal).length) / calls);
    return ofRecipients.of(this.goal.recipient, Math.max(2, fitting));
  }
}

function familiesOf(programme: Programme, goal: Goal): Membership {
  return membershipOf(correctedCalls(programme), [...correctedEntries(programme).values()], goal, programme.errorRate);
}

function parentsIn(own: Analysis): string[] {
  const population = own.population();
  const { recipient, keptParents = [], cytoplasm } = own.goal;
  const clones = own.inputs.settings.crop?.clonal ? population.table.samples : [];
  const plants = crossablePlants(population, recipient, [...elitesOf(own.goal), ...keptParents, ...clones]);
  const ids = [...plants, ...untestedF1s(population)];
  const pedigreed = { population, founders: foundersOfGoal(own.goal), goal: own.goal };
  // A cytoplasm that no plant has can be got only from its source.
  return cytoplasm && ids.every((id) => cytoplasmFault(pedigreed, id)) ? [...ids, cytoplasm] : ids;
}

function crossableIn(own: Analysis): string[] {
  const living = livingPlants(parentsIn(own), own.inputs.marks);
  const { ruledOut } = screeningOf(own, living);
  return living.filter((id) => !ruledOut.has(id));
}

function withGoal(
  inference: Inference,
  goal: Goal,
  panel: string[] | undefined,
  warnings: string[],
  samples: FounderSample[],
): AppliedGoal {
  const applied = applyGoal(inference, goal, panel && { markers: new Set(panel) });
  // A founder's second sample is no population of its own.
  const wells = new Set(samples.map(({ plant }) => plant));
  const isMoot = (note: string): boolean => applied.plantsOfType.get(note)?.every((id) => wells.has(id)) ?? false;
  return { ...applied, assumptions: [...warnings, ...applied.assumptions.filter((note) => !isMoot(note))] };
}

/** `candidatesOf` fills it, and reuses it for as long as the population stays the same. */
function noneApplied(_population: Population): AppliedChromosomes {
  return [];
}

export function candidatesAmong({ chromosomes, plants }: Candidates, ids: string[]): Candidates {
  const indexOf = new Map(plants.map(({ id }, index) => [id, index]));
  return { chromosomes, plants: ids.map((id) => plants[indexOf.get(id) ?? -1]) };
}

type CropOrNone = AnalysisInputs['settings']['crop'];

function pairsAllowed(
  inference: AppliedGoal | undefined,
  crop: CropOrNone,
  candidates: Candidates,
  sexes: Int8Array,
): RankOptions['allowPair'] {
  const allowed = bothAllow(oppositeSexes(sexes), inference && ruleAmong(inference, crop, candidates, sexes));
  return inFlowerTogether(candidates, allowed);
}

function rankAllowed(
  candidates: Candidates,
  settings: RankSettings,
  sexes: Int8Array,
  onProgress?: OnProgress,
  inference?: AppliedGoal,
  crop: CropOrNone = null,
): Ranking {
  const allowPair = pairsAllowed(inference, crop, candidates, sexes);
  const ranking = rankCrosses(candidates, { ...settings, allowPair }, onProgress);
  return inference ? { ...ranking, crosses: withInbreeding(inference, crop, ranking.crosses) } : ranking;
}

function checksOf(own: Analysis): CheckReport {
  const { goal, onProgress } = own;
  const first = runChecks(own.programme(), goal, onProgress);
  const lines = unnamedLines(first, own.programme(), () => own.inference().founders);
  const report =
    lines.length === 0
      ? first
      : runChecks(own.programme(), { ...goal, donors: [...goal.donors, ...lines] }, onProgress);
  if (!own.isOneOfSeveral || goal.recipient === null) return report;
  return withOtherFamilies(report, own.membership(), goal.recipient, own.wholeProgramme().batches);
}

export function analysisOf(inputs: ProjectInputs, onProgress?: OnProgress): Analysis {
  return new Analysis(storedSource(inputs), inputs, onProgress);
}

/** For plain files, which have no marks on plants and no stored settings. */
export function analysisOfFiles(programme: Programme, goal: Goal, onProgress?: OnProgress): Analysis {
  const inputs = { goal, marks: new Map(), settings: SETTINGS.initial };
  return new Analysis({ key: programme, read: () => programme }, inputs, onProgress);
}
