import { z } from 'zod';
import { sendError } from '../../shared/api/errors.ts';
import type { Reply, Request } from '../../shared/api/messages.ts';
import type { Service } from './service.ts';

const requestSchema: z.ZodType<Request> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), id: z.int(), name: z.string().max(100), input: z.unknown().optional() }),
  z.object({ type: z.literal('cancel'), id: z.int() }),
  z.object({ type: z.literal('changed') }),
]);

/** One loaded page's conversation with the service. A host only has to carry its messages. */
export class Connection {
  readonly #service: Pick<Service, 'dispatch'>;
  readonly #send: (reply: Reply) => void;
  readonly #onChanged: (() => void) | undefined;
  readonly #running = new Map<number, AbortController>();
  #closed = false;

  constructor(service: Pick<Service, 'dispatch'>, send: (reply: Reply) => void, onChanged?: () => void) {
    this.#service = service;
    this.#send = send;
    this.#onChanged = onChanged;
  }

  /** Anything but a well-formed request is dropped. */
  receive(message: unknown): void {
    const request = requestSchema.safeParse(message).data;
    if (request === undefined || this.#closed) return;
    if (request.type === 'changed') this.#onChanged?.();
    else if (request.type === 'cancel') this.#running.get(request.id)?.abort();
    else if (!this.#running.has(request.id)) void this.#answer(request.id, request.name, request.input);
  }

  /** Cancels what the page had started, once it has gone. */
  close(): void {
    this.#closed = true;
    for (const running of this.#running.values()) running.abort();
  }

  async #answer(id: number, name: string, input: unknown): Promise<void> {
    const controller = new AbortController();
    const reply = (message: Reply): void => {
      if (!this.#closed) this.#send(message);
    };
    this.#running.set(id, controller);
    try {
      const output = await this.#service.dispatch(name, input, {
        signal: controller.signal,
        onProgress: (fraction, stage) => reply({ type: 'progress', id, progress: { fraction, stage } }),
        onPartial: (partial) => reply({ type: 'partial', id, partial }),
      });
      reply({ type: 'result', id, output });
    } catch (error) {
      reply({ type: 'error', id, error: sendError(error) });
    } finally {
      this.#running.delete(id);
    }
  }
}
