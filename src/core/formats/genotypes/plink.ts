import { readBody } from '../calls/cell-matrix.ts';
import type { CellMatrix } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { joinAllelePairs } from '../calls/reshape.ts';
import { isUsualMissingCode } from '../calls/spelling.ts';
import type { Format, ReadContext } from '../format.ts';
import { headerlessRows } from '../lists/list-table.ts';
import { embeddedPedigree } from '../lists/pedigree.ts';
import type { Grid, Row } from '../text/grid.ts';
import { isNumber } from '../text/numbers.ts';
import { widthOf } from '../text/rows.ts';
import { UNCOUNTED } from '../opposite-alleles.ts';
import { tableUnder } from './find-table.ts';
import { joinAlleles, joinPlinkAlleles } from './haplotype-pairs.ts';
import { readTable } from './plain-table.ts';

const LEADING_COLUMNS = 6;

/** PLINK takes any white space for a separator, and often mixes tabs with spaces. */
function plinkGrid(grid: Grid): Grid {
  const spaced =
    grid.separator === '\t' && grid.head[0].cells.slice(0, 10).some((cell) => /^\w \w$|( \S+){3}/.test(cell));
  return spaced ? grid.withSeparator(' ') : grid;
}

function isPedRow(cells: string[]): boolean {
  const alleles = cells.slice(LEADING_COLUMNS, Math.min(widthOf(cells), 200));
  return (
    alleles.length >= 2 &&
    /^(0|1|2|-9|NA|[MFU]|other|unknown)$/.test(cells[4]) &&
    (isNumber(cells[5]) || cells[5] === 'NA') &&
    alleles.every((allele) => /^([A-Z]+|\d+|[-.*+?])$/i.test(allele))
  );
}

/** A table of doses with no header has the shape of a .ped file, but its second column is no id. */
function areDoses(rows: Row[]): boolean {
  const isDose = (cell: string): boolean => /^[012]?$/.test(cell);
  return rows.some(({ cells }) => cells[1] === '0') && rows.every(({ cells }) => cells.slice(1, 50).every(isDose));
}

export const plinkPed: Format = {
  id: 'plink',
  name: 'PLINK text',
  kind: 'genotypes',
  matches({ grid }) {
    const rows = headerlessRows(plinkGrid(grid).head).slice(0, 20);
    // A header of plants numbered 1, 2, 3 can look like the start of a row, but its numbers never recur.
    const isHeader = ({ cells }: { cells: string[] }): boolean => new Set(cells.slice(2)).size === cells.length - 2;
    return (
      rows.length > 0 && rows.slice(0, 3).every(({ cells }) => isPedRow(cells)) && !areDoses(rows) && !isHeader(rows[0])
    );
  },
  read(original) {
    const context = { ...original, grid: plinkGrid(original.grid) };
    const [first] = headerlessRows(context.grid.head);
    const width = widthOf(first.cells);
    const callColumns = Array.from({ length: width - LEADING_COLUMNS }, (_, index) => LEADING_COLUMNS + index);
    const isCompound = first.cells.slice(LEADING_COLUMNS, width).every((cell) => /^[A-Z0-4]{2}$/.test(cell));
    if (!isCompound && callColumns.length % 2 === 1) {
      throw context.grid.error(
        { row: first.row },
        'This PLINK row has an odd number of alleles.',
        'Export the file again.',
      );
    }
    const plan = {
      after: context.grid.head.findLast(({ row }) => row < first.row),
      width,
      callColumns,
      labelColumns: [0, 1, 2, 3],
      samplesInRows: true,
      cellsPerCall: isCompound ? 1 : 2,
    };
    const { matrix: cells, labels } = readBody(context, plan);
    const joinedBy = (join: typeof joinAlleles): CellMatrix =>
      isCompound
        ? { ...cells, texts: cells.texts.map((text) => (text.length === 2 ? join(text[0], text[1]) : text)) }
        : joinAllelePairs(cells, join);
    const alleles = new Set(
      cells.texts.flatMap((text) => (isCompound ? [...text] : text)).filter((text) => !isUsualMissingCode(text)),
    );
    const zeroIsAllele = alleles.size === 2 && alleles.has('0') && alleles.has('1');
    const matrix = joinedBy(zeroIsAllele ? joinAlleles : joinPlinkAlleles);
    const [families, ids, fathers, mothers] = labels;
    const needsFamily = new Set(ids).size < new Set(ids.map((id, row) => `${families[row]} ${id}`)).size;
    if (needsFamily) context.notes.state('Plant ids', 'Family_id', 'The same id occurs in several families.');
    const inFamily = (names: string[]): string[] =>
      names.map((name, row) => (needsFamily && !/^(0|-9)$/.test(name) ? `${families[row]}_${name}` : name));
    const markers = Array.from({ length: matrix.markerCount }, (_, marker) => `marker ${marker + 1}`);
    context.notes.state('Marker names', 'From the PLINK map', 'This file names no markers: import its .map file too.');
    const reason = zeroIsAllele
      ? 'The only codes are 0 and 1, so 0 is an allele and not a missing one.'
      : 'PLINK gives both alleles, and 0 for a missing one.';
    const coding = { value: 'alleles' as const, reason, doubtful: zeroIsAllele };
    const calls = decodeCalls(context, matrix, { samples: inFamily(ids), markers }, { coding });
    const pedigree = embeddedPedigree(inFamily(ids), inFamily(mothers), inFamily(fathers));
    const missingCodes = calls.missingCodes.map((each) => (each.code === '?' ? { ...each, code: '0 0' } : each));
    return { calls: { ...calls, missingCodes }, markersUnnamed: true, ...(pedigree.length > 0 && { pedigree }) };
  },
};

const COUNTED = /^(.+)_([^_()]+)(?:\(\/(.+)\))?$/;

/** Without its six leading columns, it is known by the map's names before the alleles. */
function rawHeader({ grid, knownMarkers }: ReadContext): Row | undefined {
  const isCounted = (cell: string): boolean =>
    !knownMarkers.has(cell) && /_([ACGT]|HET)$/.test(cell) && knownMarkers.has(COUNTED.exec(cell)?.[1] ?? '');
  return grid.head
    .slice(0, 10)
    .find(
      ({ cells }, row) =>
        /^#?FID IID PAT MAT SEX PHENOTYPE /.test(cells.slice(0, 7).join(' ')) ||
        (cells.slice(-2).every(isCounted) && /^([012]|NA)$/.test(grid.head[row + 1]?.cells.at(-1) ?? '')),
    );
}

/** `--recode A` counts one allele of each marker, and heads the column with both their names, as in `snp1_G`. */
export const plinkDoses: Format = {
  id: 'plink-raw',
  name: 'PLINK doses',
  kind: 'genotypes',
  matches: (context) => rawHeader(context) !== undefined,
  read(context) {
    const table = tableUnder(context, rawHeader(context) as Row);
    const parts = table.columns.calls.map((column) => COUNTED.exec(table.headings[column]));
    const isNamed = parts.every(
      (part) => part !== null && !context.knownMarkers.has(part[0]) && /^([A-Z*]+|\d)$/.test(part[2]),
    );
    const headings = [...table.headings];
    if (isNamed) table.columns.calls.forEach((column, marker) => (headings[column] = parts[marker]?.[1] ?? ''));
    const read = readTable(
      context,
      { ...table, headings },
      {
        layout: { value: 'plants-in-rows', reason: 'PLINK gives each plant a row.' },
        coding: { value: 'doses', reason: 'PLINK counts the allele that ends each heading.' },
        allelesOf: isNamed ? (marker) => [parts[marker]?.[3] ?? UNCOUNTED, parts[marker]?.[2] ?? ''] : undefined,
      },
    );
    return isNamed ? { ...read, higherAlleles: parts.map((part) => [part?.[1] ?? '', part?.[2] ?? '']) } : read;
  },
};
