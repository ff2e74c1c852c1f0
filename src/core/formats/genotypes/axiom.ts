import type { Format, ReadContext } from '../format.ts';
import type { Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf } from '../text/headings.ts';
import { sampleBelow } from '../text/rows.ts';
import { CEL_ENDING } from './cel-names.ts';
import { readTable } from './plain-table.ts';
import { columnsNamed } from './table-columns.ts';

const PROBESET_HEADING = /^probesetid$/;

const ANNOTATION =
  /^(affysnpid|dbsnprsid|cr|fld|homfld|hetso|homro|naa|conversiontype|bestprobeset|minorallelefrequency|chrid)$/;

/** The columns headed by a .CEL file, or where those names were edited, all up to the annotation. */
function sampleColumns({ cells }: Row): number[] {
  const named = [...cells.keys()].filter((column) => CEL_ENDING.test(cells[column]));
  if (named.length > 0) return named;
  const annotation = cells.findIndex((cell) => columnOf([cell], ANNOTATION, CHROMOSOME_HEADING) >= 0);
  return columnOf(cells, ANNOTATION) < 0
    ? []
    : [...cells.keys()].slice(columnOf(cells, PROBESET_HEADING) + 1, annotation);
}

function findHeader({ grid }: ReadContext): Row | undefined {
  return grid.head.find(
    (row) =>
      [...row.cells.slice(0, 3), ...row.cells.slice(-1)].some((cell) => /^probeset\W?_?id$/i.test(cell)) &&
      sampleColumns(row).length > 0,
  );
}

/**
 * Each sample is headed by the name of its .CEL file. Every other column annotates the probe set, however like calls it
 * looks.
 */
export const axiom: Format = {
  id: 'axiom',
  name: 'Axiom calls',
  kind: 'genotypes',
  matches: (context) => findHeader(context) !== undefined,
  read(context) {
    const header = findHeader(context) as Row;
    const headings = header.cells.map((heading) =>
      heading.replace(CEL_ENDING, '').replace(/^chromosome[ _]?start$/i, 'start'),
    );
    const { choices } = context;
    const leftOut = columnsNamed(
      context,
      headings,
      choices.leaveOut?.map((name) => name.replace(CEL_ENDING, '')) ?? [],
      false,
    );
    const samples = new Set(sampleColumns(header));
    const isCalls = (column: number): boolean => samples.has(column) && !leftOut.has(column);
    const sample = sampleBelow(context.grid, header);
    const all = [...headings.keys()].filter((column) => headings[column] !== '');
    const columns = { calls: all.filter(isCalls), others: all.filter((column) => !isCalls(column)), unexplained: [] };
    const isNumbered = sample.every(({ cells }) =>
      columns.calls.slice(0, 50).every((column) => /^(-?\d|)$/.test(cells[column] ?? '')),
    );
    const missingCodes = [...(choices.missingCodes ?? []), '-2'];
    return readTable(
      { ...context, choices: { ...choices, missingCodes } },
      { header, headings, details: [], sample, columns },
      {
        layout: { value: 'plants-in-columns', reason: 'Each .CEL file has a column.' },
        ...(isNumbered && {
          coding: { value: 'doses', reason: 'Axiom writes AA, AB and BB as 0, 1 and 2, and no call as -1.' },
          allelesOf: () => ['A', 'B'],
        }),
      },
    );
  },
};
