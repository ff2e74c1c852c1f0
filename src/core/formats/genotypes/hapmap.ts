import { readBody } from '../calls/cell-matrix.ts';
import { decodeCalls } from '../calls/decode.ts';
import type { Format, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Row } from '../text/grid.ts';
import { headingKey } from '../text/headings.ts';
import { widthOf } from '../text/rows.ts';
import { columnsNamed } from './table-columns.ts';

const FIXED_COLUMNS = 11;
const FIXED_HEADING = /^(strand|assembly|cent(er|re)|prot|assay|panel|qc)/;

function findHeader({ grid }: ReadContext): Row | undefined {
  return grid.head.find(({ cells }) => {
    const keys = cells.slice(0, FIXED_COLUMNS).map(headingKey);
    return (
      keys.length === FIXED_COLUMNS &&
      /allele/.test(keys[1]) &&
      keys.slice(4).filter((key) => FIXED_HEADING.test(key)).length >= 3
    );
  });
}

/** The columns from `first` on, less remarks and those that the user leaves out. */
export function columnsFrom(context: ReadContext, headings: string[], first: number): number[] {
  const { leaveOut = [], keep = [] } = context.choices;
  const remarks = headings
    .slice(first)
    .filter((heading) => /^(note|comment|remark)s?$/i.test(heading) && !keep.includes(heading));
  const leftOut = columnsNamed(context, headings, [...leaveOut, ...remarks], false);
  context.notes.leaveOut([...leftOut].map((column) => headings[column]));
  const width = widthOf(headings);
  return [...headings.keys()].filter((column) => column >= first && column < width && !leftOut.has(column));
}

export const hapmap: Format = {
  id: 'hapmap',
  name: 'HapMap',
  kind: 'genotypes',
  matches: (context) => findHeader(context) !== undefined,
  read(context) {
    const header = findHeader(context) as Row;
    const callColumns = columnsFrom(context, header.cells, FIXED_COLUMNS);
    const plan = {
      after: header,
      width: widthOf(header.cells),
      callColumns,
      labelColumns: [0, 1, 2, 3],
      samplesInRows: false,
    };
    const { matrix, labels, lines } = readBody(context, plan);
    const [markers, alleles, chromosomes, positions] = labels;
    const ofBases =
      matrix.texts.some((text) => /^[CGT]$/i.test(text)) && !matrix.texts.some((text) => /^[BH]$/.test(text));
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
        columns: [{ heading: header.cells[3], texts: positions }],
        usualUnit: positions.some((text) => /^\d+[.,]\d{1,2}$|^\d+\.\d+$/.test(text)) ? undefined : 'bp',
        zeroIsUnplaced: true,
        placeOf: (marker) => ({ row: lines[marker].row, column: 4 }),
        embedded: true,
      }),
    };
  },
};
