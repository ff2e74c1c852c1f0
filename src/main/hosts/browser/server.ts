import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Reply } from '../../../shared/api/messages.ts';
import { decodeMessage, encodeMessage } from '../../../shared/api/wire.ts';
import type { PageFile } from '../page/page-files.ts';
import { Connection } from '../../service/connection.ts';
import type { Service } from '../../service/service.ts';
import { admittedPath, LOOPBACK, newToken } from './gate.ts';

const LARGEST_MESSAGE_BYTES = 2 ** 31 - 1;
const UNREADABLE_MESSAGE = 1007;
const REFUSAL = 'This is not the address of a running Crosswise. Use the one that it printed when it started.\n';

export interface LoopbackHost {
  url: string;
  /** Leads to `url` once. For the command that starts a browser, whose arguments other users can read. */
  singleUseUrl: string;
  close: () => Promise<void>;
}

function converse(socket: WebSocket, sockets: WebSocketServer, service: Pick<Service, 'dispatch'>): void {
  const tellOthers = (): void => {
    const changed = encodeMessage({ type: 'event', event: { type: 'changed' } } satisfies Reply);
    for (const other of sockets.clients) if (other !== socket) other.send(changed);
  };
  const connection = new Connection(service, (reply) => socket.send(encodeMessage(reply)), tellOthers);
  socket.on('close', () => connection.close());
  socket.on('error', () => socket.terminate());
  socket.on('message', (data: Buffer) => {
    try {
      connection.receive(decodeMessage(data));
    } catch {
      socket.close(UNREADABLE_MESSAGE);
    }
  });
}

async function listen(server: Server, [port, ...otherPorts]: number[]): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (otherPorts.length === 0) throw error;
    return listen(server, otherPorts);
  }
}

/** Serves the page and the API on the first of `ports` that can be had; 0 is any free port. */
export async function startLoopbackHost(
  service: Pick<Service, 'dispatch'>,
  page: Map<string, PageFile>,
  ports: number[],
): Promise<LoopbackHost> {
  const token = newToken();
  let ticket = newToken();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE_BYTES });

  const server = createServer((request: IncomingMessage, response: ServerResponse) => {
    const refuse = (status: number): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(REFUSAL);
    const path = admittedPath(request, token);
    if (path === '' || admittedPath(request, ticket) !== undefined) {
      ticket = newToken();
      return void response.writeHead(302, { Location: `/${token}/`, 'Cache-Control': 'no-store' }).end();
    }
    if (path === undefined) return refuse(403);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405);
    const file = page.get(path);
    if (file === undefined) return refuse(404);
    response.writeHead(200, file.headers).end(file.body);
  });
  server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    stream.on('error', () => stream.destroy());
    if (admittedPath(request, token) !== '/api') stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, stream, head, (socket) => converse(socket, sockets, service));
  });

  const origin = `http://${LOOPBACK}:${await listen(server, ports)}`;
  return {
    url: `${origin}/${token}/`,
    singleUseUrl: `${origin}/${ticket}/`,
    async close(): Promise<void> {
      for (const socket of sockets.clients) socket.terminate();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
