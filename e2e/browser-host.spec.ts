import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../src/main/service/log.ts';
import { WATCH_NETWORK } from './harness/browser-session.ts';
import { expect, test } from './harness/test.ts';

test.use({ hostName: 'browser' });

test('in a browser, projects are saved and opened through a chooser in the page', async ({ app, page }) => {
  const { path } = await app.call('project.create', { name: 'maize' });
  const older = path.replace(/maize\.crosswise$/, 'maize copy.crosswise');
  writeFileSync(older, 'older');
  await app.goTo('project');
  await page.getByRole('button', { name: /Save a copy/ }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(dialog).toContainText('exists already');
  expect(readFileSync(older, 'utf8')).toBe('older');
  await dialog.getByRole('button', { name: 'Replace' }).click();
  await expect(page.getByText('Saved a copy')).toBeVisible();

  await app.goTo('start');
  await page.getByRole('button', { name: /^Open/ }).first().click();
  await dialog.getByRole('button', { name: 'Up one folder' }).click();
  await dialog.getByRole('button', { name: 'projects', exact: true }).click();
  await dialog.getByRole('button', { name: 'maize copy.crosswise', exact: true }).click();
  await expect(page).toHaveTitle('maize copy – Crosswise');
  await page.reload();
  await expect(page).toHaveTitle('maize copy – Crosswise');
});

// Every spec fails on an outside request; this one shows that the watch can see one. Neither attempt is ever sent.
test('a request from the page or a connection from the service is noticed', async ({ app, page }) => {
  const elsewhere = new URL(page.url());
  elsewhere.pathname = '/not-the-app';
  await page.route(elsewhere.href, (route) => route.abort());
  await page.evaluate((url) => fetch(url).catch(() => {}), elsewhere.href);
  expect(app.takeFaults()).toEqual([expect.stringContaining('/not-the-app')]);

  const script = join(app.folder, 'connect.cjs');
  writeFileSync(script, `require('net').connect(${elsewhere.port}, '127.0.0.1').unref()`);
  spawnSync(process.execPath, [...WATCH_NETWORK, script], { env: { ...process.env, CROSSWISE_HOME: app.folder } });
  expect(app.takeFaults()).toEqual([expect.stringContaining('opened a connection')]);

  // So is a call that fails by the app's own fault, as the service logs it, even if no page shows the error.
  log(app.folder, 'order.get failed:', new TypeError('a bug'));
  expect(app.takeFaults()).toEqual([expect.stringContaining('order.get failed: TypeError: a bug')]);
});
