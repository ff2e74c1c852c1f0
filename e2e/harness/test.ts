import { test as base, expect } from '@playwright/test';
import { App } from './app.ts';
import type { HostName } from './choose-host.ts';
import { findBrowser } from './find-browser.ts';
import { type Host, openHost } from './hosts.ts';

/** Gives each test the running app, and fails it after an uncaught error in the page or the service, or an outside request. */
export const test = base.extend<{ app: App; hostName: HostName | undefined }, { host: Host }>({
  host: [
    async ({}, use) => {
      const host = await openHost();
      await use(host);
      await host.close();
    },
    { scope: 'worker' },
  ],
  // For the specs of one host itself.
  hostName: [undefined, { option: true }],
  app: async ({ host, hostName }, use, testInfo) => {
    testInfo.skip(hostName !== undefined && findBrowser() === undefined, 'It needs Chromium, Chrome or Edge.');
    const app = new App((launch) => host.startSession(launch, hostName));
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
