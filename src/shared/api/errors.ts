import { InputError, type Place } from '../../core/text/input-error.ts';

/** An error on its way between threads or processes. Only one that the user can mend has a place. */
export interface SentError {
  name: string;
  message: string;
  place?: Place;
  /** What is wrong with a project file, for the window to offer the way out that fits. */
  fault?: string;
}

export class CancelledError extends Error {
  override readonly name: string = 'CancelledError';

  constructor() {
    super('Cancelled before it had finished.');
  }
}

export function sendError(error: unknown): SentError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const { name, message } = error;
  if (!(error instanceof InputError)) return { name, message };
  return { name, message, place: error.place, ...('fault' in error && { fault: String(error.fault) }) };
}

export function receiveError(sent: SentError): Error {
  if (sent.name === 'CancelledError') return new CancelledError();
  return Object.assign(sent.place === undefined ? new Error() : new InputError({}, '', ''), sent);
}
