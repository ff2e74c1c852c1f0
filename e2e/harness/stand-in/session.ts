import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { decodeMessage, encodeMessage } from '../../../src/shared/api/wire.ts';
import { downloadFrom, WATCH_NETWORK } from '../browser-session.ts';
import { desktopActions, type InMain } from '../desktop-session.ts';
import { type Launch, type Session, STAND_IN_ORIGIN, VIEWPORT } from '../session.ts';
import type * as StandIn from './electron.ts';
import { preloadScript } from './preload-script.ts';

export type InStandIn = <Result, Argument = undefined>(
  run: (electron: typeof StandIn, argument: Argument) => Result,
  argument?: Argument,
) => Promise<Awaited<Result>>;

type Message =
  | { type: 'answer'; id: number; value?: unknown; error?: Error }
  | { type: 'load'; url: string; preload: string }
  | { type: 'ipc'; channel: string; value: unknown }
  | { type: 'reload' };

export function forkMainProcess(args: string[], env: Record<string, string>, cwd?: string): ChildProcess {
  return fork(join(import.meta.dirname, 'main-process.ts'), args, {
    cwd,
    env: { ...process.env, ...env },
    execArgv: WATCH_NETWORK,
    serialization: 'advanced',
  });
}

function runnerIn(child: ChildProcess): InStandIn {
  const waiting = new Map<number, (answer: { value?: unknown; error?: Error }) => void>();
  let lastId = 0;
  child.on('message', (message: Message) => message.type === 'answer' && waiting.get(message.id)?.(message));
  return (run, argument) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, ({ value, error }) => (error ? reject(error) : resolve(value as never)));
      child.send({ id: lastId, source: String(run), argument }, (error) => error && reject(error));
    });
}

/** The built main and preload bundles against the stand-in, with the real page in a browser as their window. */
export async function startStandInSession(browser: Browser, { folder, project, watch }: Launch): Promise<Session> {
  const child = forkMainProcess(project ? [project] : [], { CROSSWISE_HOME: folder });
  const inMain = runnerIn(child);
  const ended = once(child, 'exit');
  const { url, preload } = await new Promise<{ url: string; preload: string }>((resolve, reject) => {
    child.on('message', (message: Message) => message.type === 'load' && resolve(message));
    void ended.then(() => reject(new Error('The main process ended without loading a page.')));
  });
  // A browser knows nothing of the app's scheme, so the page lives at another address whose requests never leave.
  const inApp = (address: string) => address.replace(`${STAND_IN_ORIGIN}/`, url);
  const ignore = () => {};

  const context = await browser.newContext({ viewport: VIEWPORT, locale: 'en-GB' });
  const page = await context.newPage();
  await watch(page);
  await page.route(`${STAND_IN_ORIGIN}/**`, async (route) => {
    const { body, ...head } = await inMain(
      async ({ standIn, BrowserWindow }, [address, navigates]) => {
        if (navigates) standIn.emit(BrowserWindow.getAllWindows()[0].webContents, 'did-navigate', {}, address);
        const response = await (standIn.told.handle[0][1] as (request: Request) => Response)(new Request(address));
        return { status: response.status, headers: Object.fromEntries(response.headers), body: await response.bytes() };
      },
      [inApp(route.request().url()), route.request().isNavigationRequest()] as const,
    );
    await route.fulfill({ ...head, body: Buffer.from(body) });
  });
  await page.exposeFunction('standInSend', (bytes: Uint8Array) =>
    inMain(
      ({ ipcMain, BrowserWindow }, { channel, value, address }) => {
        const sender = BrowserWindow.getAllWindows()[0].webContents;
        ipcMain.emit(channel, { sender, senderFrame: { url: address, parent: null } }, structuredClone(value));
      },
      { ...(decodeMessage(bytes) as { channel: string; value: unknown }), address: inApp(page.url()) },
    ).catch(ignore),
  );
  child.on('message', (message: Message) => {
    if (message.type === 'reload') page.reload().catch(ignore);
    if (message.type !== 'ipc') return;
    const receive = (bytes: Uint8Array) =>
      (globalThis as { standInReceive?: (bytes: Uint8Array) => void }).standInReceive?.(bytes);
    page.evaluate(receive, encodeMessage(message)).catch(ignore);
  });
  await page.addInitScript(await preloadScript(preload));
  await page.goto(`${STAND_IN_ORIGIN}/`);

  return {
    ...desktopActions(page, inMain as unknown as InMain),
    download: (act) => downloadFrom(page, act),
    async quit() {
      await page.unrouteAll({ behavior: 'ignoreErrors' });
      await context.close();
      inMain(({ standIn, app }) => standIn.emit(app, 'window-all-closed')).catch(ignore);
      const [code] = await ended;
      if (code !== 0) throw new Error(`The main process ended with ${code}.`);
    },
  };
}
