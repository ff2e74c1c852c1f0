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
import { programmeOf, storedFiles } from './stored-programme.ts';

/** One set for the thread, so that every task finds what earlier ones worked out. */
const results = new LatestResults();

/**
 * The steps from a project's calls to its ranking. Each is computed when first asked for and again only when something
 * that it rests on has changed. Results are shared between tasks: never alter one, or transfer its buffers.
 */
export class Analysis {
  readonly inputs: ProjectInputs;
  readonly #onProgress: OnProgress | undefined;
  #programme: Programme | undefined;

  constructor(inputs: ProjectInputs, onProgress?: OnProgress) {
    this.inputs = inputs;
    this.#onProgress = onProgress;
  }

  get goal(): Goal {
    return this.inputs.goal;
  }

  programme(): Programme {
    const { imports, parents, corrections, settings } = this.inputs;
    const from = [imports, parents, corrections, settings.errorRate, settings.populationType, settings.mapFunction];
    return (this.#programme ??= this.cached('programme', [JSON.stringify(from)], () => {
      // Everything else rests on the programme, so it can all be let go before the new one is read.
      results.keepOnly(() => false);
      this.#onProgress?.(0, 'Reading the calls');
      return programmeOf(storedFiles(this.inputs), this.inputs).programme;
    }));
  }

  population(): Population {
    const programme = this.programme();
    return this.cached('population', [programme], () => gatherPopulation(programme));
  }

  inference(): AppliedGoal {
    const population = this.population();
    const request = inferenceRequestFor(population, this.goal);
    const inference = this.cached('inference', [population, JSON.stringify(request)], () => {
      results.keepOnly((name) => ['programme', 'population', 'applied'].includes(name));
      return inferHaplotypes(population, request, this.#onProgress);
    });
    return this.cached('goal', [inference, JSON.stringify(this.goal)], () => applyGoal(inference, this.goal));
  }

  /** The last generation and the recipient, without the plants that are marked dead. */
  crossableIds(): string[] {
    return livingPlants(crossablePlants(this.population(), this.goal.recipient), this.inputs.marks);
  }

  /** In the order of `plantIds`, which may name plants of any generation. */
  candidates(plantIds: string[] = this.crossableIds()): Candidates {
    if (this.programme().batches.length === 0) {
      throw new InputError({}, 'The project has no plants yet.', "Import a generation's calls.");
    }
    if (this.goal.targets.length === 0) throw new InputError({}, 'The goal has no targets yet.', 'Add at least one.');
    const inference = this.inference();
    const apply = (ids: string[], kept?: AppliedChromosomes): Candidates =>
      candidatesOf(inference, ids, this.#onProgress, kept);
    const generation = crossablePlants(inference.population, this.goal.recipient);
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
      rankCrosses(candidates, options, this.#onProgress),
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
  return new Analysis(inputs, onProgress);
}
