import type { Cell as SheetCell } from 'write-excel-file/universal';
import type { Cell, Table } from './table.ts';

export interface Sheet extends Table {
  name: string;
}

const WIDEST_COLUMN = 50;

function sheetCell(cell: Cell): SheetCell {
  if (typeof cell === 'number') return Number.isFinite(cell) ? { type: Number, value: cell } : null;
  // The text format keeps `007` and `3-10` as they are when the user edits the cell.
  return cell === null || cell === '' ? null : { type: String, value: cell, format: '@' };
}

function columnWidths({ header, rows }: Table): { width: number }[] {
  return header.map((heading, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), heading.length);
    return { width: Math.min(WIDEST_COLUMN, longest + 2) };
  });
}

export async function writeXlsx(sheets: Sheet[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/universal');
  const workbook = writeXlsxFile(
    sheets.map((sheet) => ({
      sheet: sheet.name.replace(/[[\]/\\:*?]/g, ' ').slice(0, 31),
      stickyRowsCount: 1,
      columns: columnWidths(sheet),
      data: [
        sheet.header.map((value): SheetCell => ({ type: String, value, fontWeight: 'bold' })),
        ...sheet.rows.map((row) => row.map(sheetCell)),
      ],
    })),
  );
  return new Uint8Array(await (await workbook.toBlob()).arrayBuffer());
}
