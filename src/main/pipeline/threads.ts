/**
 * Shares inference among the cores. The calling thread works too, and then waits for the others without yielding, so
 * the pipeline stays synchronous. A chunk gives the same lists on any thread.
 */
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { AppliedGoal } from '../../core/objective/apply-goal.ts';
import type { Diplotypes } from '../../core/genome/diplotypes.ts';
import { type Chunk, type ChunkLister, listPlants } from '../../core/candidates/list-plants.ts';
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
/** A thread that has died says nothing, so after this many times its own longest chunk the caller does the rest. */
const PATIENCE = 5;

export interface ThreadSettings {
  threads: number;
  leastMs: number;
}

function start(inference: AppliedGoal, chunks: Chunk[], counters: Int32Array): { worker: Worker; port: MessagePort } {
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(THREAD_FILE, {
    workerData: { inference, chunks, counters, port } satisfies Shift,
    transferList: [port],
  });
  worker.on('error', () => {}).unref();
  return { worker, port: port1 };
}

/** How long the chunks would take, from the first: each chromosome has parents to infer, and each call its cost. */
function msLeft(inference: AppliedGoal, chunks: Chunk[], firstMs: number): number {
  const callsOf = ({ chromosome, plantIds }: Chunk): number =>
    plantIds.length * inference.chromosomes[chromosome].sites.length;
  // About half of the first chunk's time goes on compiling.
  return ((firstMs / 2) * chunks.slice(1).reduce((sum, chunk) => sum + callsOf(chunk), 0)) / callsOf(chunks[0]);
}

export function listerOn({ threads, leastMs }: ThreadSettings): ChunkLister {
  return (inference, chunks, onProgress) => {
    const counters = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + chunks.length)));
    const listed = new Map<number, Diplotypes[]>();
    let others: ReturnType<typeof start>[] = [];
    let longestMs = 0;
    const listHere = (chunk: number): void => {
      const began = performance.now();
      listed.set(
        chunk,
        listPlants(inference, chunks[chunk], (share) => onProgress((listed.size + share) / chunks.length)),
      );
      longestMs = Math.max(longestMs, performance.now() - began);
    };
    const receive = (): void => {
      for (const { port } of others) {
        for (let mail = receiveMessageOnPort(port); mail !== undefined; mail = receiveMessageOnPort(port)) {
          const { chunk, lists, posterior } = mail.message as Listed;
          inference.posteriors[chunks[chunk].chromosome] ??= posterior;
          listed.set(chunk, unpackLists(inference, chunks[chunk], lists));
        }
      }
    };
    try {
      for (let chunk = claim({ chunks, counters }); chunk !== undefined; chunk = claim({ chunks, counters }, chunk)) {
        listHere(chunk);
        if (chunk === 0) {
          const count = Math.min(threads, chunks.length, Math.floor(msLeft(inference, chunks, longestMs) / leastMs));
          others = Array.from({ length: Math.max(0, count - 1) }, () => start(inference, chunks, counters));
        }
        receive();
      }
      for (
        let waitedMs = 0;
        listed.size < chunks.length && waitedMs < 1000 + PATIENCE * longestMs;
        waitedMs += WAIT_MS
      ) {
        const sent = Atomics.load(counters, SENT);
        receive();
        onProgress(listed.size / chunks.length);
        if (listed.size < chunks.length) Atomics.wait(counters, SENT, sent, WAIT_MS);
      }
      for (const chunk of chunks.keys()) if (!listed.has(chunk)) listHere(chunk);
      return chunks.map((_, chunk) => listed.get(chunk) ?? []);
    } finally {
      for (const { worker, port } of others) {
        port.close();
        void worker.terminate();
      }
    }
  };
}

export const listOnEveryCore: ChunkLister = listerOn({
  threads: availableParallelism(),
  leastMs: LEAST_MS_FOR_A_THREAD,
});
