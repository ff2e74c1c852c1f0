import type { Bridge, Reply, Request } from '../../shared/api/messages.ts';
import { decodeMessage, encodeMessage } from '../../shared/api/wire.ts';

const LOST =
  'Crosswise has stopped on this computer. Every change that it confirmed is saved. Start it again to go on.';

/** The line to the loopback host. It is opened when first needed, and again after a break. */
export function socketBridge(): Bridge {
  const unanswered = new Set<number>();
  let receive: (reply: Reply) => void = () => {};
  let opening: Promise<WebSocket> | undefined;

  const open = (): Promise<WebSocket> =>
    new Promise((resolve) => {
      const socket = new WebSocket(new URL('api', location.href).href.replace(/^http/, 'ws'));
      socket.binaryType = 'arraybuffer';
      socket.onopen = () => resolve(socket);
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
        const reply = decodeMessage(new Uint8Array(data)) as Reply;
        if (reply.type === 'result' || reply.type === 'error') unanswered.delete(reply.id);
        receive(reply);
      };
      socket.onclose = () => {
        opening = undefined;
        for (const id of unanswered) receive({ type: 'error', id, error: { name: 'Error', message: LOST } });
        unanswered.clear();
      };
    });

  return {
    send(request: Request): void {
      const message = encodeMessage(request);
      if (request.type === 'call') unanswered.add(request.id);
      void (opening ??= open()).then((socket) => socket.send(message));
    },
    listen(listener: (reply: Reply) => void): void {
      receive = listener;
    },
  };
}
