import { test as base, expect } from '@playwright/test';
import { App } from './app.ts';
import { type Host, openHost } from './hosts.ts';

/** Gives each test the running app, and fails it after an uncaught error in the page or an outside request. */
export const test = base.extend<{ app: App }, { host: Host }>({
  host: [
    async ({}, use) => {
      const host = await openHost();
      await use(host);
      await host.close();
    },
    { scope: 'worker' },
  ],
  app: async ({ host }, use, testInfo) => {
    const app = new App(host.startSession);
    await app.restart();
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus) {
      await app.page?.screenshot({ path: testInfo.outputPath('failure.png') }).catch(() => {});
    }
    expect(await app.dispose()).toEqual([]);
  },
  page: ({ app }, use) => use(app.page),
});

export { expect };
