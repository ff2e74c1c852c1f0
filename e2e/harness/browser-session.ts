import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Browser, Page } from '@playwright/test';
import { WebSocket } from 'ws';
import { receiveError } from '../../src/shared/api/errors.ts';
import type { Reply } from '../../src/shared/api/messages.ts';
import { decodeMessage, encodeMessage } from '../../src/shared/api/wire.ts';
import { type Downloaded, type Launch, ROOT, type Session, VIEWPORT } from './session.ts';

export const WATCH_NETWORK = ['--import', new URL('watch-network.ts', import.meta.url).href];

/** Makes a call as a second window would, and has the first one refresh. */
async function callOverSocket(url: string, name: string, input: unknown): Promise<unknown> {
  const socket = new WebSocket(`${url.replace('http', 'ws')}api`);
  await once(socket, 'open');
  const closed = new Promise((resolve) => socket.on('close', resolve));
  socket.send(encodeMessage({ type: 'call', id: 1, name, input }));
  try {
    return await new Promise((resolve, reject) => {
      socket.on('message', (data: Buffer) => {
        const reply = decodeMessage(data) as Reply;
        if (reply.type === 'result') resolve(reply.output);
        if (reply.type === 'error') reject(receiveError(reply.error));
      });
    });
  } finally {
    socket.send(encodeMessage({ type: 'changed' }));
    socket.close();
    // By then the page has been told, so its refresh cannot land on the spec's next click.
    await closed;
  }
}

export async function downloadFrom(page: Page, act: () => Promise<unknown>): Promise<Downloaded> {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function startServer(root: string, folder: string, project?: string) {
  const args = [...WATCH_NETWORK, join(root, 'out/main/cli.js'), 'serve', '--port', '0', ...(project ? [project] : [])];
  const server = spawn(process.execPath, args, { env: { ...process.env, CROSSWISE_HOME: folder } });
  const kill = () => server.kill();
  process.once('exit', kill);
  let complaints = '';
  server.stderr.on('data', (text) => (complaints += text));
  const ended = once(server, 'close').finally(() => process.off('exit', kill));
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
  if (typeof url !== 'string') throw new Error(`The app did not start. Has it been built?\n${complaints}`);

  return {
    url,
    call: (name: string, input: unknown) => callOverSocket(url, name, input),
    stop: () => (kill(), ended),
  };
}

export async function startBrowserSession(browser: Browser, { folder, project, watch }: Launch): Promise<Session> {
  const { url, call, stop } = await startServer(ROOT, folder, project);
  const context = await browser.newContext({ viewport: VIEWPORT, locale: 'en-GB' });
  const page = await context.newPage();
  await watch(page);
  await page.goto(url);
  return {
    page,
    async choosePath(path, act) {
      await act();
      const field = page.getByRole('textbox', { name: 'Name or path' });
      await field.fill(path);
      await field.press('Enter');
      await field.waitFor({ state: 'hidden' });
    },
    download: (act) => downloadFrom(page, act),
    call,
    async quit() {
      await context.close();
      await stop();
    },
  };
}
