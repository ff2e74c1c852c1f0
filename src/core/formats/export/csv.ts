import { type Cell, guardText, type Table } from './table.ts';

export function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null || Number.isNaN(cell) ? '' : String(cell);
  const text = guardText(cell);
  return /[",;\t\r\n]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** For standard output. */
export function csvText(table: Table): string {
  return [table.header, ...table.rows].map((row) => `${row.map(csvField).join(',')}\n`).join('');
}

/** For a file. Excel reads UTF-8 only after a byte-order mark, which other programs dislike, so ASCII gets none. */
export function writeCsv(table: Table): Uint8Array {
  const text = csvText(table);
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);
}
