// To prepare a git address, npm runs `npm install` in a passing clone, and hands `--global` down to it. That throws away
// the folder that the first npm is filling, and leaves in its place a link to the clone, which is then deleted.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { npmIn, ROOT } from './set-up.js';

/** @returns {string | undefined} That link, if this is such an install. */
export function findStrayLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (prefix === undefined || !basename(ROOT).startsWith('git-clone')) return undefined;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'crosswise');
  return existsSync(link) && realpathSync(link) === realpathSync(ROOT) ? link : undefined;
}

/** @type {(link: string) => void} */
export function replaceWithFolder(link) {
  unlinkSync(link);
  mkdirSync(link, { recursive: true });
  // Parts of packages that the first npm has unpacked through the link.
  rmSync(join(ROOT, 'node_modules'), { recursive: true, force: true, maxRetries: 5 });
}

/** Unpacks the lost packages again. The first npm then runs their scripts and adds our files. @type {(folder: string) => void} */
export function refill(folder) {
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  );
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies, optionalDependencies, peerDependencies }));
  npmIn(folder, 'install', '--ignore-scripts', '--no-package-lock', '--no-bin-links');
}
