import { app, type BrowserWindow, ipcMain, session, shell } from 'electron';
import { CHANNEL, type HostEvent, type Reply } from '../../../shared/api/messages.ts';
import { joinPieces, piecesOf } from '../../../shared/api/parts.ts';
import { BUILT_PAGE_FOLDER, readPage } from '../page/page-files.ts';
import { Connection } from '../../service/connection.ts';
import type { Folders } from '../../service/environment.ts';
import { log, logFileIn } from '../../service/log.ts';
import { Service } from '../../service/service.ts';
import { choosePath } from './dialogs.ts';
import { saveDownloads } from './downloads.ts';
import { showMenu } from './menu.ts';
import { findWayRound, showOpenFailure } from './open-failure.ts';
import { comesFromPage, PAGE_URL, secureSession } from './security.ts';
import { createWindow } from './window.ts';

/** The one window, joined to the service. */
export class DesktopHost {
  readonly #folders: Folders;
  readonly #window: BrowserWindow;
  readonly #service: Service;
  #connection: Connection;
  #menuShown = '';

  constructor(folders: Folders) {
    this.#folders = folders;
    secureSession(session.defaultSession, readPage(BUILT_PAGE_FOLDER));
    this.#window = createWindow((message) => log(folders.dataFolder, message));
    saveDownloads(session.defaultSession, this.#window, folders, (message) => this.#tell({ type: 'problem', message }));
    this.#service = new Service({
      ...folders,
      kind: 'desktop',
      choosePath: (choice) => choosePath(this.#window, folders.projectsFolder, choice),
    });
    this.#connection = this.#connect();

    const { webContents } = this.#window;
    const pass = (request: unknown): void => this.#connection.receive(request);
    let receive = joinPieces(pass);
    const startAfresh = (): void => {
      receive = joinPieces(pass);
      this.#connection.close();
      this.#connection = this.#connect();
    };
    webContents.on('did-navigate', startAfresh);
    webContents.on('render-process-gone', startAfresh);
    ipcMain.on(CHANNEL, (event, piece: unknown) => {
      if (comesFromPage(event, webContents)) receive(piece);
    });
  }

  async start(project: string | undefined): Promise<void> {
    await (project === undefined ? this.#updateMenu() : this.openProject(project));
    await this.#window.loadURL(PAGE_URL);
  }

  comeForward(): void {
    if (this.#window.isDestroyed()) return;
    if (this.#window.isMinimized()) this.#window.restore();
    this.#window.focus();
  }

  async openProject(path: string): Promise<void> {
    try {
      await this.#service.call('project.open', { path });
      this.#tell({ type: 'project-opened' });
    } catch (error) {
      // Not awaited, so that the page loads behind the question.
      void this.#offerWayRound(path, error);
    }
    await this.#updateMenu();
  }

  close(): Promise<void> {
    this.#connection.close();
    return this.#service.close();
  }

  async #offerWayRound(path: string, error: unknown): Promise<void> {
    const wayRound = await findWayRound(this.#service, path, error);
    if (!(await showOpenFailure(this.#window, error, wayRound))) return;
    try {
      await wayRound?.take();
      this.#tell({ type: 'project-opened' });
      await this.#updateMenu();
    } catch (laterError) {
      await showOpenFailure(this.#window, laterError);
    }
  }

  #connect(): Connection {
    return new Connection(
      this.#service,
      (reply) => this.#send(reply),
      () => void this.#updateMenu(),
    );
  }

  #send(reply: Reply): void {
    if (this.#window.isDestroyed()) return;
    for (const piece of piecesOf(reply)) this.#window.webContents.send(CHANNEL, piece);
  }

  #tell(event: HostEvent): void {
    this.#send({ type: 'event', event });
  }

  async #updateMenu(): Promise<void> {
    // The service has logged any fault, and a project whose drive has gone must still be closable.
    const current = await this.#service.call('project.current').catch(() => undefined);
    const recent = await this.#service.call('project.recent').catch(() => []);
    const state = { hasProject: current !== null, recentPaths: recent.map(({ path }) => path) };
    if (JSON.stringify(state) === this.#menuShown) return;
    this.#menuShown = JSON.stringify(state);
    if (current && process.platform !== 'linux') app.addRecentDocument(current.path);
    showMenu(state, {
      tell: (event) => this.#tell(event),
      openProject: (path) => void this.openProject(path),
      showLog: () => shell.showItemInFolder(logFileIn(this.#folders.dataFolder)),
    });
  }
}
