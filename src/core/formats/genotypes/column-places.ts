import type { ReadContext } from '../format.ts';
import { positionColumns, type Positions, readPositions } from '../lists/positions.ts';
import type { PlainTable } from './find-table.ts';

/** The map that labelled rows above or below the header give, where markers are columns. */
export function columnPlaces(context: ReadContext, table: PlainTable, markers: string[]): Positions {
  const { header, details, columns } = table;
  const rows = [...context.grid.head.filter(({ row }) => row < header.row), ...details];
  const labels = rows.map(({ cells }) => cells.slice(0, columns.calls[0]).findLast(Boolean) ?? '');
  const placed = positionColumns(labels);
  if (placed === null) return {};
  const under = (at: number): string[] => columns.calls.map((column) => rows[at].cells[column] ?? '');
  // A merged cell names a chromosome over its first marker only.
  let current = '';
  const chromosomes = under(placed.chromosome).map((name) => (current = name || current));
  const [first] = placed.positions;
  context.notes.state('Positions', `From row ${rows[first].row}`, `It is headed ${labels[first]}.`);
  return readPositions(context, {
    markers,
    chromosomes,
    columns: placed.positions.map((at) => ({ heading: labels[at], texts: under(at) })),
    placeOf: (marker) => ({ row: rows[first].row, column: columns.calls[marker] + 1 }),
    embedded: true,
  });
}
