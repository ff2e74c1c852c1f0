import type { Place } from '../../text/input-error.ts';
import type { ReadContext } from '../format.ts';
import { type Positions, readPositions } from '../lists/positions.ts';
import type { PlainTable } from './find-table.ts';
import { placeColumnsOf, placesOf } from './row-places.ts';

/** The map that labelled rows above or below the header give, where markers are columns. */
export function columnPlaces(context: ReadContext, table: PlainTable, markers: string[]): Positions {
  const { header, details, columns } = table;
  const rows = [...context.grid.head.filter(({ row }) => row < header.row), ...details];
  const labels = rows.map(({ cells }) => cells.slice(0, columns.calls[0]).findLast(Boolean) ?? '');
  const placed = placeColumnsOf(labels);
  if (placed === null) return {};
  const [merged, ...positions] = placed.columns.map((at) =>
    columns.calls.map((column) => rows[at].cells[column] ?? ''),
  );
  // A merged cell names a chromosome over its first marker only.
  let current = '';
  const chromosomes = merged.map((name) => (current = name || current));
  const { row } = rows[placed.columns[1]];
  const placeOf = (marker: number): Place => ({ row, column: columns.calls[marker] + 1 });
  context.notes.state('Map', `From row ${row}`, `It is headed ${placed.headings[1]}.`);
  const places = placesOf(context, placed, [chromosomes, ...positions], placeOf);
  return readPositions(context, { ...places, markers, placeOf, embedded: true });
}
