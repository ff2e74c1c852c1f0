import { InputError } from '../input-error.ts';
import type { OnProgress } from '../progress.ts';
import type { FileKind, ReadingChoices } from './choices.ts';
import type { InputFile, Recognition, SourceFile } from './input-file.ts';

export interface ReadOptions {
  kind?: FileKind;
  choices?: ReadingChoices;
  onProgress?: OnProgress;
}

export async function recogniseFile(source: SourceFile, _options: ReadOptions = {}): Promise<Recognition> {
  throw new InputError({ file: source.name }, 'No reader knows this format.', '');
}

export async function readInputFile(source: SourceFile, _options: ReadOptions = {}): Promise<InputFile> {
  throw new InputError({ file: source.name }, 'No reader knows this format.', '');
}
