import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import {
  EXPORT_ENTRIES,
  EXPORT_GUIDE,
  EXPORT_PARTS,
  EXPORT_TABLES,
  isExportGuide,
} from '../../../../shared/exported-project.ts';

export interface NamedPath {
  path: string;
  name: string;
}

function isExport(folder: string): boolean {
  const guide = join(folder, EXPORT_GUIDE);
  return existsSync(guide) && statSync(guide).isFile() && isExportGuide(readFileSync(guide));
}

/**
 * The files to read for the paths of a command. The folder of an export stands for its parts. If all its tables are
 * named one by one, its records come too; if only some are, they keep their order and their generations' names.
 */
export function withExportParts(paths: string[]): NamedPath[] {
  const plain = paths.map((path) => ({ path, name: basename(path) }));
  const folder = paths.flatMap((path) => [path, dirname(path), dirname(dirname(path))]).find(isExport);
  if (folder === undefined) return plain;
  const nameOf = (path: string): string => relative(resolve(folder), resolve(path)).replaceAll(sep, '/');
  const given = paths.map(nameOf);
  const parts = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => EXPORT_PARTS.test(name));
  const tables = parts.filter((name) => EXPORT_TABLES.test(name));
  const named = tables.filter((name) =>
    given.some((each) => each === '' || each === name || name.startsWith(`${each}/`)),
  );
  if (!named.some((name) => name.startsWith('calls/')) || (paths.length === 1 && given[0].endsWith('.csv')))
    return plain;
  const taken = named.length === tables.length ? parts : [EXPORT_GUIDE, ...named];
  const isOwn = (name: string): boolean => name === '' || EXPORT_ENTRIES.test(name.split('/')[0]);
  return [...taken.map((name) => ({ path: join(folder, name), name })), ...plain.filter((_, at) => !isOwn(given[at]))];
}
