import readXlsxFile from 'read-excel-file/universal';
import { damagedArchive } from './archives.ts';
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

/** Every sheet as text, so that one set of readers serves both. */
export async function sheetsOf(file: string, bytes: Uint8Array): Promise<SheetText[]> {
  const sheets = await readXlsxFile(bytes.slice().buffer, { parseNumber: numberText }).catch(() => {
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
