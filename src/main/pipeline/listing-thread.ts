/** A thread of threads.ts. It takes chunks until none is left, and then ends. */
import { workerData } from 'node:worker_threads';
import { listPlants } from '../../core/candidates/list-plants.ts';
import { packLists } from '../../core/candidates/packed-lists.ts';
import { claim, type Listed, SENT, type Shift } from './shift.ts';

const shift = workerData as Shift;
const { inference, chunks, port, counters } = shift;
const sent = new Set<number>();
for (let chunk = claim(shift); chunk !== undefined; chunk = claim(shift, chunk)) {
  const { chromosome } = chunks[chunk];
  const lists = packLists(listPlants(inference, chunks[chunk]));
  port.postMessage({
    chunk,
    lists,
    posterior: sent.has(chromosome) ? undefined : inference.posteriors[chromosome],
  } satisfies Listed);
  sent.add(chromosome);
  Atomics.add(counters, SENT, 1);
  Atomics.notify(counters, SENT);
}
