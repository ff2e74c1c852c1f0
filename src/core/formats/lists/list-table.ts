import type { ReadContext } from '../format.ts';
import { chosenHeader, noteRowsAbove } from '../genotypes/table-header.ts';
import type { Row } from '../text/grid.ts';
import { filledCount, isRemark, isTotals, raggedRow, rowsAfter, sampleBelow, widthOf } from '../text/rows.ts';
import { statedUnit } from './map-unit.ts';

const HEADER_SEARCH_ROWS = 40;
const UNIT = /^[([]?(|-|cm|m|morgans?|bp|mbp?|units?|text|name|number|id|%)[)\]]?$/i;

/** The first row whose headings make sense to `columnsOf`, and the sense that they make. */
export function findListHeader<Columns>(
  context: ReadContext,
  columnsOf: (headings: string[], header: Row) => Columns | null,
): { header: Row; columns: Columns } | null {
  const stated = chosenHeader(context);
  for (const header of stated === undefined ? context.grid.head.slice(0, HEADER_SEARCH_ROWS) : [stated]) {
    const columns = columnsOf(header.cells.slice(0, 100), header);
    if (columns !== null) return { header, columns };
  }
  return null;
}

/** Whether a column only counts the rows. */
export function areNumbered(rows: Row[], column: number): boolean {
  return rows.every(({ cells }, row) => cells[column] === String(row + 1));
}

const givesUnits = ({ cells }: Row): boolean => cells.every((cell) => UNIT.test(cell) || /^[([].*[)\]]$/.test(cell));

/** A column's heading, with the unit that a row below the header gives it. */
export function headingWithUnit({ grid }: ReadContext, header: Row, column: number): string {
  const [heading = '', [below]] = [header.cells[column], sampleBelow(grid, header)];
  const hasUnit = below !== undefined && givesUnits(below) && statedUnit(heading) === undefined;
  return hasUnit ? `${heading} ${below.cells[column] ?? ''}`.trim() : heading;
}

/** The rows of a list, each as long as the header, without remarks, a row of units, repeated headers or totals. */
export function listRows(context: ReadContext, header: Row): Row[] {
  const { grid, notes } = context;
  noteRowsAbove(context, header);
  const width = widthOf(header.cells);
  const rows = rowsAfter(grid, header).filter(
    ({ cells }) => !isRemark(cells) && cells.some((cell, column) => cell !== header.cells[column]),
  );
  const isUnits = rows.length > 1 && givesUnits(rows[0]);
  const endsInTotals = rows.length > 1 && isTotals(rows[rows.length - 1].cells);
  if (isUnits) notes.state('Left out', `Row ${rows.shift()?.row}`, 'It gives units.');
  if (endsInTotals) notes.state('Left out', `Row ${rows.pop()?.row}`, 'It gives totals.');
  if (rows.length === 0)
    throw grid.error(
      { row: header.row },
      'There is a header, but no rows follow it.',
      'Fill them in, or export the file again.',
    );
  return rows.map((row) => {
    const isCut =
      grid.isCutOff(row) &&
      row.cells.length < width &&
      rows.length > 1 &&
      rows.every((other) => other === row || other.cells.length >= width);
    const splitsNumber =
      grid.separator === ',' &&
      row.cells.length > width &&
      /^\d+,\d+$/.test(row.cells.slice(width - 1, width + 1).join());
    if (widthOf(row.cells) > header.cells.length || isCut || splitsNumber)
      throw raggedRow(grid, row, row.cells.length, width);
    return row.cells.length < width ? { ...row, cells: header.cells.map((_, column) => row.cells[column] ?? '') } : row;
  });
}

/** Without remarks and titles, or the headings that PLINK skips as a comment. */
export function headerlessRows(rows: Row[]): Row[] {
  const kept = rows.filter(({ cells }) => !isRemark(cells) && !/^#FID\b/i.test(cells[0]));
  return kept.slice(
    Math.max(
      0,
      kept.findIndex(({ cells }) => filledCount(cells) > 1),
    ),
  );
}

export function noteUnusedColumns({ notes }: ReadContext, header: Row, used: number[]): void {
  notes.leaveOut(header.cells.filter((heading, column) => heading !== '' && !used.includes(column)));
}
