import { type Command, Option } from 'commander';
import { csvText } from '../../../core/formats/export/csv.ts';
import type { Cell, Table } from '../../../core/formats/export/table.ts';
import { clearProgress, printable } from './messages.ts';

const SIGNIFICANT_DIGITS = 4;

export interface FormatOptions {
  json?: boolean;
  csv?: boolean;
}

export interface Result {
  /** The one object of `--json`. A number that is not finite comes out as null. */
  json: object;
  /** Unrounded for `--csv`, and aligned and rounded for a reader. */
  table: Table;
  /** For a reader, in place of the table alone; `alignedText` lays out any tables in it. */
  text?: string;
}

export function addFormatOptions(command: Command): Command {
  return command
    .addOption(new Option('--json', 'print one JSON object').conflicts('csv'))
    .option('--csv', 'print comma-separated values');
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'number') return printable(cell ?? '').replaceAll('\n', ' ');
  if (Number.isInteger(cell) || !Number.isFinite(cell)) return String(cell);
  if (Math.abs(cell) >= 10 ** (SIGNIFICANT_DIGITS - 1)) return cell.toFixed(0);
  return Math.abs(cell) < 1e-3 ? cell.toExponential(SIGNIFICANT_DIGITS - 1) : cell.toPrecision(SIGNIFICANT_DIGITS);
}

/** Columns of numbers are aligned right, and the others left. */
export function alignedText({ header, rows }: Table): string {
  const lines = [header, ...rows].map((row) => row.map(cellText));
  const widths = header.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0));
  const numeric = header.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const pad = (text: string, column: number): string =>
    numeric[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return lines.map((line) => `${line.map(pad).join('  ').trimEnd()}\n`).join('');
}

/** Writes to standard output as it is. */
export function print(output: string | Uint8Array): void {
  clearProgress();
  process.stdout.write(output);
}

export function printResult({ json, table, text }: Result, format: FormatOptions): void {
  if (format.json) print(`${JSON.stringify(json)}\n`);
  else if (format.csv) print(csvText(table));
  else print(text === undefined ? alignedText(table) : `${printable(text).trimEnd()}\n`);
}
