import type { Well } from '../advice/orders/plates.ts';
import { listNames } from '../text/names.ts';
import { InputError } from '../text/input-error.ts';
import { csvText, writeCsv } from '../formats/export/csv.ts';
import { guardText, type Table } from '../formats/export/table.ts';
import { writeXlsx } from '../formats/export/xlsx.ts';
import type { FieldCross, FieldFileKind } from './field-cross.ts';
import { crossesTable, fieldBookTable, sampleTable } from './lists.ts';
import { writeWishList } from './wish-list.ts';

export interface FieldFile {
  bytes: Uint8Array;
  /** Where the format could not hold a name as it is. */
  warnings: string[];
}

const ENDINGS: Record<FieldFileKind, string> = {
  'crosses-csv': 'crosses.csv',
  'crosses-xlsx': 'crosses.xlsx',
  'wish-list': 'wish-list.csv',
  'wish-list-es': 'wish-list-es.csv',
  'field-book': 'field-book.csv',
  'samples-csv': 'samples.csv',
  'samples-xlsx': 'samples.xlsx',
};

/** Free of the characters that Field Book, or any file system, refuses. */
export function fieldFileName(kind: FieldFileKind, project: string, season: string): string {
  return `${project}-${season}-${ENDINGS[kind]}`.replace(/[^\p{L}\p{N}._-]+/gu, '_').replace(/^[._-]+/, '');
}

/** Text that a spreadsheet turns into another number or a date: 007, 1.10, 1E5, 3-10, 3/10, SEP2. */
const RESPELLED =
  /^(0\d+|\d+\.\d*0|\d+e\d+|\d{12,}|\d{1,4}([-/]\d{1,4}){1,2}|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-?\d{1,2})$/i;

/** A warning that names the cells which `fit`, if there are any. */
function warningOn({ rows }: Table, fit: (text: string) => boolean, words: (names: string) => string): string[] {
  const found = new Set(rows.flat().filter((cell) => typeof cell === 'string' && fit(cell)));
  return found.size === 0 ? [] : [words(listNames([...found].map((name) => `"${name}"`)))];
}

function apostropheWarning(table: Table): string[] {
  return warningOn(
    table,
    (text) => guardText(text) !== text,
    (names) => `An apostrophe stands before ${names}, which a spreadsheet would otherwise take for a formula.`,
  );
}

export function csvFile(table: Table): FieldFile {
  const respelled = warningOn(
    table,
    (text) => RESPELLED.test(text),
    (names) => `A spreadsheet may turn ${names} into a number or a date. The xlsx file keeps them as text.`,
  );
  return { bytes: writeCsv(table), warnings: [...apostropheWarning(table), ...respelled] };
}

/** With no byte-order mark, which could become part of the first header. */
function fieldBookFile(table: Table): FieldFile {
  return { bytes: new TextEncoder().encode(csvText(table)), warnings: apostropheWarning(table) };
}

function withPlants(table: Table): Table {
  if (table.rows.length > 0) return table;
  throw new InputError(
    {},
    'No cross has plants to grow.',
    'Give the number of plants for a cross that has not failed.',
  );
}

/** One of the files that take a season's crosses to the field or their progeny to the lab. */
export async function writeFieldFile(
  kind: FieldFileKind,
  crosses: readonly FieldCross[],
  projectTag: string,
  wells?: Well[],
): Promise<FieldFile> {
  switch (kind) {
    case 'crosses-csv':
      return csvFile(crossesTable(crosses));
    case 'crosses-xlsx':
      return { bytes: await writeXlsx([{ name: 'Crosses', ...crossesTable(crosses) }]), warnings: [] };
    case 'wish-list':
      return writeWishList(crosses, 'en');
    case 'wish-list-es':
      return writeWishList(crosses, 'es');
    case 'field-book':
      return fieldBookFile(withPlants(fieldBookTable(crosses, projectTag)));
    case 'samples-csv':
      return csvFile(withPlants(sampleTable(crosses, wells)));
    case 'samples-xlsx':
      return {
        bytes: await writeXlsx([{ name: 'Samples', ...withPlants(sampleTable(crosses, wells)) }]),
        warnings: [],
      };
  }
}
