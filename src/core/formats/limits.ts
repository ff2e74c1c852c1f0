import { InputError } from '../text/input-error.ts';
import { formatCount } from '../text/numbers.ts';

export const LIMITS = {
  plants: 20_000,
  markers: 200_000,
  calls: 200_000_000,
  /** Of a text file, after unpacking. */
  bytes: 1_500_000_000,
  /** Of the XML inside a workbook, which is far bulkier in memory than text. */
  workbookBytes: 200_000_000,
  /** Of the rectangles that a workbook's sheets span, empty cells included. */
  workbookCells: 50_000_000,
  /** Different spellings of calls in one file. */
  distinctCalls: 60_000,
  /** Rows of a map, a pedigree or another plain list. */
  listRows: 2_000_000,
} as const;

export function pastLimit(file: string, limit: number, what: string, hint: string = ''): InputError {
  return new InputError(
    { file },
    `It holds more than ${formatCount(limit)} ${what}, which is the most that Crosswise reads.`,
    `Import the plants and markers that this programme needs, or split the file.${hint}`,
  );
}

export function checkFileSize(file: string, bytes: number): void {
  if (bytes > LIMITS.bytes) throw pastLimit(file, LIMITS.bytes / 1e6, 'MB');
}

export function checkTableSize(file: string, plants: number, markers: number): void {
  if (plants > LIMITS.plants)
    throw pastLimit(file, LIMITS.plants, 'plants', ' If these are markers, choose the other layout.');
  if (markers > LIMITS.markers) throw pastLimit(file, LIMITS.markers, 'markers');
  if (plants * markers > LIMITS.calls) throw pastLimit(file, LIMITS.calls, 'calls');
}
