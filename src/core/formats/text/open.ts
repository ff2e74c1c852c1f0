import { InputError } from '../../text/input-error.ts';
import type { OnProgress } from '../../text/progress.ts';
import type { SourceFile } from '../input-file.ts';
import { Grid } from './grid.ts';
import { detectSeparator } from './separator.ts';
import { unpack } from './unpack.ts';
import type { SheetFacts } from './workbook.ts';

/** A file's text, or one sheet of a workbook. */
export interface OpenedTable extends SheetFacts {
  grid: Grid;
  codePage?: string;
}

/** The tables that are not empty, hidden sheets last. At least one. */
export async function openFile(
  source: SourceFile,
  encoding?: string,
  onProgress: OnProgress = () => {},
): Promise<OpenedTable[]> {
  const file = source.name;
  const { bytes, isWorkbook, codePage } = await unpack(source, encoding, onProgress);
  const all: OpenedTable[] = isWorkbook
    ? (await (await import('./workbook.ts')).sheetsOf(file, bytes)).map(({ name, bytes, ...facts }) => ({
        grid: new Grid(bytes, { file, sheet: name }, '\t'),
        ...facts,
      }))
    : [{ grid: new Grid(bytes, { file }, detectSeparator(bytes)), codePage }];
  const tables = all.filter(({ grid }) => grid.head.length > 0);
  if (tables.length === 0) throw new InputError({ file }, 'The file is empty.', 'Export or copy it again.');
  return tables.sort((a, b) => Number(a.isHidden ?? false) - Number(b.isHidden ?? false));
}
