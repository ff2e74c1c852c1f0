import { perform } from '../jobs/perform.ts';
import { TASK_AREAS } from './task-areas.ts';
import type { Order, Outcome } from '../jobs/task.ts';

export default function work(order: Order): Promise<Outcome> {
  return perform(order, TASK_AREAS);
}
