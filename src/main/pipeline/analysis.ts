import { type AppliedGoal, applyGoal, inferenceRequestFor } from '../../core/candidates/apply-goal.ts';
import { type AppliedChromosomes, candidatesOf } from '../../core/candidates/candidates-of.ts';
import type { Candidates } from '../../core/candidates/candidates.ts';
import type { Goal } from '../../core/goal/goal.ts';
import { inferHaplotypes } from '../../core/inference/infer.ts';
import { crossablePlants, gatherPopulation, type Population } from '../../core/population/population.ts';
import type { Programme } from '../../core/population/programme.ts';
import type { Ranking, RankOptions } from '../../core/scores/cross.ts';
import { rankCrosses } from '../../core/search/rank-crosses.ts';
import { InputError } from '../../core/text/input-error.ts';
import type { OnProgress } from '../../core/text/progress.ts';
import type { RankSettings } from '../../shared/schemas/ranking.ts';
import type { ProjectInputs } from '../project/inputs.ts';
import { LatestResults } from './cache.ts';
import { livingPlants, pairsOfOppositeSex } from './plant-marks.ts';
import { storedSource } from './stored-programme.ts';
import type { ProgrammeSource } from './programme-source.ts';
import type { PlantMark, Settings } from '../../shared/schemas/project.ts';
import { SETTINGS } from '../project/kinds/programme.ts';
import { runChecks } from '../../core/checks/run-checks.ts';
import type { CheckReport } from '../../core/checks/finding.ts';

/** One set for the thread, so that every task finds what earlier ones worked out. */
const results = new LatestResults();

/** All that an analysis rests on besides the programme. */
export interface AnalysisInputs {
  goal: Goal;
  marks: Map<string, PlantMark>;
  settings: Pick<Settings, 'ranking'>;
}

/**
 * The steps from calls to a ranking. Each is computed when first asked for and again only when something that it rests
 * on has changed. Results are shared between tasks: never alter one, or transfer its buffers.
 */
export class Analysis {
  readonly source: ProgrammeSource;
  readonly inputs: AnalysisInputs;
  readonly onProgress: OnProgress | undefined;

  constructor(source: ProgrammeSource, inputs: AnalysisInputs, onProgress?: OnProgress) {
    this.source = source;
    this.inputs = inputs;
    this.onProgress = onProgress;
  }

  get goal(): Goal {
    return this.inputs.goal;
  }

  programme(): Programme {
    return this.cached('programme', [this.source.key], () => {
      // Everything else rests on the programme, so it can all be let go before the new one is read.
      results.keepOnly(() => false);
      this.onProgress?.(0, 'Reading the calls');
      return this.source.read();
    });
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
      results.keepOnly((name) => ['programme', 'population', 'applied'].includes(name));
      return inferHaplotypes(population, request, this.onProgress);
    });
    return this.cached('goal', [inference, JSON.stringify(this.goal)], () => applyGoal(inference, this.goal));
  }

  /** The last generation, the recipient and the kept parents, without the plants that are marked dead. */
  crossableIds(): string[] {
    return livingPlants(
      crossablePlants(this.population(), this.goal.recipient, this.goal.keptParents),
      this.inputs.marks,
    );
  }

  /** In the order of `plantIds`, which may name plants of any generation. */
  candidates(plantIds: string[] = this.crossableIds()): Candidates {
    if (this.programme().batches.length === 0) {
      throw new InputError({}, 'The project has no plants yet.', "Import a generation's calls.");
    }
    if (this.goal.targets.length === 0) throw new InputError({}, 'The goal has no targets yet.', 'Add at least one.');
    const inference = this.inference();
    const apply = (ids: string[], kept?: AppliedChromosomes): Candidates =>
      candidatesOf(inference, ids, this.onProgress, kept);
    const generation = crossablePlants(inference.population, this.goal.recipient, this.goal.keptParents);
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
    return candidatesOf(this.inference(), plantIds, this.onProgress);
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
    const programme = this.programme();
    return this.cached('checks', [programme, JSON.stringify(this.goal)], () =>
      runChecks(programme, this.goal, this.onProgress),
    );
  }

  /**
   * Keeps a task's own latest result under a name. The parts of `from` are compared by identity: pass the steps above
   * as they are, and plain data as JSON.
   */
  cached<Result>(name: string, from: readonly unknown[], compute: () => Result): Result {
    return results.get(name, from, compute);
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
