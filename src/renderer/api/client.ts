import type { CallArguments, CallName, CallOutput, CallPartial } from '../../shared/api/calls.ts';
import { CancelledError, receiveError } from '../../shared/api/errors.ts';
import type { Bridge, HostEvent, Reply, Request, Watch } from '../../shared/api/messages.ts';
import { joinPieces, type Piece, piecesOf } from '../../shared/api/parts.ts';
import { socketBridge } from './socket-bridge.ts';

interface Waiting extends Watch<unknown> {
  resolve: (output: unknown) => void;
  reject: (error: Error) => void;
}

function inPieces({ send, listen }: Bridge<Piece<Request>, Piece<Reply>>): Bridge {
  return {
    send(request) {
      for (const piece of piecesOf(request)) send(piece);
    },
    listen: (receive) => listen(joinPieces(receive)),
  };
}

const desktopBridge = (globalThis as { crosswise?: Bridge<Piece<Request>, Piece<Reply>> }).crosswise;
const bridge = desktopBridge === undefined ? socketBridge() : inPieces(desktopBridge);
const waiting = new Map<number, Waiting>();
const listeners = new Set<(event: HostEvent) => void>();
// Counted from the clock, so that a late reply to the page before a reload matches no call of this one.
let lastId = Date.now() * 1000;

export const IS_DESKTOP: boolean = desktopBridge !== undefined;

bridge.listen((reply: Reply) => {
  if (reply.type === 'event') return listeners.forEach((listener) => listener(reply.event));
  const caller = waiting.get(reply.id);
  if (reply.type === 'progress') caller?.onProgress?.(reply.progress.fraction, reply.progress.stage);
  else if (reply.type === 'partial') caller?.onPartial?.(reply.partial);
  else if (reply.type === 'result') caller?.resolve(reply.output);
  else caller?.reject(receiveError(reply.error));
});

export async function send(name: CallName, input: unknown, watch: Watch<unknown> = {}): Promise<unknown> {
  if (watch.signal?.aborted) throw new CancelledError();
  const id = ++lastId;
  // The service still answers: a change that was too far along to stop must not be shown as cancelled.
  const cancel = (): void => bridge.send({ type: 'cancel', id });
  watch.signal?.addEventListener('abort', cancel);
  try {
    return await new Promise((resolve, reject) => {
      waiting.set(id, { ...watch, resolve, reject });
      bridge.send({ type: 'call', id, name, input });
    });
  } finally {
    waiting.delete(id);
    watch.signal?.removeEventListener('abort', cancel);
  }
}

/** One call, outside React. It refreshes nothing: for a change, take `useAction` or follow it with `refresh`. */
export function call<Name extends CallName>(
  name: Name,
  ...[input, watch]: CallArguments<Name, Watch<CallPartial<Name>>>
): Promise<CallOutput<Name>> {
  return send(name, input, watch as Watch<unknown> | undefined) as Promise<CallOutput<Name>>;
}

export function isCancelled(error: unknown): boolean {
  return error instanceof CancelledError;
}

export function announceChange(): void {
  bridge.send({ type: 'changed' });
}

/** Returns the function that stops listening. */
export function onHostEvent(listener: (event: HostEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
