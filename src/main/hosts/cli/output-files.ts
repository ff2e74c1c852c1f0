/** Every command writes its files through here: whole or not at all, and never over an input or a project. */
import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../../core/text/input-error.ts';
import { explainingFileErrors } from '../../project/file-faults.ts';
import { checkOutput, destinationOf, isStream, type Output, writeOutputs } from '../../project/write-outputs.ts';
import { pathsRead } from './paths-read.ts';

type Paths = (string | undefined)[];

/** The same for all of one file's names: through a link, or in another letter case where the disk ignores case. */
function identityOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  // Some network drives give every file the number 0.
  if (stats !== undefined && stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
  const destination = destinationOf(path);
  return ['win32', 'darwin'].includes(process.platform) ? destination.normalize().toLowerCase() : destination;
}

/** Saving makes these checks too. A command calls this first, so that a bad name is refused before the long work. */
export function refuseToOverwrite(inputs: Paths, outputs: Paths): void {
  for (const path of inputs) if (path !== undefined) pathsRead.add(path);
  const taken = new Map([...pathsRead].filter(existsSync).map((path) => [identityOf(path), path]));
  for (const path of outputs) {
    if (path === undefined || explainingFileErrors(path, () => isStream(path))) continue;
    const identity = explainingFileErrors(path, () => identityOf(path));
    const other = taken.get(identity);
    if (other !== undefined) {
      const cause = `This command already reads or writes this file${other === path ? '' : `, as ${other}`}.`;
      throw new InputError({ file: path }, cause, 'Write to another name.');
    }
    checkOutput(path, true);
    taken.set(identity, path);
  }
}

/** Files that belong together are saved all or none. An earlier output is replaced, unless `replace` is false. */
export function saveFiles(outputs: Output[], { replace = true } = {}): void {
  if (replace)
    refuseToOverwrite(
      [],
      outputs.map(({ path }) => path),
    );
  writeOutputs(outputs, replace);
}

export function saveFile(path: string, bytes: Uint8Array, options?: { replace?: boolean }): void {
  saveFiles([{ path, bytes }], options);
}
