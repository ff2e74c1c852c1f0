import { threadId } from 'node:worker_threads';
import { InputError } from '../../../core/text/input-error.ts';
import { perform } from '../perform.ts';
import type { Order, Task } from '../task.ts';

let remembered = 0;

const tasks = {
  remember: () => ++remembered,
  count(last: number, task: Task<number>) {
    task.onProgress(0.5, 'Counting');
    for (let number = 1; number <= last; number++) task.onPartial(number);
    return 'done';
  },
  spinAndReport(_input: unknown, task: Task) {
    for (;;) task.onProgress(0, 'Spinning');
  },
  spinDeaf(_input: unknown, task: Task) {
    task.onProgress(0, 'Spinning');
    for (;;);
  },
  /** Returns only once two of them run at the same time. */
  meet(arrived: Int32Array) {
    Atomics.add(arrived, 0, 1);
    while (Atomics.load(arrived, 0) < 2) Atomics.wait(arrived, 0, 1, 10);
    return threadId;
  },
  refuse() {
    throw new InputError({ file: 'BC2.csv', row: 14 }, 'Three alleles.', 'Mend it.');
  },
  crash: () => process.exit(3),
  uncloneable: () => () => {},
};

export default (order: Order) => perform(order, { test: async () => tasks });
