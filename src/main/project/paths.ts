import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/text/input-error.ts';
import { withProjectExtension } from '../project-name.ts';

/** What any of the three systems forbids, since a project travels between them. */
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}]/gu;
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const LONGEST_NAME_BYTES = 180;

export function withExtension(path: string): string {
  return resolve(withProjectExtension(path));
}

export function pathForName(folder: string, name: string): string {
  const forbidden = name.match(FORBIDDEN)?.[0];
  if (forbidden !== undefined) {
    throw new InputError({}, `A project's name is its file's name, which cannot hold ${forbidden}.`, 'Leave that out.');
  }
  if (RESERVED.test(name) || name.startsWith('.') || Buffer.byteLength(name) > LONGEST_NAME_BYTES) {
    throw new InputError({}, `"${name}" cannot be a file's name on every system.`, 'Choose another, or a shorter one.');
  }
  return withExtension(join(folder, name));
}

/** A name from the user's data as the name of a file. */
export function asFileName(name: string): string {
  const plain = name.replace(FORBIDDEN, '_').replace(/^\.|[. ]$/g, '_');
  const short = [...plain].slice(-LONGEST_NAME_BYTES / 3).join('');
  return RESERVED.test(short) ? `_${short}` : short;
}

/** The name itself, or else the first of "Name 2", "Name 3" and so on that is not taken. */
export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name} ${number}`;
  return free;
}

export function unusedPath(folder: string, name: string): string {
  const pathOf = (each: string): string => withExtension(join(folder, each));
  return pathOf(unusedName(name, (each) => existsSync(pathOf(each))));
}
