import type { Page } from '@playwright/test';
import type * as Electron from 'electron';
import { receiveError } from '../../src/shared/api/errors.ts';
import { type Bridge, CHANNEL, type Reply } from '../../src/shared/api/messages.ts';
import type { Session } from './session.ts';

/** Runs a function in the main process. It travels as text, so it can use only its arguments. */
export type InMain = <Result, Argument = undefined>(
  run: (electron: typeof Electron, argument: Argument) => Result,
  argument?: Argument,
) => Promise<Awaited<Result>>;

// Negative, to keep clear of the page's own calls.
let lastId = 0;

/** What real Electron and its stand-in have in common. */
export function desktopActions(page: Page, inMain: InMain): Pick<Session, 'page' | 'inMain' | 'choosePath' | 'call'> {
  return {
    page,
    inMain,
    async choosePath(path, act) {
      await inMain(({ dialog }, filePath) => {
        const answered = new Promise<void>((resolve) => {
          const answer = async () => (resolve(), { canceled: false, filePath, filePaths: [filePath] });
          Object.assign(dialog, { showOpenDialog: answer, showSaveDialog: answer });
        });
        Object.assign(dialog, { answered });
      }, path);
      await act();
      await inMain(({ dialog }) => (dialog as unknown as { answered: Promise<void> }).answered);
    },
    async call(name, input) {
      const reply = await page.evaluate(
        (request) =>
          new Promise<Reply>((resolve) => {
            const bridge = (globalThis as unknown as { crosswise: Bridge }).crosswise;
            bridge.listen((reply) => {
              if ((reply.type !== 'result' && reply.type !== 'error') || reply.id !== request.id) return;
              bridge.send({ type: 'changed' });
              resolve(reply);
            });
            bridge.send(request);
          }),
        { type: 'call' as const, id: --lastId, name, input },
      );
      await inMain(({ BrowserWindow }, channel) => {
        BrowserWindow.getAllWindows()[0].webContents.send(channel, { type: 'event', event: { type: 'changed' } });
      }, CHANNEL);
      if (reply.type === 'error') throw receiveError(reply.error);
      return reply.type === 'result' ? reply.output : undefined;
    },
  };
}
