import { InputError } from '../../text/input-error.ts';
import { listNames, nameResolver } from '../../text/names.ts';
import type { OnProgress } from '../../text/progress.ts';
import { ALL_SHEETS, type ReadingChoices } from '../choices.ts';
import type { SourceFile } from '../input-file.ts';
import { Decoder } from './decoder.ts';
import { Grid } from './grid.ts';
import { detectSeparator } from './separator.ts';
import { unpack } from './unpack.ts';
import type { SheetText } from './workbook.ts';

export interface OpenedFile {
  /** The text, or the sheets that are not empty, or the chosen sheet. At least one. */
  tables: { grid: Grid; firstDate: SheetText['firstDate'] }[];
  sheetNames: string[];
  /** Of all the sheets that are not empty, whichever is chosen. */
  grids: Grid[];
}

export async function openFile(
  source: SourceFile,
  choices: ReadingChoices,
  onProgress: OnProgress,
): Promise<OpenedFile> {
  const file = source.name;
  const { bytes, isWorkbook, isUnicode } = await unpack(source, onProgress);
  const decoder = new Decoder(isUnicode ? undefined : choices.encoding);
  const sheets = isWorkbook ? await (await import('./workbook.ts')).sheetsOf(file, bytes) : [];
  const all = isWorkbook
    ? sheets.map(({ name, bytes, firstDate }) => ({
        grid: new Grid(bytes, { file, sheet: name }, '\t', decoder),
        firstDate,
      }))
    : [{ grid: new Grid(bytes, { file }, detectSeparator(bytes), decoder), firstDate: null }];
  const tables = all.filter(({ grid }) => grid.head.length > 0);
  if (tables.length === 0) throw new InputError({ file }, 'The file is empty.', 'Export or copy it again.');
  const sheetNames = tables.flatMap(({ grid }) => grid.place.sheet ?? []);
  const grids = isWorkbook ? tables.map(({ grid }) => grid) : [];
  if (!isWorkbook || !choices.sheet) return { tables, sheetNames, grids };
  const sheet = nameResolver(sheetNames)(choices.sheet);
  if (sheet === undefined && choices.sheet === ALL_SHEETS) return { tables, sheetNames, grids };
  if (sheet === undefined) {
    throw new InputError(
      { file },
      `It has no filled sheet named ${choices.sheet}.`,
      `Choose among ${listNames(sheetNames)}.`,
    );
  }
  return { tables: tables.filter(({ grid }) => grid.place.sheet === sheet), sheetNames, grids };
}
