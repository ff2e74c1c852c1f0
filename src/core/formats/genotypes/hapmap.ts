import { readBody } from '../calls/cell-matrix.ts';
import { decodeCalls } from '../calls/decode.ts';
import type { Format, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Row } from '../text/grid.ts';
import { headingKey } from '../text/headings.ts';
import { sampleBelow, widthOf } from '../text/rows.ts';
import { siteNames } from './site-names.ts';
import { columnsFrom } from './table-columns.ts';

const FIXED_COLUMNS = 11;
const PLACE_COLUMNS = 4;
const FIXED_HEADING = /^(strand|assembly|cent(er|re)|prot|assay|panel|qc)/;
const WHOLE_FIXED_HEADING = /^(strand|assembly|cent(er|re)|(prot|assay|panel)(lsid)?|qc(codes?)?)$/;

interface Header {
  header: Row;
  /** The column of marker names. R puts its row numbers before it. */
  start: number;
}

function findHeader({ grid }: ReadContext): Header | undefined {
  for (const row of grid.head) {
    const keys = row.cells.slice(0, FIXED_COLUMNS + 1).map(headingKey);
    const start = [1, 2].find((column) => /allele/.test(keys[column] ?? ''));
    if (start === undefined || keys.slice(PLACE_COLUMNS).filter((key) => FIXED_HEADING.test(key)).length < 3) continue;
    const below = sampleBelow(grid, row);
    const lacksCorner =
      below.length > 0 &&
      below.every(({ cells }) => widthOf(cells) === widthOf(row.cells) + 1) &&
      below.some(({ cells }) => cells[start + 1].includes('/'));
    if (lacksCorner) return { header: { ...row, cells: ['', ...row.cells] }, start };
    if (start === 1 || /^rs/.test(keys[1])) return { header: row, start: start - 1 };
  }
  return undefined;
}

/** Files that were edited lack some of the fixed columns, and counting eleven would lose their first plants. */
function firstPlantColumn({ grid }: ReadContext, { header, start }: Header): number {
  const below = sampleBelow(grid, header);
  const fixed = header.cells.slice(0, start + FIXED_COLUMNS).map(headingKey);
  const lastKnown = fixed.findLastIndex((key) => WHOLE_FIXED_HEADING.test(key));
  const isCall = (text: string): boolean => /^([ACGTRYSWKMNBH012]|[ACGTNB]\W?[ACGTNB])$/.test(text);
  const first = fixed.findIndex(
    (_, column) =>
      column > lastKnown &&
      column >= start + PLACE_COLUMNS &&
      below.filter(({ cells }) => isCall(cells[column] ?? '')).length > below.length / 2,
  );
  return first < 0 ? fixed.length : first;
}

export const hapmap: Format = {
  id: 'hapmap',
  name: 'HapMap',
  kind: 'genotypes',
  matches: (context) => findHeader(context) !== undefined,
  read(context) {
    const found = findHeader(context) as Header;
    const { header, start } = found;
    const callColumns = columnsFrom(context, header.cells, firstPlantColumn(context, found));
    const plan = {
      after: header,
      width: widthOf(header.cells),
      callColumns,
      labelColumns: [start, start + 1, start + 2, start + 3],
      samplesInRows: false,
    };
    const { matrix, labels, lines } = readBody(context, plan);
    const [ids, alleles, chromosomes, positions] = labels;
    const markers = siteNames(context, ids, chromosomes, positions);
    const has = (pattern: RegExp): boolean => matrix.texts.some((text) => pattern.test(text));
    const ofBases = has(/^[CGT]$/i) && (has(/^[RYSWKM]$/) || !has(/^[BH]$/));
    const calls = decodeCalls(
      context,
      matrix,
      { samples: callColumns.map((column) => header.cells[column]), markers },
      {
        coding: ofBases ? { value: 'iupac', reason: 'HapMap writes a heterozygote as one such letter.' } : undefined,
        dash: { value: 'deletion', reason: 'HapMap writes a deletion so.' },
        deletionAt: (marker) => alleles[marker].length > 1 && alleles[marker].split('/').includes('-'),
      },
    );
    return {
      calls,
      ...readPositions(context, {
        markers: calls.table.markers,
        chromosomes,
        columns: [{ heading: header.cells[start + 3], texts: positions }],
        usualUnit: positions.some((text) => /^\d+[.,]\d{1,2}$|^\d+\.\d+$/.test(text)) ? undefined : 'bp',
        zeroIsUnplaced: true,
        placeOf: (marker) => ({ row: lines[marker].row, column: start + 4 }),
        embedded: true,
      }),
    };
  },
};
