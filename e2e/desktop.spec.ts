import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { forkMainProcess } from './harness/stand-in/session.ts';
import { expect, test } from './harness/stand-in/test.ts';

test('the menus drive the real page through the bridge', async ({ app, page, inMain, menu }) => {
  const isEnabled = (id: string) =>
    inMain(({ Menu }, id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.enabled, id);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  expect([await isEnabled('open'), await isEnabled('save-copy'), await isEnabled('recent')]).toEqual([
    true,
    false,
    false,
  ]);
  const shortcuts = await inMain(({ Menu }) =>
    Menu.getApplicationMenu()!
      .allItems()
      .flatMap((item) => item.accelerator ?? []),
  );
  expect(new Set(shortcuts).size).toBe(shortcuts.length);

  const example = await app.call('project.openExample', { id: 'backcross' });
  const { crosses } = await app.call('crosses.list', {});
  await menu('population');
  await expect(page.getByRole('main').getByText(crosses[0].parent1).first()).toBeVisible();

  const exported = await app.download(() => menu('export'));
  expect(Object.keys(unzipSync(exported.bytes))).toContainEqual(expect.stringMatching(/\.csv$/));

  const copy = join(app.folder, 'R&D copy');
  await app.choosePath(copy, () => menu('save-copy'));
  await expect(page.getByText(`Saved a copy as ${copy}.crosswise`)).toBeVisible();
  await app.choosePath(`${copy}.crosswise`, () => menu('open'));
  await expect(page).toHaveTitle('R&D copy – Crosswise');

  const recent = () =>
    inMain(({ Menu }) =>
      (Menu.getApplicationMenu()!.getMenuItemById('recent')!.submenu as { label: string }[]).map(({ label }) => label),
    );
  await expect.poll(recent).toEqual([`${copy.replace('R&D', 'R&&D')}.crosswise`, example.path]);
  await inMain(({ Menu }) =>
    (Menu.getApplicationMenu()!.getMenuItemById('recent')!.submenu as { click: () => void }[])[1].click(),
  );
  await expect(page).toHaveTitle(`${example.name} – Crosswise`);

  await page.evaluate(() => void (window.print = () => void (document.title = 'printed')));
  await menu('print');
  await expect(page).toHaveTitle('printed');
  await menu('help');
  await expect(page).toHaveURL(/#\/help/);
  await menu('close');
  await expect.poll(() => isEnabled('save-copy')).toBe(false);
});

test('a double-clicked project opens in the one instance, and survives a crash of the window', async ({
  app,
  inMain,
}) => {
  const [maize, rice] = ['maize', 'rice'].map((name) => join(app.folder, `${name}.crosswise`));
  for (const path of [maize, rice]) await app.call('project.create', { path });
  const page = await app.restart(maize);
  await expect(page).toHaveTitle('maize – Crosswise');

  const second = forkMainProcess(
    ['rice.crosswise'],
    { CROSSWISE_HOME: app.folder, STAND_IN_IS_SECOND: '1' },
    app.folder,
  );
  const said: { type: string; data?: unknown }[] = [];
  second.on('message', (message: { type: string }) => said.push(message));
  expect(await once(second, 'close')).toEqual([0, null]);
  expect(said).toEqual([{ type: 'lock', data: { project: rice } }]);
  const minimized = await inMain(({ app, BrowserWindow, standIn }, data) => {
    const [window] = BrowserWindow.getAllWindows();
    window.minimized = true;
    standIn.emit(app, 'second-instance', {}, [], '', data);
    return window.minimized;
  }, said[0].data);
  expect(minimized).toBe(false);
  await expect(page).toHaveTitle('rice – Crosswise');

  const boxes = () => inMain(({ standIn }) => standIn.told.showMessageBox?.flat() ?? []);
  const foreign = join(app.folder, 'notes.crosswise');
  writeFileSync(foreign, 'not a project');
  await inMain(({ app, standIn }, path) => standIn.emit(app, 'open-file', {}, path), foreign);
  await expect.poll(boxes).toMatchObject([{ type: 'error', detail: expect.stringContaining('notes.crosswise') }]);

  await Promise.all([
    page.waitForEvent('load'),
    inMain(({ BrowserWindow, standIn }) =>
      standIn.emit(
        BrowserWindow.getAllWindows()[0].webContents,
        'render-process-gone',
        {},
        { reason: 'oom', exitCode: 5 },
      ),
    ),
  ]);
  await expect(page).toHaveTitle('rice – Crosswise');
  expect(readFileSync(join(app.folder, 'crosswise.log'), 'utf8')).toContain('oom, exit code 5');

  const reloaded = page.waitForEvent('load');
  await inMain(({ BrowserWindow, standIn }) =>
    standIn.emit(BrowserWindow.getAllWindows()[0].webContents, 'unresponsive'),
  );
  await reloaded;
  expect(await inMain(({ standIn }) => standIn.told.forcefullyCrashRenderer)).toHaveLength(1);
  await expect(page).toHaveTitle('rice – Crosswise');

  const lock = join(app.folder, '.rice.crosswise.lock');
  expect(existsSync(lock)).toBe(true);
  await app.quit();
  expect(existsSync(lock)).toBe(false);
});

test('a damaged project that is double-clicked is recovered from its backup, and left as it is', async ({
  app,
  page,
  inMain,
}) => {
  const { path } = await app.call('project.create', { name: 'maize' });
  await app.call('backups.create');
  await app.call('project.close');
  const damaged = readFileSync(path).subarray(0, 5000);
  writeFileSync(path, damaged);
  await inMain(({ app, standIn }, path) => ((standIn.button = 1), standIn.emit(app, 'open-file', {}, path)), path);
  await expect(page).toHaveTitle('maize (recovered) – Crosswise');
  expect(readFileSync(path).equals(damaged)).toBe(true);
});

test('the window is remembered, and saving asks where and replaces nothing unasked', async ({
  app,
  page,
  inMain,
  menu,
}) => {
  expect(await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].options)).toMatchObject({
    name: expect.any(String),
    windowStatePersistence: true,
    // The stand-in's screen, which is smaller than the usual window.
    width: 1366,
    height: 728,
  });

  // On Linux the dialog adds no extension, and so has not asked about the file that would be replaced.
  await app.call('project.create', { name: 'maize' });
  await expect(page).toHaveTitle('maize – Crosswise');
  const older = join(app.folder, 'copy.crosswise');
  writeFileSync(older, 'older');
  await app.choosePath(join(app.folder, 'copy'), () => menu('save-copy'));
  await expect
    .poll(() => inMain(({ standIn }) => standIn.told.showMessageBox?.flat()))
    .toMatchObject([{ message: `${older} exists already. Replace it?` }]);

  const download = (state: string, filePath: string) =>
    inMain(
      ({ session, standIn, dialog }, [state, filePath]) =>
        new Promise((resolve) => {
          const showSaveDialog = async (_window: unknown, { defaultPath }: { defaultPath: string }) => {
            resolve(defaultPath);
            return { canceled: false, filePath };
          };
          Object.assign(dialog, { showSaveDialog });
          const item = {
            getFilename: () => 'crosses.csv',
            setSavePath: (path: string) => process.getBuiltinModule('node:fs').writeFileSync(path, 'female,male'),
            once: (_done: string, listener: (event: object, state: string) => void) => listener({}, state),
          };
          standIn.emit(session.defaultSession, 'will-download', {}, item);
          if (state !== 'completed') resolve(undefined);
        }),
      [state, filePath],
    );
  mkdirSync(join(app.folder, 'stick'));
  await download('completed', join(app.folder, 'stick', 'spring.csv'));
  expect(await download('completed', older)).toBe(join(app.folder, 'stick', 'crosses.csv'));
  expect(readFileSync(join(app.folder, 'stick', 'spring.csv'), 'utf8')).toBe('female,male');
  await expect(page.getByText('belongs to a Crosswise project')).toBeVisible();
  await download('interrupted', '');
  await expect(page.getByText('crosses.csv could not be saved')).toBeVisible();
  expect(readdirSync(app.folder).filter((name) => name.endsWith('.part'))).toEqual([]);
  expect(readFileSync(older, 'utf8')).toBe('older');

  await menu('log');
  expect(await inMain(({ standIn }) => standIn.told.showItemInFolder)).toEqual([[join(app.folder, 'crosswise.log')]]);
});

test('a file too large for one message is imported and exported in parts', async ({ app, page, menu }) => {
  // Random notes, so that the exported zip is over the stand-in's limit too.
  const rows = Array.from({ length: 2400 }, (_, at) => `m${at},1,${at / 10},${randomBytes(7500).toString('base64')}`);
  const path = join(app.folder, 'map.csv');
  writeFileSync(path, ['marker,chromosome,cM,note', ...rows].join('\n'));
  await app.call('project.create', { name: 'Trial' });
  await app.goTo('import');
  await page.getByLabel('Choose files').setInputFiles(path);
  await page.getByRole('button', { name: /^Import/ }).click();
  await expect.poll(async () => (await app.call('project.current'))?.hasMap).toBe(true);

  const { bytes } = await app.download(() => menu('export'));
  expect(bytes.length).toBeGreaterThan(17 * 2 ** 20);
  expect(readFileSync(path).equals(unzipSync(bytes)['originals/01 map.csv'])).toBe(true);
});

test("an AppImage's --no-sandbox is left in place", async ({ app }) => {
  const child = forkMainProcess(['--no-sandbox'], { CROSSWISE_HOME: join(app.folder, 'other') });
  const heard = (wanted: string) =>
    new Promise<{ value?: string[] }>((resolve) =>
      child.on('message', (message: { type: string }) => message.type === wanted && resolve(message as never)),
    );
  try {
    await heard('load');
    child.send({ id: 1, source: '({ standIn }) => Object.keys(standIn.told)' });
    const { value: called } = await heard('answer');
    expect(called).toContain('registerSchemesAsPrivileged');
    expect(called).not.toContain('enableSandbox');
  } finally {
    child.kill();
    await once(child, 'exit');
  }
});
