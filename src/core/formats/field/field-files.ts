import { listNames } from '../../genome/names.ts';
import { InputError } from '../../input-error.ts';
import { writeCsv } from '../export/csv.ts';
import { guardText, type Table } from '../export/table.ts';
import { writeXlsx } from '../export/xlsx.ts';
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
  'field-book': 'field-book.csv',
  'samples-csv': 'samples.csv',
  'samples-xlsx': 'samples.xlsx',
};

/** Free of the characters that Field Book, or any file system, refuses. */
export function fieldFileName(kind: FieldFileKind, project: string, season: string): string {
  return `${project}-${season}-${ENDINGS[kind]}`.replace(/[^\p{L}\p{N}._-]+/gu, '_').replace(/^[._-]+/, '');
}

function csvFile(table: Table): FieldFile {
  const guarded = table.rows
    .flat()
    .filter((cell): cell is string => typeof cell === 'string' && guardText(cell) !== cell);
  const names = listNames([...new Set(guarded)].map((name) => `"${name}"`));
  return {
    bytes: writeCsv(table),
    warnings:
      guarded.length === 0
        ? []
        : [`An apostrophe stands before ${names}, which a spreadsheet would otherwise take for a formula.`],
  };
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
): Promise<FieldFile> {
  switch (kind) {
    case 'crosses-csv':
      return csvFile(crossesTable(crosses));
    case 'crosses-xlsx':
      return { bytes: await writeXlsx([{ name: 'Crosses', ...crossesTable(crosses) }]), warnings: [] };
    case 'wish-list':
      return writeWishList(crosses);
    case 'field-book':
      return csvFile(withPlants(fieldBookTable(crosses, projectTag)));
    case 'samples-csv':
      return csvFile(withPlants(sampleTable(crosses)));
    case 'samples-xlsx':
      return { bytes: await writeXlsx([{ name: 'Samples', ...withPlants(sampleTable(crosses)) }]), warnings: [] };
  }
}
