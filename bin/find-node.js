import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';

/** On older ones the SQLite binding crashes the process instead of failing. */
export const OLDEST_NODE = 24;

const NODE_FILE = process.platform === 'win32' ? 'node.exe' : 'node';

/** @type {(version: string) => boolean} */
export const isNewEnough = (version) => parseInt(version.replace(/^v/, ''), 10) >= OLDEST_NODE;

/** @returns {string | undefined} */
function installedWithCrosswise() {
  try {
    const path = join(dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin', NODE_FILE);
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** @returns {string | undefined} */
function onSearchPath() {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => folder !== '')
    .map((folder) => join(folder, NODE_FILE))
    .find((path) => existsSync(path) && isNewEnough(spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout ?? ''));
}

/** @returns {string | undefined} The path of a Node that is new enough. */
export function findNode() {
  return isNewEnough(process.version) ? process.execPath : (installedWithCrosswise() ?? onSearchPath());
}
