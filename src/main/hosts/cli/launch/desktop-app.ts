import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../../../service/log.ts';
import { findElectronBinary } from './electron-package.ts';

const DOWNLOAD_LIMIT_MS = 10 * 60_000;
/** Where the download is blocked, it should not hold up every start. */
const DOWNLOAD_RETRY_MS = 24 * 3_600_000;
/** An Electron that fails sooner than this never got going: a missing library, or a sandbox that is not allowed. */
const START_UP_MS = 15_000;

export interface DesktopLaunch {
  electronPackage: string | undefined;
  /** The app's folder, then any project. */
  args: string[];
  dataFolder: string;
  mayDownload: boolean;
  tell: (message: string) => void;
}

export type DesktopOutcome = { exitCode: number } | { unavailable: string };

function download(electronPackage: string, { dataFolder, tell }: DesktopLaunch): void {
  const failedBefore = join(dataFolder, 'electron-download-failed');
  if (Date.now() - (statSync(failedBefore, { throwIfNoEntry: false })?.mtimeMs ?? 0) < DOWNLOAD_RETRY_MS) return;
  tell('Downloading Electron, once. (--browser does without it.)');
  const { status, stderr } = spawnSync(process.execPath, [join(electronPackage, 'install.js')], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  if (status === 0) return;
  log(dataFolder, `Electron could not be downloaded: ${stderr}`);
  mkdirSync(dataFolder, { recursive: true });
  writeFileSync(failedBefore, '');
}

async function runToEnd(binary: string, { args, dataFolder }: DesktopLaunch): Promise<DesktopOutcome> {
  const startedAt = Date.now();
  // Editors built on Electron leave this set in their terminals, and it would turn ours into a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let complaints = '';
  let stopped = false;
  child.stderr.on('data', (text: Buffer) => (complaints = `${complaints}${text}`.slice(-4000)));
  const stop = (): void => {
    stopped = true;
    child.kill();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const [exitCode] = await once(child, 'close').catch((error: Error) => [(complaints = error.message)]);
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (exitCode === 0 || stopped) return { exitCode: 0 };
  log(dataFolder, `Electron ended with ${exitCode}: ${complaints}`);
  return Date.now() - startedAt < START_UP_MS ? { unavailable: 'Electron could not start' } : { exitCode: 1 };
}

/** Runs the desktop app until it quits, fetching Electron first if need be. */
export async function runDesktopApp(launch: DesktopLaunch): Promise<DesktopOutcome> {
  const { electronPackage, mayDownload } = launch;
  if (electronPackage === undefined) return { unavailable: 'Electron is not installed' };
  if (findElectronBinary(electronPackage) === undefined && mayDownload) download(electronPackage, launch);
  const binary = findElectronBinary(electronPackage);
  if (binary !== undefined) return runToEnd(binary, launch);
  return { unavailable: mayDownload ? 'Electron could not be downloaded' : 'Electron has not been downloaded' };
}
