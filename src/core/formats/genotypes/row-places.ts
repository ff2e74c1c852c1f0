import type { Place } from '../../text/input-error.ts';
import type { ReadContext } from '../format.ts';
import { numbersOf, type PositionColumn, positionColumns } from '../lists/positions.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  END_HEADING,
  headingKey,
  MIDDLE_HEADING,
  START_HEADING,
} from '../text/headings.ts';

/** The columns that place a table's markers: the chromosome, and then positions or the two edges of a bin. */
export interface PlaceColumns {
  columns: number[];
  headings: string[];
  areBins: boolean;
}

export interface RowPlaces {
  chromosomes: string[];
  columns: PositionColumn[];
  /** For rows that have no name but their place. */
  names: () => string[];
}

export function placeColumnsOf(headings: string[]): PlaceColumns | null {
  const placed = positionColumns(headings);
  const [chromosome, start, end, middle] = [CHROMOSOME_HEADING, START_HEADING, END_HEADING, MIDDLE_HEADING].map(
    (each) => columnOf(headings, each),
  );
  const areBins = placed === null && start >= 0 && end >= 0;
  const columns = placed
    ? [placed.chromosome, ...placed.positions]
    : areBins
      ? [chromosome, start, end]
      : [chromosome, Math.max(start, middle)];
  return columns.includes(-1) ? null : { columns, headings: columns.map((column) => headings[column]), areBins };
}

/** `labels` are the cells of those columns. A bin lies at its middle. */
export function placesOf(
  context: ReadContext,
  { headings, areBins }: PlaceColumns,
  [chromosomes, ...labels]: string[][],
  placeOf: (row: number) => Place,
): RowPlaces {
  const hasGroups =
    areBins &&
    labels.every((texts) => texts.every((text) => /^\d{1,3}([.,]\d{3})*$/.test(text))) &&
    labels[0].some((text) => /[.,]001$/.test(text));
  const columns = labels.map((written, at) => {
    // Bins that start one past a round number are in base pairs, whatever separates their thousands.
    const texts = hasGroups ? written.map((text) => text.replace(/[.,]/g, '')) : written;
    const heading = headings[at + 1];
    const isEdge = columnOf([heading], START_HEADING, END_HEADING, MIDDLE_HEADING) === 0;
    return { heading: isEdge ? (/(cm|bp|[km]bp?)$/.exec(headingKey(heading))?.[0] ?? '') : heading, texts };
  });
  const names = (): string[] => {
    const edges = (areBins ? columns : columns.slice(-1)).map((column) => numbersOf(context, column, placeOf));
    const made = chromosomes.map((name, row) => `${name}_${edges.map((values) => values[row]).join('-')}`);
    context.notes.state(
      'Marker names',
      `Such as ${made[0]}`,
      'No column names the markers, so each is named after its place.',
    );
    return made;
  };
  if (!areBins) return { chromosomes, columns, names };
  const [starts, ends] = columns.map((column) => numbersOf(context, column, placeOf));
  const areWhole = ends.every((end) => !(end % 1 > 0)) && ends.some((end) => end > 10_000);
  const middles = starts
    .map((start, row) => (start + ends[row]) / 2)
    .map((middle) => (areWhole ? Math.floor(middle) : middle));
  context.notes.state('Positions', 'The middle of each bin', `They lie between ${headings[1]} and ${headings[2]}.`);
  // Not three decimals, which could pass for a group of thousands.
  const texts = middles.map((middle) => (Number.isNaN(middle) ? '' : middle.toFixed(areWhole ? 0 : 7)));
  return { chromosomes, columns: [{ heading: columns[0].heading, texts }], names };
}
