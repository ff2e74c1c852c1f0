/** What the threads that list diplotypes share. */
import type { MessagePort } from 'node:worker_threads';
import type { AppliedGoal } from '../../core/candidates/apply-goal.ts';
import type { Batch } from '../../core/candidates/list-plants.ts';
import type { PackedLists } from '../../core/candidates/packed-lists.ts';
import type { ChromosomePosterior } from '../../core/inference/families/posteriors.ts';

export interface Shift {
  inference: AppliedGoal;
  batches: Batch[];
  /** In shared memory: the number of batches sent back, and then for each batch whether some thread has taken it. */
  counters: Int32Array;
  port: MessagePort;
}

export const SENT = 0;

export interface Listed {
  batch: number;
  lists: PackedLists;
  posterior: ChromosomePosterior | undefined;
}

/**
 * Takes a batch that no thread has. Each thread infers a chromosome's parents for itself, so it keeps to the chromosome
 * of its last batch, then begins one that is untouched, and only then joins another thread's.
 */
export function claim({ batches, counters }: Pick<Shift, 'batches' | 'counters'>, last?: number): number | undefined {
  const startsChromosome = (batch: number): boolean => batches[batch].chromosome !== batches[batch - 1]?.chromosome;
  const all = [...batches.keys()];
  const own = all.filter((batch) => last !== undefined && batches[batch].chromosome === batches[last].chromosome);
  return [...own, ...all.filter(startsChromosome), ...all.reverse()].find(
    (batch) => Atomics.compareExchange(counters, 1 + batch, 0, 1) === 0,
  );
}
