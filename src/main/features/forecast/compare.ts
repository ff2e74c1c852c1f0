import { type Forecast, forecastOf, type Outcome } from '../../../core/simulation/forecast.ts';
import type { Watch } from '../../../shared/api/messages.ts';
import type { ComparisonRequest } from '../../../shared/schemas/plan.ts';
import type { Jobs } from '../jobs.ts';
import type { Start } from '../../../core/simulation/start.ts';
import { pack } from '../../jobs/shared-buffer.ts';

export type Pool = Pick<Jobs, 'poolSize' | 'runInPool'>;

/** Long enough to be worth sending, and short enough for charts that fill in as the user watches. */
const CHUNK_MS = 400;
const FIRST_CHUNK = 4;
const PARTIAL_MS = 700;

/** Shares the runs among the pool's workers, and adds to the `earlier` ones. No outcome depends on how many there are. */
export async function breedScenarios(
  pool: Pool,
  start: Start,
  { scenarios, runs, seed, earlier = [] }: Omit<ComparisonRequest, 'from'> & { earlier?: Outcome[][] },
  { signal, onProgress, onPartial }: Watch<(Forecast | null)[]> = {},
): Promise<Outcome[][]> {
  const queues = scenarios.map((scenario, at) => ({
    order: { key: JSON.stringify([pack(start).key, scenario]), start: pack(start), scenario, seed },
    outcomes: [...(earlier[at] ?? [])],
    given: earlier[at]?.length ?? 0,
    chunk: FIRST_CHUNK,
  }));
  const failed = new AbortController();
  const stop = AbortSignal.any([failed.signal, ...(signal === undefined ? [] : [signal])]);
  let [done, partialAt] = [0, performance.now() - PARTIAL_MS / 2];

  const tell = (): void => {
    onProgress?.(done / (runs * scenarios.length), 'Simulating');
    if (onPartial === undefined || performance.now() < partialAt + PARTIAL_MS) return;
    const began = performance.now();
    onPartial(
      queues.map(({ outcomes }) => (outcomes.length === 0 ? null : forecastOf(outcomes.flat(), start.markers))),
    );
    // Summing up very many runs takes a while, and must stay a small part of this thread's time.
    partialAt = began + 10 * (performance.now() - began);
  };
  const work = async (): Promise<void> => {
    for (;;) {
      const queue = queues.reduce((a, b) => (b.given < a.given ? b : a));
      const firstRun = queue.given;
      const count = Math.min(queue.chunk, Math.ceil((runs - firstRun) / pool.poolSize));
      if (count === 0) return;
      queue.given += count;
      const began = performance.now();
      const outcomes = await pool.runInPool('plan.breed', { ...queue.order, firstRun, runs: count }, { signal: stop });
      const fitting = Math.ceil((count * CHUNK_MS) / (performance.now() - began + 1));
      queue.chunk = Math.max(Math.min(4 * queue.chunk, fitting), Math.ceil(queue.chunk / 2));
      outcomes.forEach((outcome, at) => (queue.outcomes[firstRun + at] = outcome));
      done += count;
      tell();
    }
  };
  try {
    await Promise.all(Array.from({ length: pool.poolSize }, work));
  } catch (error) {
    failed.abort();
    throw error;
  }
  return queues.map(({ outcomes }) => outcomes);
}

export async function compareScenarios(
  pool: Pool,
  start: Start,
  request: Omit<ComparisonRequest, 'from'>,
  watch?: Watch<(Forecast | null)[]>,
): Promise<Forecast[]> {
  return (await breedScenarios(pool, start, request, watch)).map((outcomes) => forecastOf(outcomes, start.markers));
}
