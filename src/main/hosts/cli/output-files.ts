import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../core/text/input-error.ts';
import { explainingFileErrors } from '../../project/file-faults.ts';

type Paths = (string | undefined)[];

export function refuseToOverwrite(inputs: Paths, outputs: Paths): void {
  const taken = new Set(inputs.flatMap((path) => (path === undefined ? [] : resolve(path))));
  for (const path of outputs.filter((each) => each !== undefined)) {
    if (taken.has(resolve(path)))
      throw new InputError({ file: path }, 'This command already reads or writes this file.', 'Write to another name.');
    taken.add(resolve(path));
  }
}

export function saveFile(path: string, bytes: Uint8Array): void {
  explainingFileErrors(path, () => writeFileSync(path, bytes));
}
