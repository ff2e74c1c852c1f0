import { expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../core/text/input-error.ts';
import { CancelledError } from '../../shared/api/errors.ts';
import { Workers } from './workers.ts';

function startWorkers({ count = 1, graceMs = 60_000 } = {}) {
  const workers = new Workers({
    file: new URL('testing/worker.ts', import.meta.url).href,
    count,
    graceMs,
    idleTimeoutMs: Infinity,
  });
  onTestFinished(() => workers.close());
  return workers;
}

function cancelOnceRunning(workers: Workers, name: string) {
  const controller = new AbortController();
  return workers.run(name, null, { signal: controller.signal, onProgress: () => controller.abort() });
}

test('progress and every partial result arrive, in order, before the result', async () => {
  const heard: unknown[] = [];
  const watch = {
    onProgress: (...progress: unknown[]) => heard.push(progress),
    onPartial: (partial: unknown) => heard.push(partial),
  };
  heard.push(await startWorkers().run('test.count', 2000, watch));
  expect(heard).toEqual([[0.5, 'Counting'], ...Array.from({ length: 2000 }, (_, index) => index + 1), 'done']);
});

test('bad input keeps its class, message and place across the thread', async () => {
  const error = await startWorkers()
    .run('test.refuse', null, {})
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({
    message: 'BC2.csv, row 14: Three alleles. Mend it.',
    place: { file: 'BC2.csv', row: 14 },
  });
});

test('cancelling synchronous work that reports progress keeps the worker and what it remembers', async () => {
  const workers = startWorkers();
  await workers.run('test.remember', null, {});
  await expect(cancelOnceRunning(workers, 'test.spinAndReport')).rejects.toThrow(CancelledError);
  expect(await workers.run('test.remember', null, {})).toBe(2);
});

test('work that never looks up is ended with its worker, and the task behind it still runs', async () => {
  const workers = startWorkers({ graceMs: 10 });
  await workers.run('test.remember', null, {});
  const [cancelled, behind] = [cancelOnceRunning(workers, 'test.spinDeaf'), workers.run('test.remember', null, {})];
  await expect(cancelled).rejects.toThrow(CancelledError);
  expect(await behind).toBe(1);
});

test('a task that is cancelled while it waits never runs', async () => {
  const workers = startWorkers();
  const controller = new AbortController();
  const waiting = workers.run('test.remember', null, { signal: controller.signal });
  controller.abort();
  await expect(waiting).rejects.toThrow(CancelledError);
  expect(await workers.run('test.remember', null, {})).toBe(1);
});

test('a crash fails its own task alone', async () => {
  const workers = startWorkers();
  const [crashing, behind] = [workers.run('test.crash', null, {}), workers.run('test.remember', null, {})];
  await expect(crashing).rejects.toThrow('stopped unexpectedly');
  expect(await behind).toBe(1);
  await expect(workers.run('test.uncloneable', null, {})).rejects.toThrow('stopped unexpectedly');
  await expect(workers.run('test.remember', () => {}, {})).rejects.toThrow('stopped unexpectedly');
  expect(await workers.run('test.count', 0, {})).toBe('done');
});

test('a pool runs tasks side by side', async () => {
  const workers = startWorkers({ count: 2 });
  const arrived = new Int32Array(new SharedArrayBuffer(4));
  const threads = await Promise.all([1, 2].map(() => workers.run('test.meet', arrived, {})));
  expect(new Set(threads).size).toBe(2);
});

test('closing cancels what runs', async () => {
  const workers = startWorkers();
  const running = workers.run('test.spinDeaf', null, { onProgress: () => void workers.close() });
  await expect(running).rejects.toThrow(CancelledError);
});
