import { win32 } from 'node:path';

/** Windows stops at 260 characters, and SQLite adds "-journal" to the name. */
const LONGEST_PLAIN_PATH = 250;

/** Node lifts Windows's limit on a path by itself. SQLite opens its own files, and needs the prefix that does so. */
export function pathForSqlite(path: string): string {
  const isTooLong = process.platform === 'win32' && win32.resolve(path).length > LONGEST_PLAIN_PATH;
  return isTooLong ? win32.toNamespacedPath(path) : path;
}

/** The path as the user knows it. */
export function pathFromSqlite(path: string): string {
  return path.replace(/^\\\\\?\\UNC\\/, '\\\\').replace(/^\\\\\?\\/, '');
}
