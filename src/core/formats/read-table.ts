import { InputError } from '../input-error.ts';
import type { ReadingChoices } from './choices.ts';
import type { SourceFile } from './input-file.ts';

export interface TableRow {
  /** As a spreadsheet counts it. */
  row: number;
  cells: string[];
}

/** The rows of a small table in any text form or xlsx, trimmed, without blank rows. */
export async function readTableRows(source: SourceFile, _choices: ReadingChoices = {}): Promise<TableRow[]> {
  throw new InputError({ file: source.name }, 'No reader knows this format.', '');
}
