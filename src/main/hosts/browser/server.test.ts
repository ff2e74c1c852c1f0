import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { InputError } from '../../../core/text/input-error.ts';
import type { Watch } from '../../../shared/api/messages.ts';
import { decodeMessage, encodeMessage } from '../../../shared/api/wire.ts';
import { readPage } from '../page/page-files.ts';
import { startLoopbackHost } from './server.ts';

async function start(ports = [0]) {
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
  mkdirSync(join(folder, 'page'));
  writeFileSync(join(folder, 'page', 'index.html'), 'the page');
  writeFileSync(join(folder, 'beside.txt'), 'not of the page');
  const signals: AbortSignal[] = [];
  const dispatch = async (name: string, input: unknown, watch: Watch<unknown> = {}) => {
    signals.push(watch.signal!);
    if (name === 'echo') return input;
    if (name === 'refuse') throw new InputError({ row: 2 }, 'Wrong.', 'Mend it.');
    watch.onProgress?.(0.5, 'Waiting');
    await once(watch.signal!, 'abort');
    return 'stopped';
  };
  const host = await startLoopbackHost({ dispatch }, readPage(join(folder, 'page')), ports);
  onTestFinished(async () => {
    await host.close();
    rmSync(folder, { recursive: true });
  });
  const { hostname, port, origin, pathname: base } = new URL(host.url);

  // Not fetch, which tidies paths and will not send another Host. Every request goes to the server above.
  const get = async (path: string, headers = {}, method = 'GET') => {
    const sent = request({ hostname, port, path, headers, method, agent: false }).end();
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const connect = async (path = `${base}api`, headers: Record<string, string> = { origin }) => {
    const socket = new WebSocket(`ws://${hostname}:${port}${path}`, { headers });
    const replies: unknown[] = [];
    socket.on('message', (data: Buffer) => replies.push(decodeMessage(data)));
    await once(socket, 'open');
    return { socket, replies, send: (message: unknown) => socket.send(encodeMessage(message)) };
  };
  return { host, hostname, port, base, folder, signals, get, connect };
}

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

test('the page is served on 127.0.0.1 under a token that differs at each launch', async () => {
  const [first, second] = [await start(), await start()];
  expect(first.hostname).toBe('127.0.0.1');
  expect(first.base).not.toBe(second.base);
  const { body, headers } = await first.get(first.base);
  expect(body).toBe('the page');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['referrer-policy']).toBe('no-referrer');
  expect((await first.get(second.base)).status).toBe(403);
});

test('a missing or wrong token gets neither page nor API', async () => {
  const { base, get, connect } = await start();
  for (const wrong of ['/', '//', `${base.slice(0, -2)}/`, `${base.slice(0, -2)}x/`, `/x${base}`, `/?${base}`]) {
    expect((await get(wrong)).status).toBe(403);
    await expect(connect(`${wrong}api`)).rejects.toThrow('403');
  }
});

test('a foreign Host or Origin is refused even with the token', async () => {
  const { base, port, get, connect } = await start();
  const hosts = [`other.test:${port}`, `127.0.0.1.other.test:${port}`, '127.0.0.1'].map((host) => ({ host }));
  const origins = ['http://other.test', 'null', 'http://127.0.0.1', `https://127.0.0.1:${port}`].map((origin) => ({
    origin,
  }));
  for (const headers of [...hosts, ...origins]) {
    expect((await get(base, headers)).status).toBe(403);
    await expect(connect(`${base}api`, headers)).rejects.toThrow('403');
  }
});

test('no path leads outside the page, and nothing can be posted', async () => {
  const { base, folder, get } = await start();
  const absolute = encodeURI(join(folder, 'beside.txt'));
  for (const path of [
    '../beside.txt',
    '..%2fbeside.txt',
    '%2e%2e/beside.txt',
    '..\\beside.txt',
    absolute,
    '%',
    '%00',
  ]) {
    expect((await get(base + path)).status).toBe(404);
  }
  expect((await get(base, {}, 'POST')).status).toBe(405);
});

test('the address handed to the browser works once, and not for the API', async () => {
  const { host, base, get, connect } = await start();
  const ticket = new URL(host.singleUseUrl).pathname;
  await expect(connect(`${ticket}api`)).rejects.toThrow('403');
  expect((await get(ticket)).headers.location).toBe(base);
  expect((await get(ticket)).status).toBe(403);
});

test('a port that is taken gives way to the next', async () => {
  const first = await start();
  const second = await start([Number(first.port), 0]);
  expect((await second.get(second.base)).status).toBe(200);
});

test('calls carry bytes, errors, progress and cancel', async () => {
  const { send, replies } = await (await start()).connect();
  send({ type: 'call', id: 1, name: 'echo', input: new Uint8Array([0, 255]) });
  send({ type: 'call', id: 2, name: 'refuse' });
  send({ type: 'call', id: 3, name: 'wait' });
  send({ type: 'cancel', id: 3 });
  await eventually(() => expect(replies).toHaveLength(4));
  expect(replies).toEqual(
    expect.arrayContaining([
      { type: 'result', id: 1, output: new Uint8Array([0, 255]) },
      { type: 'error', id: 2, error: { name: 'InputError', message: 'row 2: Wrong. Mend it.', place: { row: 2 } } },
      { type: 'progress', id: 3, progress: { fraction: 0.5, stage: 'Waiting' } },
      { type: 'result', id: 3, output: 'stopped' },
    ]),
  );
});

test("closing a tab cancels its work, and one tab's change is told to the others", async () => {
  const { connect, signals } = await start();
  const [first, second] = [await connect(), await connect()];
  first.send({ type: 'call', id: 1, name: 'wait' });
  first.send({ type: 'changed' });
  await eventually(() => expect(second.replies).toEqual([{ type: 'event', event: { type: 'changed' } }]));
  expect(signals[0].aborted).toBe(false);
  first.socket.close();
  await eventually(() => expect(signals[0].aborted).toBe(true));
});

test('nonsense on the socket reaches no handler and leaves the server running', async () => {
  const { base, connect, get, signals } = await start();
  const { socket, send } = await connect();
  for (const message of [null, 'call', { type: 'call', id: 'one', name: 'echo' }]) send(message);
  socket.send('text');
  await once(socket, 'close');
  expect(signals).toEqual([]);
  expect((await get(base)).status).toBe(200);
});
