import { useCallback, useSyncExternalStore } from 'react';
import type { CallName } from '../../shared/api/calls.ts';
import type { Progress } from '../../shared/api/messages.ts';
import { send } from './client.ts';

/** What is known of a call while it runs. */
export interface Running<Interim> {
  progress: Progress | null;
  /** The latest partial result. */
  partial: Interim | undefined;
  cancel: () => void;
}

type News = Omit<Running<unknown>, 'cancel'>;

interface Run {
  controller: AbortController;
  news: News;
}

/** The same before, during and after a call that reports nothing, which thus has its page drawn only for the answer. */
const NO_NEWS: News = { progress: null, partial: undefined };
const runs = new Map<string, Run>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function publish(key: string, run: Run | undefined): void {
  if (run === undefined) runs.delete(key);
  else runs.set(key, run);
  listeners.forEach((listener) => listener());
}

/** Makes a call that every component can follow and cancel under one key. A later call takes the key over. */
export async function runUnder(key: string, name: CallName, input: unknown, signal?: AbortSignal): Promise<unknown> {
  const controller = new AbortController();
  const update = (change: Partial<News> | undefined): void => {
    const run = runs.get(key);
    if (run?.controller === controller) publish(key, change && { controller, news: { ...run.news, ...change } });
  };
  publish(key, { controller, news: NO_NEWS });
  try {
    return await send(name, input, {
      signal: signal === undefined ? controller.signal : AbortSignal.any([signal, controller.signal]),
      onProgress: (fraction, stage) => update({ progress: { fraction, stage } }),
      onPartial: (partial) => update({ partial }),
    });
  } finally {
    // Only once the caller has stored the answer, or the screen would go blank between the partial result and the whole.
    setTimeout(() => update(undefined));
  }
}

export function useRunning<Interim>(key: string): Running<Interim> {
  const { progress, partial } = useSyncExternalStore(subscribe, () => runs.get(key)?.news ?? NO_NEWS);
  const cancel = useCallback(() => runs.get(key)?.controller.abort(), [key]);
  return { progress, partial: partial as Interim | undefined, cancel };
}
