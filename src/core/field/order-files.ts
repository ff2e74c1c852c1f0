/** An order as the files that go to the lab. */
import type { OrderedMarker } from '../advice/orders/line-tests.ts';
import { PLATE_ROWS, type Well, wellName } from '../advice/orders/plates.ts';
import { WELLS_PER_PLATE } from '../advice/orders/prices.ts';
import type { Table } from '../formats/export/table.ts';
import { writeXlsx } from '../formats/export/xlsx.ts';
import { InputError } from '../text/input-error.ts';
import { csvFile, type FieldFile } from './field-files.ts';

export const ORDER_FILES = ['workbook', 'samples-csv', 'markers-csv', 'markers-xlsx'] as const;
export type OrderFileKind = (typeof ORDER_FILES)[number];

export function wellTable(wells: Well[]): Table {
  return {
    header: ['id', 'plate', 'well', 'content'],
    rows: wells.map(({ id, plate, well, content }) => [id, plate, well, content]),
  };
}

function markerTable(markers: OrderedMarker[]): Table {
  return {
    header: ['marker', 'chromosome', 'cM', 'role'],
    rows: markers.map(({ marker, chromosome, positionCm, role }) => [
      marker,
      chromosome,
      positionCm === null ? null : +positionCm.toFixed(4),
      role,
    ]),
  };
}

/** The plates as they lie on the bench, one below the other. */
function plateTable(wells: Well[]): Table {
  const columns = Array.from({ length: WELLS_PER_PLATE / PLATE_ROWS.length }, (_, column) => column);
  return {
    header: ['plate', 'row', ...columns.map((column) => String(column + 1))],
    rows: [...Map.groupBy(wells, ({ plate }) => plate)].flatMap(([plate, own]) => {
      const idAt = new Map(own.map(({ well, id }) => [well, id]));
      return [...PLATE_ROWS].map((letter, row) => [
        plate,
        letter,
        ...columns.map((column) => idAt.get(wellName(column * PLATE_ROWS.length + row)) ?? null),
      ]);
    }),
  };
}

export async function writeOrderFile(kind: OrderFileKind, wells: Well[], markers: OrderedMarker[]): Promise<FieldFile> {
  if (wells.length === 0) throw new InputError({}, 'There is nothing to send to the lab.', 'Go on to the crosses.');
  if (kind === 'samples-csv') return csvFile(wellTable(wells));
  if (kind === 'markers-csv') return csvFile(markerTable(markers));
  const ofMarkers = { name: 'Markers', ...markerTable(markers) };
  const all = [{ name: 'Samples', ...wellTable(wells) }, ofMarkers, { name: 'Plates', ...plateTable(wells) }];
  return { bytes: await writeXlsx(kind === 'workbook' ? all : [ofMarkers]), warnings: [] };
}
