import { CancelledError, sendError } from '../../shared/api/errors.ts';
import type { Order, Outcome, Report, Task } from './task.ts';

const PROGRESS_INTERVAL_MS = 50;

type TaskFunction = (input: unknown, task: Task<unknown>) => unknown;

function taskFor({ port, cancelled }: Order): Task<unknown> {
  let reportedAt = -Infinity;
  const stopIfCancelled = (): void => {
    if (Atomics.load(cancelled, 0) !== 0) throw new CancelledError();
  };
  stopIfCancelled();
  return {
    onProgress(fraction: number, stage: string): void {
      stopIfCancelled();
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      port.postMessage({ progress: { fraction, stage } } satisfies Report);
    },
    onPartial(partial: unknown): void {
      stopIfCancelled();
      port.postMessage({ partial } satisfies Report);
    },
  };
}

/** Runs one order inside a worker. Errors go back as values, since cloning would strip their class and place. */
export async function perform(order: Order, areas: Record<string, () => Promise<object>>): Promise<Outcome> {
  try {
    const [area, name] = order.name.split('.');
    const tasks = (await areas[area]()) as Record<string, TaskFunction>;
    return { output: await tasks[name](order.input, taskFor(order)) };
  } catch (error) {
    return { error: sendError(error), stack: error instanceof Error ? error.stack : undefined };
  }
}
