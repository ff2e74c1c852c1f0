import type { MessagePort } from 'node:worker_threads';
import type { OnProgress } from '../../core/text/progress.ts';
import type { SentError } from '../../shared/api/errors.ts';
import type { Progress } from '../../shared/api/messages.ts';

/** A task's second argument. Both functions throw once the task is cancelled, and are cheap enough for a loop. */
export interface Task<Interim = never> {
  onProgress: OnProgress;
  onPartial: (partial: Interim) => void;
}

export interface Order {
  name: string;
  input: unknown;
  port: MessagePort;
  /** Shared memory, which synchronous work can read although it never gets to see a message. */
  cancelled: Int32Array;
}

export type Report = { progress: Progress } | { partial: unknown };
export type Outcome = { output: unknown } | { error: SentError; stack?: string };
