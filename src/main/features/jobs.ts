import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import type { Watch } from '../../shared/api/messages.ts';
import type { TaskInput, TaskName, TaskOutput, TaskPartial } from './task-areas.ts';
import { Workers } from '../jobs/workers.ts';

// worker.ts lies beside this file in the source, and worker.js beside every chunk of the bundle.
const WORKER_FILE = new URL(`worker${extname(import.meta.url)}`, import.meta.url).href
  // An installed app has them outside its archive too, where native code and wasm load as ordinary files.
  .replace('/app.asar/', '/app.asar.unpacked/');

/** Runs tasks off the main thread. Inputs and outputs are copied by structured cloning. */
export class Jobs {
  /** How many tasks `runInPool` runs at once. */
  readonly poolSize: number = availableParallelism();
  // Ending the sticky worker throws its caches away, so a cancelled task there gets longer to stop by itself.
  readonly #sticky = new Workers({ file: WORKER_FILE, count: 1, graceMs: 3000, idleTimeoutMs: Infinity });
  readonly #pool = new Workers({
    file: WORKER_FILE,
    count: this.poolSize,
    graceMs: 250,
    idleTimeoutMs: 30_000,
    // Left to itself, each core's worker lets 190 MB of short-lived garbage gather.
    resourceLimits: { maxYoungGenerationSizeMb: 48 },
  });

  /** Runs in the one worker whose module state lasts from task to task, until a crash or a forced stop. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    watch: Watch<TaskPartial<Name>> = {},
  ): Promise<TaskOutput<Name>> {
    return this.#sticky.run(name, input, watch as Watch<unknown>) as Promise<TaskOutput<Name>>;
  }

  /** Runs in any free worker of a pool with one for each core. */
  runInPool<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    watch: Watch<TaskPartial<Name>> = {},
  ): Promise<TaskOutput<Name>> {
    return this.#pool.run(name, input, watch as Watch<unknown>) as Promise<TaskOutput<Name>>;
  }

  async close(): Promise<void> {
    await Promise.all([this.#sticky.close(), this.#pool.close()]);
  }
}

export async function withJobs<Result>(use: (jobs: Jobs) => Promise<Result>): Promise<Result> {
  const jobs = new Jobs();
  try {
    return await use(jobs);
  } finally {
    await jobs.close();
  }
}
