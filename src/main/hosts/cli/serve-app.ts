import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../core/text/input-error.ts';
import { type LoopbackHost, startLoopbackHost } from '../browser/server.ts';
import { BUILT_PAGE_FOLDER, readPage } from '../page/page-files.ts';
import { userFolders } from '../../service/environment.ts';
import { Service } from '../../service/service.ts';
import { tell } from './messages.ts';
import { print } from './output.ts';

/** A browser keeps a page's preferences by port, so the same one is taken whenever it is free. */
const USUAL_PORT = 41_728;

export interface ServeOptions {
  project?: string;
  port?: number;
  onReady?: (host: LoopbackHost) => void;
}

function untilStopped(): Promise<void> {
  return new Promise((stop) => {
    // Not `once`: a terminal's Ctrl+C arrives twice, the second time through the launcher.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
  });
}

async function startOn(port: number | undefined, service: Service): Promise<LoopbackHost> {
  try {
    return await startLoopbackHost(service, readPage(BUILT_PAGE_FOLDER), port === undefined ? [USUAL_PORT, 0] : [port]);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (port === undefined || (code !== 'EADDRINUSE' && code !== 'EACCES')) throw error;
    throw new InputError({}, `Port ${port} is taken or not allowed.`, 'Give another, or leave out --port.');
  }
}

/** Runs the loopback host until the user stops it. */
export async function serveApp({ project, port, onReady }: ServeOptions): Promise<void> {
  if (!existsSync(join(BUILT_PAGE_FOLDER, 'assets'))) {
    throw new InputError({}, 'The page has not been built.', 'Run `npm start`.');
  }
  const service = new Service({ kind: 'browser', ...userFolders() });
  try {
    if (project !== undefined) await service.dispatch('project.open', { path: resolve(project) });
    const host = await startOn(port, service);
    const stopped = untilStopped();
    tell('Crosswise is running, for this computer only. Open this address in a browser; Ctrl+C stops it.');
    print(`${host.url}\n`);
    onReady?.(host);
    await stopped;
    await host.close();
  } finally {
    await service.close();
  }
}
