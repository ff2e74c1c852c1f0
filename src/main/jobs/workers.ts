import { MessageChannel, receiveMessageOnPort, type ResourceLimits } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { CancelledError, receiveError } from '../../shared/api/errors.ts';
import type { Watch } from '../../shared/api/messages.ts';
import type { Order, Outcome, Report } from './task.ts';

export interface WorkerSettings {
  /** The workers' module, as a file URL. */
  file: string;
  count: number;
  /** How long a cancelled task has to stop by itself before its worker is ended. */
  graceMs: number;
  idleTimeoutMs: number;
  resourceLimits?: ResourceLimits;
}

function explainCrash(cause: unknown): Error {
  const message =
    (cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'The computation ran out of memory. Close other programs, or try with fewer plants or markers.'
      : `The computation stopped unexpectedly. Nothing was lost; try again. The log file has the details.`;
  return new Error(message, { cause });
}

/** Worker threads that start when first needed, and anew after a crash. */
export class Workers {
  readonly #settings: WorkerSettings;
  #pool: Piscina<Order, Outcome> | undefined;
  #closed = false;

  constructor(settings: WorkerSettings) {
    this.#settings = settings;
  }

  async run(name: string, input: unknown, { signal, onProgress, onPartial }: Watch<unknown>): Promise<unknown> {
    if (signal?.aborted || this.#closed) throw new CancelledError();
    const { port1: reports, port2: port } = new MessageChannel();
    const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const ending = new AbortController();
    const { promise: stopped, reject: stop } = Promise.withResolvers<never>();
    const running = this.#start().run(
      { name, input, port, cancelled },
      { transferList: [port], signal: ending.signal },
    );

    const stopTask = (reason: unknown): void => {
      Atomics.store(cancelled, 0, 1);
      const timer = setTimeout(() => ending.abort(), this.#settings.graceMs);
      const keepWorker = (): void => clearTimeout(timer);
      running.then(keepWorker, keepWorker);
      stop(reason);
    };
    const cancel = (): void => stopTask(new CancelledError());
    const deliver = (report: Report): void => {
      if (cancelled[0] !== 0) return;
      if ('progress' in report) onProgress?.(report.progress.fraction, report.progress.stage);
      else onPartial?.(report.partial);
    };
    signal?.addEventListener('abort', cancel);
    reports.on('message', (report: Report) => {
      try {
        deliver(report);
      } catch (error) {
        stopTask(error);
      }
    });

    try {
      const finished = running.catch((cause: unknown) => {
        throw this.#closed ? new CancelledError() : explainCrash(cause);
      });
      const outcome = await Promise.race([finished, stopped]);
      // The result travels on another port, and may overtake the last reports.
      for (let late = receiveMessageOnPort(reports); late; late = receiveMessageOnPort(reports)) deliver(late.message);
      if ('error' in outcome) throw Object.assign(receiveError(outcome.error), { stack: outcome.stack });
      return outcome.output;
    } finally {
      signal?.removeEventListener('abort', cancel);
      reports.close();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#pool?.destroy();
  }

  #start(): Piscina<Order, Outcome> {
    const { file, count, idleTimeoutMs, resourceLimits } = this.#settings;
    this.#pool ??= new Piscina<Order, Outcome>({
      filename: file,
      // With none, tasks that wait behind a crashed or ended worker would get no new one.
      minThreads: 1,
      maxThreads: count,
      idleTimeout: idleTimeoutMs,
      resourceLimits,
      atomics: 'disabled',
      recordTiming: false,
      // A worker that dies between tasks fails no task, and the next one gets a new worker.
    }).on('error', () => {});
    return this.#pool;
  }
}
