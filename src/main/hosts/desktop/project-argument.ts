import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isProjectName } from '../../project-name.ts';

/** The project among a program's arguments. A file manager on Linux may name it by a `file:` address. */
export function projectAmong(args: string[]): string | undefined {
  const given = args.findLast((text) => !text.startsWith('-') && isProjectName(text));
  if (given === undefined) return undefined;
  return given.startsWith('file:///') ? fileURLToPath(given) : resolve(given);
}
