import { InputError } from '../text/input-error.ts';
import type { TableRow } from '../formats/read-table.ts';
import type { Pollination } from './field-cross.ts';

export interface ExportedCross extends Pollination {
  row: number;
  female: string;
  male: string;
  /** False for an open or polycross pollination. */
  maleKnown: boolean;
}

const REQUIRED = ['crossDbId', 'femaleObsUnitDbId', 'maleObsUnitDbId'];
const TYPES = ['BIPARENTAL', 'SELF', 'OPEN', 'POLY', 'UNKNOWN'];
/** The app translates its headers, and not its types of cross. */
const IN_SPANISH = new Map(
  Object.entries({
    crossDbId: 'cruzaDbId',
    femaleObsUnitDbId: 'hembraObsUnitDbId',
    maleObsUnitDbId: 'machoObsUnitDbId',
    type: 'tipo',
    seeds: 'semillas',
    wishType: 'deseoTipo',
  }),
);
/** What the app writes where nothing was entered. */
const NOT_ENTERED = /^(|null|na|none|blank|\?)$/i;

export function readIntercrossExport(rows: readonly TableRow[], file: string): ExportedCross[] {
  const columnIn = (row: TableRow, name: string): number =>
    row.cells.findIndex((cell) =>
      [name, IN_SPANISH.get(name)].some((each) => cell.toLowerCase() === each?.toLowerCase()),
    );
  const header = rows.find((row) => REQUIRED.every((name) => columnIn(row, name) >= 0));
  if (header === undefined) {
    const wishList = rows.some((row) => columnIn(row, 'wishType') >= 0);
    throw new InputError(
      { file },
      wishList
        ? 'This is a wish list, which says nothing of what was made.'
        : `No row has the headers ${REQUIRED.join(', ')}, so this is no Intercross export.`,
      'Export the crosses from Intercross and choose that file.',
    );
  }

  const byId = new Map<string, ExportedCross>();
  for (const { row, cells } of rows.slice(rows.indexOf(header) + 1)) {
    const cell = (name: string): string => cells[columnIn(header, name)] ?? '';
    const fault = (name: string, cause: string, wayOut: string): InputError =>
      new InputError({ file, row, column: columnIn(header, name) + 1 }, cause, wayOut);
    // Intercross quotes nothing, so a comma in a person's name shifts every later cell.
    if (cells.slice(header.cells.length).some((extra) => extra !== '')) {
      throw new InputError(
        { file, row },
        'The row has more cells than the header.',
        'Remove the comma from a name in it.',
      );
    }
    const [id, female, male] = REQUIRED.map(cell);
    const [type, seeds] = [cell('type').toUpperCase(), cell('seeds')];
    const blank = REQUIRED.slice(0, 2).find((name) => cell(name) === '');
    if (blank !== undefined)
      throw fault(blank, `${header.cells[columnIn(header, blank)]} is empty.`, 'Fill it in or remove the row.');
    if (type !== '' && !TYPES.includes(type)) {
      throw fault('type', `"${cell('type')}" is no type of cross.`, `Write one of ${TYPES.join(', ')}.`);
    }
    if (!NOT_ENTERED.test(seeds) && !/^\d{1,6}(\.0+)?$/.test(seeds)) {
      throw fault('seeds', `"${seeds}" is no count of seeds.`, 'Write a whole number, or leave the cell empty.');
    }
    const cross: ExportedCross = {
      id,
      row,
      female,
      male: type === 'SELF' && NOT_ENTERED.test(male) ? female : male,
      maleKnown: type === 'SELF' || (type !== 'OPEN' && type !== 'POLY' && male !== ''),
      seeds: NOT_ENTERED.test(seeds) ? null : Number(seeds),
      timestamp: cell('timestamp'),
    };
    const earlier = byId.get(id);
    if (earlier && (['female', 'male', 'seeds'] as const).some((part) => earlier[part] !== cross[part])) {
      throw fault(
        'crossDbId',
        `"${id}" is also in row ${earlier.row}, with other parents or seeds.`,
        'Keep one of the two.',
      );
    }
    byId.set(id, earlier ?? cross);
  }
  return [...byId.values()];
}
