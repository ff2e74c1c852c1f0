// What `npm start` and `npm test` do first. It runs before anything is installed, on whatever Node is there.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findNode, OLDEST_NODE } from '../bin/find-node.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const BUILD_INPUTS = ['src', 'docs', 'resources', 'package.json', 'package-lock.json', 'electron.vite.config.ts'];
const LAST_BUILT = join(ROOT, 'out', 'renderer', 'index.html');

/** @type {(...path: string[]) => any} */
const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

/** Runs npm with its output on standard error. @type {(folder: string, ...args: string[]) => void} */
export function npmIn(folder, ...args) {
  // `npm install --global` of a git address hands its settings down, and they would send the packages elsewhere.
  const local = ['--global=false', '--location=project', '--prefix', folder, '--dry-run=false'];
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  const env = { ...process.env, CROSSWISE_SETTING_UP: '1' };
  const cli = process.env.npm_execpath;
  if (cli === undefined) throw new Error('Run this through npm.');
  const { status } = spawnSync(process.execPath, [cli, ...quiet, ...args, ...local], {
    cwd: folder,
    env,
    stdio: ['ignore', 2, 2],
  });
  if (status === 0) return;
  console.error(`error: \`npm ${args.join(' ')}\` failed; see above.`);
  process.exit(status ?? 1);
}

/** @returns {boolean} */
function isInstalled() {
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  return names.every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(join(ROOT, folder, 'package.json')) &&
      readJson(folder, 'package.json').version === packages[folder].version
    );
  });
}

/** @type {(path: string) => number} */
function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/** Installs and builds whatever is missing or out of date. @returns {void} */
export function setUp() {
  if (!isInstalled()) {
    console.error('Installing packages…');
    // `ci` empties node_modules, which on Windows fails while the Node in there runs this script.
    const verb = existsSync(join(ROOT, 'node_modules')) ? 'install' : 'ci';
    // Saving would drop the lock file's `gypfile: false`, without which npm looks for Python and a compiler.
    npmIn(ROOT, verb, '--include=dev', '--no-save');
  }
  // The node package is optional, since its binary is not published for every system.
  if (findNode() === undefined) {
    console.error(
      `error: Crosswise needs Node ${OLDEST_NODE} or newer, and npm could not fetch it for this system. Install it from nodejs.org.`,
    );
    process.exit(1);
  }
  if (BUILD_INPUTS.some((name) => lastChange(join(ROOT, name)) >= lastChange(LAST_BUILT))) {
    console.error('Building…');
    npmIn(ROOT, 'run', 'build', '--silent');
  }
}
