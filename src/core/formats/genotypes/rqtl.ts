import { readBody } from '../calls/cell-matrix.ts';
import type { CellMatrix } from '../calls/cells.ts';
import { share } from '../weigh.ts';
import { decodeCalls } from '../calls/decode.ts';
import { couldNameFounder } from '../calls/founder-names.ts';
import { LAYOUT_LABELS } from '../choice-labels.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf, NAME_HEADING, PLANT_HEADINGS, POSITION_HEADINGS } from '../text/headings.ts';
import { isNoValue, isNumber } from '../text/numbers.ts';
import { isRemark, sampleBelow, widthOf } from '../text/rows.ts';
import { joinHaplotypes } from './haplotype-pairs.ts';
import { columnsNamed } from './table-columns.ts';
import { findHeader, noteRowsAbove, shapeOf } from './table-header.ts';
import { findIds } from './phenotype-ids.ts';

const isBlankOr = (cell: string, ...headings: RegExp[]): boolean =>
  isNoValue(cell) || columnOf([cell], ...headings) >= 0;
const mostly = (cells: string[], fits: (cell: string) => boolean): boolean =>
  cells.filter(fits).length > cells.length / 2;

interface CrossHeader {
  names: Row;
  chromosomes: Row;
  positions: Row | undefined;
  markerColumns: number[];
}

/** Chromosomes come in runs. That, or another look than the next plant's calls, tells them from a plant with no id. */
function namesChromosomes(cells: string[], nextCells: string[]): boolean {
  if (mostly(cells, (cell) => shapeOf(cell) === 'pair')) return false;
  const runs = cells.filter((cell, index) => cell !== cells[index - 1]).length;
  const callsAreNumbers = mostly(
    nextCells.filter((cell) => !isNoValue(cell)),
    isNumber,
  );
  if (mostly(cells, (cell) => /\d/.test(cell)) && !callsAreNumbers) return true;
  return runs === new Set(cells).size && !cells.every((cell) => /^[ABH]$/.test(cell));
}

/** R numbers every row that it writes, those of chromosomes and positions too. */
function withoutRowNumbers(names: Row, below: Row[]): Row[] {
  const isNumbered = names.cells[0] === '' && below.every(({ cells }, at) => cells[0] === String(at + 1));
  return isNumbered &&
    isNoValue(below[0]?.cells[1] ?? 'none') &&
    columnOf(names.cells.slice(1, 2), ...PLANT_HEADINGS, NAME_HEADING) === 0
    ? below.map((row) => ({ ...row, cells: row.cells.with(0, '') }))
    : below;
}

function findCrossHeader(context: ReadContext): CrossHeader | null {
  const names = findHeader(context);
  if (names === undefined) return null;
  const below = withoutRowNumbers(names, sampleBelow(context.grid, names));
  const [chromosomes, third, fourth] = below;
  // Positions in two units are more than this format has, and a plain table reads them.
  if (fourth !== undefined && columnOf(fourth.cells.slice(0, 1), ...POSITION_HEADINGS) >= 0) return null;
  if (third === undefined || !isBlankOr(chromosomes.cells[0], CHROMOSOME_HEADING)) return null;
  const first = chromosomes.cells.findIndex((cell, column) => column > 0 && !isBlankOr(cell, CHROMOSOME_HEADING));
  if (first < 0) return null;
  const markerColumns = [...names.cells.keys()].filter(
    (column) =>
      column >= first &&
      !/^(|notes?|comments?|remarks?)$/i.test(names.cells[column]) &&
      (chromosomes.cells[column] ?? '') !== '',
  );
  const under = (row: Row): string[] => markerColumns.slice(0, 500).map((column) => row.cells[column] ?? '');
  const isLabelled = !chromosomes.cells.slice(0, first).every(isNoValue);
  const hasPositions =
    third.cells.slice(0, first).every((cell) => isBlankOr(cell, ...POSITION_HEADINGS)) &&
    mostly(under(third), isNumber);
  // A row that names a few genes leaves the other markers' cells empty, which R/qtl does only under traits.
  const isPlaced = new Set(markerColumns);
  const unplacedCalls = third.cells.some(
    (cell, column) => column > 0 && !isPlaced.has(column) && /^[ACGT]\W?[ACGT]$|^[ABH]$/.test(cell),
  );
  const areGenes = !mostly(
    under(chromosomes),
    (cell) =>
      /^(chr|ch|lg|gm)?\w{0,2}\d|^[IVXY]+$/i.test(cell) &&
      !/^[A-Z][a-z]{1,2}\d/.test(cell.replace(/^(chr|ch|gm)/i, '')),
  );
  if (unplacedCalls && areGenes && !hasPositions && !isLabelled) return null;
  const isOverPositions = hasPositions && under(third).some((cell) => isNumber(cell) && shapeOf(cell) === 'other');
  if (!isLabelled && !isOverPositions && !namesChromosomes(under(chromosomes), under(below[below.length - 1])))
    return null;
  return markerColumns.length === 0
    ? null
    : { names, chromosomes, positions: hasPositions ? third : undefined, markerColumns };
}

/** An F2's codes end at 5, and its dominant 4 and 5 stand in for 1 to 3 at a marker, not beside them all. */
function refuseFourWay(
  { grid, choices }: ReadContext,
  { texts, cells, sampleCount, markerCount, samplesInRows }: CellMatrix,
): void {
  if (choices.coding !== undefined || !texts.includes('4') || texts.includes('0')) return;
  if (!texts.every((text) => /^([1-9]|1[0-4])$/.test(text) || shapeOf(text) === 'missing')) return;
  const hasAllFour = (marker: number): boolean => {
    const own = Array.from(
      { length: sampleCount },
      (_, plant) => texts[cells[samplesInRows ? plant * markerCount + marker : marker * sampleCount + plant]],
    );
    return ['1', '2', '3', '4'].every((code) => own.includes(code));
  };
  if (!texts.some((text) => Number(text) > 5) && share([...Array(Math.min(markerCount, 200)).keys()], hasAllFour) < 0.2)
    return;
  throw grid.error(
    {},
    "These are R/qtl's four-way codes, which stand for the alleles of four grandparents.",
    'Write 1 to 4 as A/C, B/C, A/D and B/D, and 5 to 8 as A/?, B/?, C/? and D/?. If it is an F2, choose the coding abh.',
  );
}

export const rqtlCsv: Format = {
  id: 'rqtl-csv',
  name: 'R/qtl csv',
  kind: 'genotypes',
  matches: (context) => context.choices.layout !== 'plants-in-columns' && findCrossHeader(context) !== null,
  read(context): Parsed {
    const { names, chromosomes, positions, markerColumns } = findCrossHeader(context) as CrossHeader;
    const leftOut = columnsNamed(context, names.cells, context.choices.leaveOut ?? [], false);
    const callColumns = markerColumns.filter((column) => !leftOut.has(column));
    const isMarker = new Set(callColumns);
    const width = widthOf(names.cells);
    const labelColumns = [...names.cells.keys()].filter((column) => column < width && !isMarker.has(column));
    noteRowsAbove(context, names);
    context.notes.state('Layout', LAYOUT_LABELS['plants-in-rows'], 'The second row gives each column a chromosome.');
    const { matrix, labels } = readBody(context, {
      after: positions ?? chromosomes,
      width,
      callColumns,
      labelColumns,
      samplesInRows: true,
    });
    const under = (row: Row, columns: number[]): string[] => columns.map((column) => row.cells[column] ?? '');
    const samples = findIds(context, under(names, labelColumns), (index) => labels[index], matrix.sampleCount);
    refuseFourWay(context, matrix);
    const joined = joinHaplotypes(context, matrix, samples) ?? { matrix, samples };
    const calls = decodeCalls(
      context,
      joined.matrix,
      { samples: joined.samples, markers: under(names, callColumns) },
      { convention: 'founders' },
    );
    const { markers } = calls.table;
    const texts =
      positions === undefined
        ? markers.map((marker) => /^S?\w+?[_:](\d{3,})$/.exec(marker)?.[1] ?? '')
        : under(positions, callColumns);
    if (positions === undefined && texts.includes('')) return { calls };
    if (positions === undefined)
      context.notes.state(
        'Positions',
        'From the marker names',
        'There is no row of cM, and each name ends in base pairs.',
      );
    const heading =
      positions === undefined
        ? 'bp'
        : (positions.cells.slice(0, markerColumns[0]).find((cell) => !isNoValue(cell)) ?? '');
    return {
      calls,
      ...readPositions(context, {
        markers,
        chromosomes: under(chromosomes, callColumns),
        columns: [{ heading, texts }],
        usualUnit: 'cM',
        placeOf: (marker) => ({ row: positions?.row, column: callColumns[marker] + 1 }),
        embedded: true,
      }),
    };
  },
};

interface RotatedHeader {
  phenotypes: Row[];
  firstPlant: number;
}

/** R writes an empty cell as NA. */
const isBlank = (cell: string): boolean => cell === '' || cell === 'NA';

function findRotatedHeader({ grid }: ReadContext): RotatedHeader | null {
  const rows = grid.head.filter((row) => !isRemark(row.cells) && widthOf(row.cells) > 2);
  const firstMarker = rows.findIndex(({ cells }) => !isBlank(cells[1]));
  if (firstMarker < 1 || !/\d|^[XY]$|^[IVX]+$/.test(rows[firstMarker].cells[1])) return null;
  const [phenotypes, markers] = [rows.slice(0, firstMarker), rows.slice(firstMarker)];
  const firstPlant = phenotypes.every(({ cells }) => isBlank(cells[2])) ? 3 : 2;
  if (rows[0].cells[0] === '' && (firstPlant === 2 || !isNumber(markers[0].cells[2]))) return null;
  const isMarker = ({ cells }: Row): boolean =>
    !/^(pair)$/.test(shapeOf(cells[1])) &&
    mostly(
      cells.slice(firstPlant, Math.min(widthOf(cells), 200)),
      (cell) => shapeOf(cell) !== 'other' || (isNumber(cells[2]) && couldNameFounder(cell) && !isNumber(cell)),
    );
  return markers.slice(0, 5).every(isMarker) ? { phenotypes, firstPlant } : null;
}

export const rqtlRotated: Format = {
  id: 'rqtl-csvr',
  name: 'R/qtl csvr',
  kind: 'genotypes',
  matches: (context) => context.choices.layout !== 'plants-in-rows' && findRotatedHeader(context) !== null,
  read(context): Parsed {
    const { phenotypes, firstPlant } = findRotatedHeader(context) as RotatedHeader;
    const width = Math.max(...context.grid.head.map(({ cells }) => widthOf(cells)));
    const callColumns = Array.from({ length: width - firstPlant }, (_, plant) => firstPlant + plant);
    context.notes.state('Layout', LAYOUT_LABELS['plants-in-columns'], 'The second column gives each row a chromosome.');
    const plan = { after: phenotypes.at(-1), width, callColumns, labelColumns: [0, 1, 2], samplesInRows: false };
    const { matrix, labels, lines } = readBody(context, plan);
    const valuesOf = (index: number): string[] => callColumns.map((column) => phenotypes[index].cells[column] ?? '');
    const samples = findIds(
      context,
      phenotypes.map(({ cells }) => cells[0]),
      valuesOf,
      callColumns.length,
    );
    refuseFourWay(context, matrix);
    const calls = decodeCalls(context, matrix, { samples, markers: labels[0] }, { convention: 'founders' });
    if (firstPlant === 2) return { calls };
    return {
      calls,
      ...readPositions(context, {
        markers: calls.table.markers,
        chromosomes: labels[1],
        columns: [{ heading: '', texts: labels[2] }],
        usualUnit: 'cM',
        placeOf: (marker) => ({ row: lines[marker].row, column: 3 }),
        embedded: true,
      }),
    };
  },
};
