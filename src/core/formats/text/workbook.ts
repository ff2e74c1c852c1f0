import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { LIMITS } from '../limits.ts';
import { damagedArchive, unzipChecked, workbookTooLarge } from './archives.ts';
import { joinChunks } from './bytes.ts';

export interface SheetText {
  name: string;
  /** Tab-separated, one record per row of the sheet. */
  bytes: Uint8Array;
  firstDate: { row: number; column: number; text: string } | null;
}

/** Excel shows 15 digits, and stores 0.1 + 0.2 with 17. */
function numberText(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '#DATE' : cell.toISOString().slice(0, 10);
  const text = String(cell ?? '');
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** What an empty row of a sheet costs, in cells. */
const CELLS_PER_ROW = 8;

/** The reader of workbooks fills the whole rectangle, so one stray cell far down and to the right costs gigabytes. */
function cellsSpanned(sheet: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of sheet.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0),
    );
  }
  return rows * Math.max(columns, CELLS_PER_ROW);
}

/** The workbook's text, checked and packed again, with errors such as #REF! as text: its reader would leave them empty. */
function prepared(file: string, bytes: Uint8Array): ArrayBuffer {
  const parts = unzipChecked(file, bytes, (name) => /\.(xml|rels)$/.test(name));
  let cells = 0;
  for (const name of Object.keys(parts).filter((each) => each.includes('sheet'))) {
    const text = new TextDecoder().decode(parts[name]);
    cells += cellsSpanned(text);
    if (text.includes(' t="e"')) parts[name] = new TextEncoder().encode(text.replaceAll(' t="e"', ' t="str"'));
  }
  if (cells > LIMITS.workbookCells)
    throw workbookTooLarge(file, `spans more than ${LIMITS.workbookCells / 1e6} million cells`);
  return zipSync(parts, { level: 0 }).buffer;
}

/** Every sheet as text, so that one set of readers serves both. */
export async function sheetsOf(file: string, bytes: Uint8Array): Promise<SheetText[]> {
  const sheets = await readXlsxFile(prepared(file, bytes), { parseNumber: numberText }).catch(() => {
    throw damagedArchive(file);
  });
  const encoder = new TextEncoder();
  return sheets.map(({ sheet, data }) => {
    const row = data.findIndex((cells) => cells.some((cell) => cell instanceof Date));
    const column = data[row]?.findIndex((cell) => cell instanceof Date);
    return {
      name: sheet,
      bytes: joinChunks(data.map((cells) => encoder.encode(`${cells.map(cellText).join('\t')}\n`))),
      firstDate: row < 0 ? null : { row: row + 1, column: column + 1, text: cellText(data[row][column]) },
    };
  });
}
