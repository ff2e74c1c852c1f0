import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { logFileIn } from '../../src/main/service/log.ts';
import type { CallArguments, CallName, CallOutput } from '../../src/shared/api/calls.ts';
import { type Downloaded, type Launch, outsideRequestsFile, type Session, STAND_IN_ORIGIN } from './session.ts';

const OWN_ADDRESS = /^(data:|blob:|crosswise:\/\/app\/|(http|ws):\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/)/;

/** The built app with a data folder of its own, the same to a spec in every host. */
export class App {
  /** Holds the app's data, and `projects`; free for a test's own files too. */
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'crosswise-e2e-')));
  readonly #startSession: (launch: Launch) => Promise<Session>;
  readonly #faults: string[] = [];
  #entriesTaken = 0;
  #session: Session | undefined;

  constructor(startSession: (launch: Launch) => Promise<Session>) {
    this.#startSession = startSession;
  }

  get page(): Page {
    return this.#session?.page as Page;
  }

  /** On the desktop only. */
  get inMain(): Session['inMain'] {
    return this.#session?.inMain;
  }

  /** Quits, if running, and starts with the same folder. Use the page that it returns from then on. */
  async restart(project?: string): Promise<Page> {
    await this.quit();
    this.#session = await this.#startSession({ folder: this.folder, project, watch: (page) => this.#watch(page) });
    return this.page;
  }

  async quit(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    await session?.quit();
  }

  /** Goes to a screen by its address, such as `crosses?plant=BC1-7`. */
  async goTo(screen: string): Promise<void> {
    await this.page.evaluate((hash) => void (location.hash = hash), `#/${screen}`);
  }

  /** Calls the API behind the window's back, to set a scene quickly. The window then refreshes. */
  call<Name extends CallName>(name: Name, ...[input]: CallArguments<Name, never>): Promise<CallOutput<Name>> {
    return this.#session!.call(name, input) as Promise<CallOutput<Name>>;
  }

  choosePath(path: string, act: () => Promise<unknown>): Promise<void> {
    return this.#session!.choosePath(path, act);
  }

  download(act: () => Promise<unknown>): Promise<Downloaded> {
    return this.#session!.download(act);
  }

  /**
   * Takes what has gone wrong so far: uncaught errors in the page, calls that failed by the app's own fault, and requests
   * to anything but the app.
   */
  takeFaults(): string[] {
    const file = outsideRequestsFile(this.folder);
    const fromService = existsSync(file) ? [`The service opened a connection: ${readFileSync(file, 'utf8')}`] : [];
    rmSync(file, { force: true });
    const log = logFileIn(this.folder);
    const entries = existsSync(log) ? readFileSync(log, 'utf8').split(/^(?=\d{4}-\d\d-\d\dT)/m) : [];
    const failedCalls = entries.slice(this.#entriesTaken).filter((entry) => /^\S+ [\w.]+ failed:/.test(entry));
    this.#entriesTaken = entries.length;
    return [...this.#faults.splice(0), ...fromService, ...failedCalls];
  }

  /** Quits, removes the folder and returns the faults. */
  async dispose(): Promise<string[]> {
    await this.quit();
    const faults = this.takeFaults();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    return faults;
  }

  async #watch(page: Page): Promise<void> {
    // A control that never appears fails its step, and does not hold a worker until the spec's own limit.
    page.setDefaultTimeout(60_000);
    const check = (url: string) => {
      if (!OWN_ADDRESS.test(url) && !url.startsWith(`${STAND_IN_ORIGIN}/`))
        this.#faults.push(`The page asked for ${url}`);
    };
    page.context().on('request', (request) => check(request.url()));
    page.on('websocket', (socket) => check(socket.url()));
    page.on('pageerror', (error) => this.#faults.push(`Uncaught in the page: ${error.stack ?? error.message}`));
    // What the policy blocks never becomes a request, but the page should not have tried.
    page.on('console', (message) => {
      if (message.type() === 'error' && /Content Security Policy/.test(message.text()))
        this.#faults.push(message.text());
    });
  }
}
