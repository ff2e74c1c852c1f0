import { readBody } from '../calls/cell-matrix.ts';
import { type CodingHints, decodeCalls } from '../calls/decode.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { countOf } from '../../text/numbers.ts';
import type { Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf, headingKey } from '../text/headings.ts';
import { columnsFrom } from './table-columns.ts';
import { longPlanOf, readLongTable } from './long-table.ts';
import { readTable } from './plain-table.ts';
import { genomeStudioCalls, tableUnder } from './find-table.ts';
import { headingsOf } from './table-header.ts';
import { widthOf } from '../text/rows.ts';

const HINTS: CodingHints = {
  coding: { value: 'alleles', reason: "In an Illumina report A and B are the array's alleles, not parents." },
};

/** A sample sheet has the same sections, but lists no markers. */
function isReport(context: ReadContext): boolean {
  if (!context.grid.head.slice(0, 40).some(({ cells }) => /^\[(header|data)\]$/i.test(cells[0]))) return false;
  const headings = dataHeader(context)?.cells.slice(0, 60) ?? [];
  return columnOf(headings, /^sampleid$/) < 0 || columnOf(headings, /snp|allele/) >= 0;
}

function dataHeader({ grid }: ReadContext): Row | undefined {
  const at = grid.head.findIndex(({ cells }) => /^\[data\]$/i.test(cells[0]));
  return at < 0 ? undefined : grid.head[at + 1];
}

function compareWithHeader({ grid, notes }: ReadContext, parsed: Parsed): Parsed {
  const stated = (key: string): number =>
    Number(grid.head.find(({ cells }) => headingKey(cells[0]) === key)?.cells.findLast(Boolean));
  const { samples = 0, markers = 0 } = parsed.calls?.counts ?? {};
  if (stated('numsnps') > markers || stated('numsamples') > samples) {
    const promised = `${countOf(stated('numsamples') || samples, 'sample')} and ${countOf(stated('numsnps') || markers, 'marker')}`;
    notes.warnings.push(
      `Its header promises ${promised}, but it holds ${samples} and ${markers}. It may be truncated, or an extract.`,
    );
  }
  return parsed;
}

export const illuminaLong: Format = {
  id: 'illumina-long',
  name: 'Illumina Final Report',
  kind: 'genotypes',
  matches(context) {
    const header = isReport(context) ? dataHeader(context) : undefined;
    return header?.cells.some((cell) => /^sample(id|name|index)$|^allele1/.test(headingKey(cell))) ?? false;
  },
  read(context) {
    const header = dataHeader(context) as Row;
    const plan = longPlanOf(context, header);
    if (plan !== null) return compareWithHeader(context, readLongTable(context, plan, HINTS));
    throw context.grid.error(
      { row: header.row },
      'This Illumina report lacks the column Sample ID, SNP Name, Allele1 or Allele2.',
      'Ask the lab for a report that has them.',
    );
  },
};

export const illuminaMatrix: Format = {
  id: 'illumina-matrix',
  name: 'Illumina Final Report (matrix)',
  kind: 'genotypes',
  matches: isReport,
  read(context) {
    const header = dataHeader(context);
    if (header === undefined)
      throw context.grid.error(
        {},
        'This Illumina report has no [Data] section, so it looks truncated.',
        'Copy it again.',
      );
    const headings = headingsOf(context.grid, header);
    if (columnOf(headings, CHROMOSOME_HEADING) >= 0 || genomeStudioCalls(headings).length > 0) {
      const layout = { value: 'plants-in-columns' as const, reason: 'An Illumina table has one row for each SNP.' };
      return compareWithHeader(context, readTable(context, tableUnder(context, header), { ...HINTS, layout }));
    }
    const callColumns = columnsFrom(context, headings, 1);
    const plan = {
      after: header,
      width: widthOf(headings),
      callColumns,
      labelColumns: [0],
      samplesInRows: false,
      callEndsAt: '|',
    };
    const { matrix, labels } = readBody(context, plan);
    const names = { samples: callColumns.map((column) => headings[column]), markers: labels[0] };
    return compareWithHeader(context, { calls: decodeCalls(context, matrix, names, HINTS) });
  },
};
