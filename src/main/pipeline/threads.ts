/**
 * Shares inference among the cores. The calling thread works too, and then waits for the others without yielding, so
 * the pipeline stays synchronous. A batch gives the same lists on any thread.
 */
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { AppliedGoal } from '../../core/candidates/apply-goal.ts';
import type { Diplotypes } from '../../core/candidates/candidates.ts';
import { type Batch, type BatchLister, listPlants } from '../../core/candidates/list-plants.ts';
import { unpackLists } from '../../core/candidates/packed-lists.ts';
import { claim, type Listed, SENT, type Shift } from './shift.ts';

// Its source lies beside this file, and its bundle beside every chunk. An installed app has it outside its archive.
const THREAD_FILE = new URL(
  new URL(`listing-thread${extname(import.meta.url)}`, import.meta.url).href.replace(
    '/app.asar/',
    '/app.asar.unpacked/',
  ),
);

/** A thread takes about half of this to start and to warm up. */
const LEAST_MS_FOR_A_THREAD = 400;
const WAIT_MS = 50;
/** A thread that has died says nothing, so after this many times its own longest batch the caller does the rest. */
const PATIENCE = 5;

export interface ThreadSettings {
  threads: number;
  leastMs: number;
}

function start(inference: AppliedGoal, batches: Batch[], counters: Int32Array): { worker: Worker; port: MessagePort } {
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(THREAD_FILE, {
    workerData: { inference, batches, counters, port } satisfies Shift,
    transferList: [port],
  });
  worker.on('error', () => {}).unref();
  return { worker, port: port1 };
}

/** How long the batches would take, from the first: each chromosome has parents to infer, and each call its cost. */
function msLeft(inference: AppliedGoal, batches: Batch[], firstMs: number): number {
  const callsOf = ({ chromosome, plantIds }: Batch): number =>
    plantIds.length * inference.chromosomes[chromosome].sites.length;
  // About half of the first batch's time goes on compiling.
  return ((firstMs / 2) * batches.slice(1).reduce((sum, batch) => sum + callsOf(batch), 0)) / callsOf(batches[0]);
}

export function listerOn({ threads, leastMs }: ThreadSettings): BatchLister {
  return (inference, batches, onProgress) => {
    const counters = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + batches.length)));
    const listed = new Map<number, Diplotypes[]>();
    let others: ReturnType<typeof start>[] = [];
    let longestMs = 0;
    const listHere = (batch: number): void => {
      const began = performance.now();
      listed.set(
        batch,
        listPlants(inference, batches[batch], (share) => onProgress((listed.size + share) / batches.length)),
      );
      longestMs = Math.max(longestMs, performance.now() - began);
    };
    const receive = (): void => {
      for (const { port } of others) {
        for (let mail = receiveMessageOnPort(port); mail !== undefined; mail = receiveMessageOnPort(port)) {
          const { batch, lists, posterior } = mail.message as Listed;
          inference.posteriors[batches[batch].chromosome] ??= posterior;
          listed.set(batch, unpackLists(inference, batches[batch], lists));
        }
      }
    };
    try {
      for (let batch = claim({ batches, counters }); batch !== undefined; batch = claim({ batches, counters }, batch)) {
        listHere(batch);
        if (batch === 0) {
          const count = Math.min(threads, batches.length, Math.floor(msLeft(inference, batches, longestMs) / leastMs));
          others = Array.from({ length: Math.max(0, count - 1) }, () => start(inference, batches, counters));
        }
        receive();
      }
      for (
        let waitedMs = 0;
        listed.size < batches.length && waitedMs < 1000 + PATIENCE * longestMs;
        waitedMs += WAIT_MS
      ) {
        const sent = Atomics.load(counters, SENT);
        receive();
        onProgress(listed.size / batches.length);
        if (listed.size < batches.length) Atomics.wait(counters, SENT, sent, WAIT_MS);
      }
      for (const batch of batches.keys()) if (!listed.has(batch)) listHere(batch);
      return batches.map((_, batch) => listed.get(batch) ?? []);
    } finally {
      for (const { worker, port } of others) {
        port.close();
        void worker.terminate();
      }
    }
  };
}

export const listOnEveryCore: BatchLister = listerOn({
  threads: availableParallelism(),
  leastMs: LEAST_MS_FOR_A_THREAD,
});
