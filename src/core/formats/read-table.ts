import type { SourceFile } from './input-file.ts';
import { openFile } from './text/open.ts';
import { rowsAfter } from './text/rows.ts';

export interface TableRow {
  /** As a spreadsheet counts it. */
  row: number;
  cells: string[];
}

/** The rows of a small table in any text form or xlsx, trimmed, without blank rows. */
export async function readTableRows(source: SourceFile): Promise<TableRow[]> {
  const tables = await openFile(source);
  return rowsAfter(tables[0].grid).map(({ row, cells }) => ({ row, cells }));
}
