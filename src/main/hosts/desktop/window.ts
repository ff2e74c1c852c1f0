import { app, BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { showTextMenu } from './menu.ts';
import { WEB_PREFERENCES } from './security.ts';

const NOTHING_LOST = 'Every change that Crosswise confirmed is saved in the project.';

/** The project and the workers belong to the main process, so a new page carries on where the old one was. */
function offerRecovery(window: BrowserWindow, log: (message: string) => void): void {
  const { webContents } = window;
  let endedByUser = false;
  const ask = async (message: string, other: string, signal?: AbortSignal): Promise<boolean> => {
    const buttons = ['Reload the window', other];
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message,
      detail: NOTHING_LOST,
      buttons,
      cancelId: 1,
      signal,
    });
    return response === 0 && !window.isDestroyed();
  };

  webContents.on('render-process-gone', async (_event, { reason, exitCode }) => {
    log(`The window's process has gone: ${reason}, exit code ${exitCode}.`);
    if (endedByUser || reason === 'clean-exit') endedByUser = false;
    else if (await ask('The window has stopped working.', 'Quit')) webContents.reload();
    else app.quit();
  });
  webContents.on('unresponsive', async () => {
    log('The window is not responding.');
    const recovered = new AbortController();
    webContents.once('responsive', () => recovered.abort());
    if (!(await ask('The window is not responding.', 'Wait', recovered.signal))) return;
    endedByUser = true;
    webContents.forcefullyCrashRenderer();
    webContents.reload();
  });
}

export function createWindow(log: (message: string) => void): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    // Under this name Electron remembers size, place and maximising, and copes with a monitor that has gone.
    name: 'main',
    windowStatePersistence: true,
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: 900,
    minHeight: 560,
    title: 'Crosswise',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#121212' : '#ffffff',
    webPreferences: WEB_PREFERENCES,
  });
  offerRecovery(window, log);
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText !== '') showTextMenu(isEditable);
  });
  return window;
}
