/** What the threads that list diplotypes share. */
import type { MessagePort } from 'node:worker_threads';
import type { AppliedGoal } from '../../core/objective/apply-goal.ts';
import type { Chunk } from '../../core/candidates/list-plants.ts';
import type { PackedLists } from '../../core/candidates/packed-lists.ts';
import type { ChromosomePosterior } from '../../core/inference/families/posteriors.ts';

export interface Shift {
  inference: AppliedGoal;
  chunks: Chunk[];
  /** In shared memory: the number of chunks sent back, and then for each chunk whether some thread has taken it. */
  counters: Int32Array;
  port: MessagePort;
}

export const SENT = 0;

export interface Listed {
  chunk: number;
  lists: PackedLists;
  posterior: ChromosomePosterior | undefined;
}

/**
 * Takes a chunk that no thread has. Each thread infers a chromosome's parents for itself, so it keeps to the chromosome
 * of its last chunk, then begins one that is untouched, and only then joins another thread's.
 */
export function claim({ chunks, counters }: Pick<Shift, 'chunks' | 'counters'>, last?: number): number | undefined {
  const startsChromosome = (chunk: number): boolean => chunks[chunk].chromosome !== chunks[chunk - 1]?.chromosome;
  const all = [...chunks.keys()];
  const own = all.filter((chunk) => last !== undefined && chunks[chunk].chromosome === chunks[last].chromosome);
  return [...own, ...all.filter(startsChromosome), ...all.reverse()].find(
    (chunk) => Atomics.compareExchange(counters, 1 + chunk, 0, 1) === 0,
  );
}
