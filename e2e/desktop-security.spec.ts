import { expect, test } from './harness/stand-in/test.ts';

type Handler = (...args: unknown[]) => unknown;

test("the desktop host keeps to Electron's security checklist", async ({ page, inMain }) => {
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();

  await test.step('a sandboxed, isolated window that is given the bridge alone', async () => {
    const { preferences, told } = await inMain(({ BrowserWindow, standIn: { told } }) => ({
      preferences: BrowserWindow.getAllWindows()[0].options.webPreferences,
      told: [
        told.enableSandbox,
        told.registerSchemesAsPrivileged,
        told.setSpellCheckerEnabled,
        told.setSpellCheckerLanguages,
      ],
    }));
    expect(preferences).toEqual({
      preload: expect.stringMatching(/bridge\.cjs$/),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    });
    expect(told).toEqual([
      [[]],
      [[[{ scheme: 'crosswise', privileges: { standard: true, secure: true } }]]],
      [[false]],
      [[[]]],
    ]);
    expect(await page.evaluate('Object.keys(crosswise)')).toEqual(['send', 'listen']);
    const heard = await page.evaluate(`new Promise((resolve) => {
      crosswise.listen((...args) => args[0].id === -1000 && resolve(args));
      crosswise.send({ type: 'call', id: -1000, name: 'project.current' });
    })`);
    expect(heard).toEqual([{ type: 'result', id: -1000, output: null }]);
  });

  await test.step('no permission, no new window, no network', async () => {
    const answers = await inMain(({ standIn: { told } }) => {
      const answers: unknown[] = [(told.setPermissionCheckHandler[0][0] as Handler)(null, 'media')];
      (told.setPermissionRequestHandler[0][0] as Handler)(null, 'media', (answer: unknown) => answers.push(answer));
      (told.onBeforeRequest[0][1] as Handler)({}, (answer: unknown) => answers.push(answer));
      return [...answers, (told.setWindowOpenHandler[0][0] as Handler)({}), told.onBeforeRequest[0][0]];
    });
    const urls = ['http', 'https', 'ws', 'wss'].map((scheme) => `${scheme}://*/*`);
    expect(answers).toEqual([false, false, { cancel: true }, { action: 'deny' }, { urls }]);
  });

  await test.step('no navigation but a reload', async () => {
    const addresses = [
      'crosswise://app/#/help',
      'https://other.test/',
      'file:///dropped.html',
      'crosswise://app.other/',
    ];
    const prevented = await inMain(({ BrowserWindow, standIn }, urls) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return urls.map((url) => standIn.emit(webContents, 'will-frame-navigate', { url, isMainFrame: true }));
    }, addresses);
    expect(prevented).toEqual([false, true, true, true]);
  });

  await test.step('the scheme serves the page and nothing beside it', async () => {
    const paths = ['app/', 'app/../main/desktop.js', 'app/..%2fmain/desktop.js', 'other/'];
    const statuses = await inMain(
      ({ standIn }, paths) =>
        paths.map(
          (path) => ((standIn.told.handle[0][1] as Handler)({ url: `crosswise://${path}` }) as Response).status,
        ),
      paths,
    );
    expect(statuses).toEqual([200, 404, 404, 404]);
  });

  await test.step("only the page's own top frame is answered", async () => {
    const answered = await inMain(async ({ BrowserWindow, ipcMain }) => {
      const sender = BrowserWindow.getAllWindows()[0].webContents;
      const top = { url: 'crosswise://app/#/start', parent: null };
      const events = [
        { sender: {}, senderFrame: top },
        { sender, senderFrame: null },
        { sender, senderFrame: { ...top, parent: top } },
        { sender, senderFrame: { ...top, url: 'https://other.test/' } },
        { sender, senderFrame: top },
      ];
      const { send } = sender;
      const ids: number[] = [];
      sender.send = (channel, reply) => (ids.push((reply as { id: number }).id), send(channel, reply));
      events.forEach((event, id) => ipcMain.emit('crosswise', event, { type: 'call', id, name: 'host.describe' }));
      await new Promise(setImmediate);
      return ids.filter((id) => id < events.length);
    });
    expect(answered).toEqual([4]);
  });
});
