import type { Format, ReadContext } from '../format.ts';
import { flapjackType } from '../genotypes/flapjack.ts';
import type { Row } from '../text/grid.ts';
import { columnOf, MARKER_HEADINGS, PLANT_HEADINGS } from '../text/headings.ts';
import { isNoValue, isNumber, readNumbers } from '../text/numbers.ts';
import { raggedRow, rowsAfter, widthOf } from '../text/rows.ts';
import { headerlessRows } from './list-table.ts';
import { plainMap, requirePositions } from './map.ts';
import { lengthsOf, LONGEST_CM } from './map-unit.ts';
import { numbersOf, readPositions } from './positions.ts';

const distinctIn = (rows: Row[], column: number): number => new Set(rows.map(({ cells }) => cells[column])).size;

/** The first rows, if none is a header and most are so wide and hold numbers in these columns. */
function sampleOfShape({ grid }: ReadContext, widths: number[], numberColumns: number[]): Row[] {
  const rows = headerlessRows(grid.head);
  const fits = ({ cells }: Row): boolean =>
    widths.includes(widthOf(cells)) && numberColumns.every((column) => isNumber(cells[column]));
  const fitting = rows.filter(fits);
  const startsWell = rows.length > 0 && (fits(rows[0]) || (widthOf(rows[0].cells) === 2 && isNumber(rows[0].cells[1])));
  const isHeader = startsWell && columnOf(rows[0].cells.slice(0, 1), ...MARKER_HEADINGS, ...PLANT_HEADINGS, /^$/) >= 0;
  return startsWell && !isHeader && fitting.length >= rows.filter(({ cells }) => widthOf(cells) > 2).length * 0.8
    ? fitting
    : [];
}

/** Less comments at the rows' ends, and the headings that some databases write. */
function declaredRows({ grid, notes }: ReadContext): Row[] {
  const rows = headerlessRows(rowsAfter(grid)).map((row) =>
    /^#( |$)/.test(row.cells[2] ?? '') ? { ...row, cells: row.cells.slice(0, 2) } : row,
  );
  const [, chromosome = '', position = ''] = rows[0]?.cells ?? [];
  const isHeader = rows.length > 1 && !/\d/.test(chromosome + position) && !isNoValue(position);
  if (isHeader) notes.state('Left out', `Row ${rows.shift()?.row}`, 'It gives headings.');
  return rows;
}

/** Rows of marker, chromosome and position, as Flapjack has them. A row of two cells is a chromosome's length. */
export const flapjackMap: Format = {
  id: 'flapjack-map',
  name: 'Flapjack map',
  kind: 'map',
  matches(context, expected) {
    if (flapjackType(context.grid) === 'MAP') return !plainMap.matches(context, true);
    const rows = sampleOfShape(context, [3], [2]);
    const isPedigree = rows.some(({ cells }) => cells[1] === '0' && cells[2] === '0');
    return (
      rows.length > 0 &&
      (expected || (!isPedigree && Math.min(distinctIn(rows, 0), distinctIn(rows, 1)) <= distinctIn(rows, 2)))
    );
  },
  read(context) {
    const { grid } = context;
    const isDeclared = flapjackType(grid) === 'MAP';
    const all = isDeclared ? declaredRows(context) : headerlessRows(rowsAfter(grid));
    const chromosomeFirst = !isDeclared && all.length > 2 && distinctIn(all, 0) < distinctIn(all, 1);
    const [marker, chromosome] = chromosomeFirst ? [1, 0] : [0, 1];
    const rows = all.filter(({ cells }) => widthOf(cells) > 2);
    const chromosomes = rows.map(({ cells }) => cells[chromosome]);
    const known = new Set(chromosomes);
    const lengths = all.filter(({ cells }) => widthOf(cells) <= 2);
    const stray = all.find(
      (row) =>
        widthOf(row.cells) > (isDeclared ? Infinity : 3) ||
        (widthOf(row.cells) < 3 &&
          !known.has(row.cells[0]) &&
          (widthOf(row.cells) < 2 || known.has(row.cells[1]) || !isDeclared)),
    );
    if (stray !== undefined) throw raggedRow(grid, stray, widthOf(stray.cells), 3);
    const markers = rows.map(({ cells }) => cells[marker]);
    const columns = [{ heading: '', texts: rows.map(({ cells }) => cells[2]) }];
    const usualUnit = isDeclared ? 'cM' : undefined;
    const positions = readPositions(context, {
      markers,
      chromosomes,
      columns,
      usualUnit,
      placeOf: (index) => ({ row: rows[index].row }),
    });
    const stated = numbersOf(context, { heading: '', texts: lengths.map(({ cells }) => cells[1]) }, (index) => ({
      row: lengths[index].row,
    }));
    const inCm = context.notes.readings.some(({ choice, taken }) => choice === 'mapUnit' && taken === 'cM');
    const chromosomeLengths = lengths
      .map(({ cells }, index) => ({ chromosome: cells[0], lengthCm: stated[index] }))
      .filter(({ lengthCm }) => lengthCm > 0);
    return requirePositions(context, {
      ...positions,
      ...(positions.map && inCm && chromosomeLengths.length > 0 && { map: { ...positions.map, chromosomeLengths } }),
      ...(chromosomeFirst && { markerOrder: markers }),
    });
  },
};

/** Chromosome, marker, genetic position and base pairs; a .bim file adds two alleles. */
export const plinkMap: Format = {
  id: 'plink-map',
  name: 'PLINK map',
  kind: 'map',
  matches(context) {
    const shaped = sampleOfShape(context, [4, 6], [3]).filter(({ cells }) => isNumber(cells[2]) || cells[2] === 'NA');
    // With alleles 1 and 2 a .bim file looks like a .fam file, but its fourth column names no plant.
    const names = new Set(['0', '-9', ...shaped.map(({ cells }) => cells[1])]);
    const areSites =
      distinctIn(shaped, 3) > shaped.length * 0.8 &&
      shaped.every(
        ({ cells }) =>
          !names.has(cells[3]) && Number(cells[3]) > 0 && /^[0-4] [0-4]$/.test(cells.slice(4, 6).join(' ')),
      );
    const rows = shaped.filter(({ cells }) => areSites || !isNumber(cells[4] ?? '') || !isNumber(cells[5]));
    return rows.length > 0 && Math.max(distinctIn(rows, 0), distinctIn(rows, 1)) > rows.length / 2;
  },
  read(context) {
    const rows = headerlessRows(rowsAfter(context.grid));
    const width = widthOf(rows[0].cells);
    const ragged = rows.find(({ cells }) => widthOf(cells) !== width);
    if (ragged !== undefined) throw raggedRow(context.grid, ragged, widthOf(ragged.cells), width);
    const under = (column: number): string[] => rows.map(({ cells }) => cells[column]);
    const isMarkerFirst =
      distinctIn(rows, 0) === rows.length && distinctIn(rows, 1) < rows.length && rows[0].cells[1] !== '.';
    const [marker, chromosome] = isMarkerFirst ? [0, 1] : [1, 0];
    const markers = rows.map(({ cells }) =>
      cells[marker] === '.' ? `${cells[chromosome]}_${cells[3]}` : cells[marker],
    );
    const genetic = under(2).map((text) => (text === '-9' ? '' : text));
    const isUnused = genetic.every((text) => Number(text) === 0 || text === 'NA');
    // Maps that only have PLINK's shape give their two positions in any order and unit.
    const [third, fourth] = [genetic, under(3)].map((texts) => lengthsOf(readNumbers(texts).values, under(chromosome)));
    const isPlink = fourth.areWhole && third.largest <= LONGEST_CM && (fourth.largest > LONGEST_CM || !isMarkerFirst);
    const columns = [
      ...(isUnused ? [] : [{ heading: '', texts: genetic }]),
      { heading: isPlink ? 'bp' : '', texts: under(3) },
    ];
    const placeOf = (index: number): { row: number } => ({ row: rows[index].row });
    return {
      ...readPositions(context, { markers, chromosomes: under(chromosome), columns, zeroIsUnplaced: true, placeOf }),
      markerOrder: markers,
    };
  },
};
