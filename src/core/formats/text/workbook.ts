import { strFromU8, strToU8, type Unzipped, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { LIMITS } from '../limits.ts';
import { damagedArchive, unzipChecked, workbookTooLarge } from './archives.ts';
import { joinChunks } from './bytes.ts';

export interface SheetFacts {
  isHidden?: boolean;
  /** The first cell that holds a date, and the first whose formula was saved without its value. */
  firstDate?: { row: number; column: number; text: string };
  firstFormula?: { row: number; column: number };
}

export interface SheetText extends SheetFacts {
  name: string;
  /** Tab-separated, one record per row of the sheet. */
  bytes: Uint8Array;
}

/** Programs that write formulas without working them out leave the value out, or empty and of no type. */
const UNWORKED_FORMULA =
  /<c( r="\w+")(?![^>]*t="str"[^>]*><f[^>]*>(?:[^<]*<\/f>)?<v)[^>]*><f[^>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g;
const NO_VALUE = '#FORMULA!';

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

/** The workbook packed again, with errors such as #REF! as text: its reader would leave them empty. */
function prepared(file: string, parts: Unzipped): ArrayBuffer {
  let cells = 0;
  for (const name of Object.keys(parts).filter((each) => each.includes('sheet'))) {
    const text = strFromU8(parts[name]);
    cells += cellsSpanned(text);
    if (!/ t="e"|<f[ >]/.test(text)) continue;
    const marked = text.replace(UNWORKED_FORMULA, `<c$1 t="str"><v>${NO_VALUE}</v></c>`);
    parts[name] = strToU8(marked.replaceAll(' t="e"', ' t="str"'));
  }
  if (cells > LIMITS.workbookCells)
    throw workbookTooLarge(file, `spans more than ${LIMITS.workbookCells / 1e6} million cells`);
  return zipSync(parts, { level: 0 }).buffer;
}

/** Every sheet as text, so that one set of readers serves both. */
export async function sheetsOf(file: string, bytes: Uint8Array): Promise<SheetText[]> {
  const parts = unzipChecked(file, bytes, (name) => /\.(xml|rels)$/.test(name));
  const tags = strFromU8(parts['xl/workbook.xml']).match(/<(\w+:)?sheet\s("[^"]*"|[^">])*>/g) ?? [];
  const sheets = await readXlsxFile(prepared(file, parts), { parseNumber: numberText }).catch(() => {
    throw damagedArchive(file);
  });
  if (sheets.some(({ data }) => data === undefined)) throw damagedArchive(file);
  const encoder = new TextEncoder();
  return sheets.map(({ sheet, data }, index) => {
    const first = (fits: (cell: unknown) => boolean): SheetFacts['firstDate'] => {
      const row = data.findIndex((cells) => cells.some(fits));
      const column = data[row]?.findIndex(fits);
      return row < 0 ? undefined : { row: row + 1, column: column + 1, text: cellText(data[row][column]) };
    };
    return {
      name: sheet,
      bytes: joinChunks(data.map((cells) => encoder.encode(`${cells.map(cellText).join('\t')}\n`))),
      isHidden: /\sstate=["'](veryH|h)idden/.test(tags[index] ?? ''),
      firstDate: first((cell) => cell instanceof Date),
      firstFormula: first((cell) => cell === NO_VALUE),
    };
  });
}
