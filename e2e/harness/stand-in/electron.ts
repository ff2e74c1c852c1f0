/**
 * Stands in for the `electron` module under plain Node. It has only what the app uses, so anything else fails; keeps
 * Electron's rules about order and cloning; and writes down what it was told, for the specs to read.
 */
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { serialize } from 'node:v8';
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions, MessageBoxOptions } from 'electron';

type Anything = (...args: never[]) => unknown;

export const standIn = {
  /** The arguments of every call to each function that only takes a setting. */
  told: {} as Record<string, unknown[][]>,
  /** The button that the user presses in a message box. */
  button: 0,
  emit(emitter: EventEmitter, name: string, details: object = {}, ...args: unknown[]): boolean {
    let prevented = false;
    emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...args);
    return prevented;
  },
};

let ready = false;

function noted(name: string, when?: 'before ready' | 'after ready'): Anything {
  return (...args) => {
    if (when !== undefined && ready !== (when === 'after ready')) throw new Error(`${name} works only ${when}.`);
    (standIn.told[name] ??= []).push(args);
  };
}

function recorder(names: string[], when?: 'before ready' | 'after ready'): Record<string, Anything> {
  return Object.fromEntries(names.map((name) => [name, noted(name, when)]));
}

const becomesReady = new Promise<void>((resolve) => process.once('stand-in-ready', () => ((ready = true), resolve())));

export const app = Object.assign(new EventEmitter(), {
  ...recorder(['enableSandbox'], 'before ready'),
  ...recorder(['setAboutPanelOptions', 'addRecentDocument', 'setAppUserModelId']),
  commandLine: {
    ...recorder(['appendSwitch'], 'before ready'),
    hasSwitch: (name: string) => process.argv.includes(`--${name}`),
  },
  isPackaged: false,
  whenReady: () => becomesReady,
  getPath: () => process.env.CROSSWISE_HOME,
  setPath(name: string, path: string) {
    if (!existsSync(path)) throw new Error(`${path} does not exist.`);
    noted('setPath', 'before ready')(...([name, path] as never[]));
  },
  requestSingleInstanceLock(data: object) {
    process.send!({ type: 'lock', data });
    return !process.env.STAND_IN_IS_SECOND;
  },
  exit: (code: number) => process.exit(code),
  quit() {
    for (const window of BrowserWindow.getAllWindows()) window.destroyed = true;
    if (!standIn.emit(app, 'will-quit')) setImmediate(() => process.exit(0));
  },
});

export const protocol = recorder(['registerSchemesAsPrivileged'], 'before ready');

const defaultSession = Object.assign(new EventEmitter(), {
  ...recorder(['setPermissionRequestHandler', 'setPermissionCheckHandler']),
  ...recorder(['setSpellCheckerEnabled', 'setSpellCheckerLanguages']),
  webRequest: recorder(['onBeforeRequest']),
  protocol: recorder(['handle']),
});

export const session = {
  get defaultSession() {
    if (!ready) throw new Error('There is no session before the app is ready.');
    return defaultSession;
  },
};

/** Electron can crash on a message of about 512 MiB. This limit is lower, so that a spec can afford to reach it. */
function checkSize(message: unknown): void {
  if (serialize(message).length > 17 * 2 ** 20) process.abort();
}

export const ipcMain = new EventEmitter().prependListener('crosswise', (_event, message) => checkSize(message));
export const shell = recorder(['showItemInFolder']);
export const nativeTheme = { shouldUseDarkColors: false };
export const screen = {
  getPrimaryDisplay: () => (
    noted('getPrimaryDisplay', 'after ready')(),
    { workAreaSize: { width: 1366, height: 728 } }
  ),
};

export const dialog = {
  showErrorBox: (title: string, text: string) => console.error(title, text),
  async showMessageBox(_window: BrowserWindow, { signal, ...options }: MessageBoxOptions) {
    noted('showMessageBox', 'after ready')(options as never);
    return { response: standIn.button };
  },
};

let applicationMenu: Menu | null = null;

export class Menu {
  items: MenuItemConstructorOptions[] = [];
  popup = noted('popup');

  static buildFromTemplate(items: MenuItemConstructorOptions[]) {
    return Object.assign(new Menu(), { items });
  }
  static setApplicationMenu(menu: Menu) {
    applicationMenu = menu;
  }
  static getApplicationMenu() {
    return applicationMenu;
  }
  allItems(items = this.items): MenuItemConstructorOptions[] {
    return items.flatMap((item) => [item, ...this.allItems(Array.isArray(item.submenu) ? item.submenu : [])]);
  }
  getMenuItemById(id: string) {
    return this.allItems().find((item) => item.id === id) ?? null;
  }
}

const windows: BrowserWindow[] = [];

export class BrowserWindow extends EventEmitter {
  readonly options: BrowserWindowConstructorOptions;
  destroyed = false;
  minimized = false;
  focus = noted('focus');
  webContents = Object.assign(new EventEmitter(), {
    ...recorder(['setWindowOpenHandler', 'forcefullyCrashRenderer']),
    reload: () => process.send!({ type: 'reload' }),
    send: (channel: string, value: unknown) => {
      if (this.destroyed) throw new TypeError('Object has been destroyed');
      checkSize(value);
      process.send!({ type: 'ipc', channel, value: structuredClone(value) });
    },
  });

  constructor(options: BrowserWindowConstructorOptions) {
    super();
    if (!ready) throw new Error('Cannot create BrowserWindow before app is ready');
    this.options = options;
    windows.push(this);
    standIn.emit(app, 'web-contents-created', {}, this.webContents);
  }

  static getAllWindows() {
    return windows;
  }
  isDestroyed = () => this.destroyed;
  isMinimized = () => this.minimized;
  restore = () => (this.minimized = false);
  loadURL = async (url: string) =>
    void process.send!({ type: 'load', url, preload: this.options.webPreferences?.preload });
}
