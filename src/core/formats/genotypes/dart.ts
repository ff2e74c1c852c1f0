import { type Body, type CellMatrix, joinAllelePairs, readBody } from '../calls/cell-matrix.ts';
import { decodeCalls } from '../calls/decode.ts';
import { type Meaning, packCalls, type PackedCalls } from '../calls/pack.ts';
import { missingCodeTest, unknownCode, unphased } from '../calls/spelling.ts';
import type { Coding } from '../choices.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Decision } from '../notes.ts';
import type { Grid, Row } from '../text/grid.ts';
import { columnOf, headingKey } from '../text/headings.ts';
import { isNumber } from '../text/numbers.ts';
import { sampleBelow, widthOf } from '../text/rows.ts';
import { columnsFrom } from './hapmap.ts';

const MARKER_ID = [/^alleleid$/, /^marker(id|name)$/, /^cloneid$/];
const STATISTIC =
  /^(repavg|reproducibility|avgcount(ref|snp)|callrate|oneratio.*|freqh.*|(avg)?pic.*|avgreaddepth|stdevreaddepth|qpmr|chrom.*|aln.*|.*sequence.*|snp|snpposition)$/;

interface Report {
  header: Row;
  starred: Row[];
  firstSample: number;
}

function findReport(grid: Grid): Report | null {
  const at = grid.head.slice(0, 40).findIndex(({ cells }) => columnOf(cells.slice(0, 3), ...MARKER_ID) >= 0);
  const starred = grid.head
    .slice(0, 40)
    .filter(({ cells }) => cells[0] === '*' && (cells[1] === '*' || cells[1] === ''));
  if (starred.length > 0) {
    const header = grid.head[grid.head.indexOf(starred[starred.length - 1]) + 1];
    const firstSample =
      Math.max(
        ...starred.map(({ cells }) =>
          cells.slice(0, cells.findIndex((cell) => cell !== '*' && cell !== '') >>> 0).lastIndexOf('*'),
        ),
      ) + 1;
    return header === undefined ? null : { header, starred, firstSample };
  }
  if (at < 0) return null;
  const keys = grid.head[at].cells.slice(0, 80).map(headingKey);
  const isDart = keys.some((key) => /^(repavg|avgcountref|oneratio(ref)?|freqhets)$/.test(key));
  return isDart
    ? { header: grid.head[at], starred, firstSample: keys.findLastIndex((key) => STATISTIC.test(key)) + 1 }
    : null;
}

/** Whether the rows come in pairs, the reference allele's and then the other's. */
function hasTwoRows(grid: Grid, { header, firstSample }: Report): boolean {
  const rows = sampleBelow(grid, header).map(({ cells }) => cells);
  const headings = header.cells.slice(0, firstSample);
  const [snp, clone] = [columnOf(headings, /^snp$/), columnOf(headings, /^marker(name|id)$/, /^cloneid$/)];
  const isPair = (first: string[], second: string[]): boolean =>
    snp >= 0 && (first[snp] === '' || second[snp] === '')
      ? first[snp] === '' && second[snp] !== ''
      : /\|Ref/i.test(first[0]) ||
        /--\d+:/.test(first[0]) ||
        (clone >= 0 && first[clone] === second[clone] && (snp < 0 || first[snp] === second[snp]));
  return (
    rows.length > 1 &&
    rows.every((cells, index) => index % 2 === 1 || index + 1 === rows.length || isPair(cells, rows[index + 1]))
  );
}

function sampleNames({ notes }: ReadContext, { header, starred }: Report, columns: number[]): string[] {
  const [headings, above] = [header, starred.at(-1) ?? header].map(({ cells }) =>
    columns.map((column) => cells[column] ?? ''),
  );
  const isNames =
    !above.includes('') &&
    !above.every(isNumber) &&
    new Set(above).size > above.length / 2 &&
    !above.every((name) => /^[A-P]\d\d?$/.test(name));
  if (!isNames || !headings.every((heading) => /^\d{6,}$/.test(heading))) return headings;
  notes.state('Sample names', 'From the last starred row', "The header holds only the lab's numbers.");
  return above;
}

function refuseReadCounts(grid: Grid, { texts }: CellMatrix): void {
  if (texts.filter((text) => Number(text) > 12).length < 3) return;
  throw grid.error(
    {},
    'This DArT report holds read counts, not calls.',
    'Import the SNP or allele dose report of the same order.',
  );
}

const SCORE_OF_PRESENCE = new Map(
  Object.entries({
    '1 0': '0',
    '0 1': '1',
    '1 1': '2',
    '0 0': '-',
    '- -': '-',
    '1 -': '-',
    '- 1': '-',
    '0 -': '-',
    '- 0': '-',
  }),
);

function presenceCalls(context: ReadContext, matrix: CellMatrix, samples: string[], markers: string[]): PackedCalls {
  const isMissing = missingCodeTest(context.choices);
  const meaningOf = (text: string): Meaning =>
    text === '1' ? unphased('1', null) : text === '0' ? unphased('0', '0') : isMissing(text) ? null : unknownCode(text);
  context.notes.state('Coding', 'Presence (1) or absence (0)', 'SilicoDArT markers are dominant.');
  return packCalls(context, { matrix, samples, markers, decode: (texts) => texts.map(meaningOf) });
}

type Variety = 'one-row' | 'two-row' | 'doses' | 'presence';

function varietyOf(grid: Grid, report: Report): Variety {
  const has = (pattern: RegExp): boolean => columnOf(report.header.cells.slice(0, report.firstSample), pattern) >= 0;
  if (hasTwoRows(grid, report)) return 'two-row';
  if (has(/^oneratio$/) && !has(/^snp$/)) return 'presence';
  return has(/^markerid$/) && !has(/^(freqhets|snp|cloneid)$/) ? 'doses' : 'one-row';
}

function joinRows(context: ReadContext, { matrix, lines }: Body): CellMatrix {
  if (lines.length % 2 === 1) {
    throw context.grid.error(
      { row: lines[lines.length - 1].row },
      'This two-row report looks truncated: its last marker has one row.',
      'Copy or download it again.',
    );
  }
  const isMissing = missingCodeTest(context.choices);
  const presence = (text: string): string => (isMissing(text) ? '-' : text);
  return joinAllelePairs(
    matrix,
    (first, second) => SCORE_OF_PRESENCE.get(`${presence(first)} ${presence(second)}`) ?? `${first} over ${second}`,
  );
}

const CODINGS: Record<Exclude<Variety, 'presence'>, Decision<Coding>> = {
  'one-row': { value: 'dart', reason: "In DArT's one-row report 0 is the reference homozygote and 1 the other." },
  'two-row': { value: 'dart', reason: 'Each marker has two rows, which give the presence of each allele.' },
  doses: { value: 'doses', reason: "DArTag's doses count the reference allele." },
};

function readReport(context: ReadContext, variety: Variety): Parsed {
  const report = findReport(context.grid) as Report;
  const { header, firstSample } = report;
  const headings = header.cells.slice(0, firstSample);
  const callColumns = columnsFrom(context, header.cells, firstSample);
  const labelColumns = [
    Math.max(0, columnOf(headings, ...MARKER_ID)),
    columnOf(headings, /^snp$/),
    columnOf(headings, /^chrom(?!pos)/),
    columnOf(headings, /^chrompossnp/, /^chrompos/),
  ];
  context.notes.columnsLeftOut.push(...headings.filter((_, column) => !labelColumns.includes(column)));
  const cellsPerCall = variety === 'two-row' ? 2 : 1;
  const body = readBody(context, {
    after: header,
    width: widthOf(header.cells),
    callColumns,
    labelColumns,
    samplesInRows: false,
    cellsPerCall,
  });
  refuseReadCounts(context.grid, body.matrix);
  const isMarkerRow = (_: unknown, row: number): boolean => row % cellsPerCall === cellsPerCall - 1;
  const [ids, snps, chromosomes, positions] = body.labels.map((labels) => labels.filter(isMarkerRow));
  const lines = body.lines.filter(isMarkerRow);
  const [samples, markers] = [sampleNames(context, report, callColumns), ids.map((id) => id.replace(/\|Alt\w*$/i, ''))];
  const matrix = variety === 'two-row' ? joinRows(context, body) : body.matrix;
  const allelesOf = (marker: number): string[] => {
    const [, reference = 'REF', alternate = 'ALT'] = /([ACGT]+)>([ACGT]+)$/.exec(snps[marker] || ids[marker]) ?? [];
    return variety === 'doses' ? [alternate, reference] : [reference, alternate];
  };
  const isScored = !matrix.texts.some((text) => /^[ACGT]\W?[ACGT]$/.test(text));
  const calls =
    variety === 'presence'
      ? presenceCalls(context, matrix, samples, markers)
      : decodeCalls(
          context,
          matrix,
          { samples, markers },
          { coding: isScored ? CODINGS[variety] : undefined, allelesOf },
        );
  if (labelColumns[2] < 0 || labelColumns[3] < 0) return { calls };
  const columns = [{ heading: 'bp', texts: positions }];
  const placeOf = (marker: number): { row: number } => ({ row: lines[marker].row });
  return {
    calls,
    ...readPositions(context, {
      markers: calls.table.markers,
      chromosomes,
      columns,
      zeroIsUnplaced: true,
      placeOf,
      embedded: true,
    }),
  };
}

function dartFormat(id: string, name: string, variety: Variety): Format {
  return {
    id,
    name,
    kind: 'genotypes',
    matches({ grid }) {
      const report = findReport(grid);
      return report !== null && varietyOf(grid, report) === variety;
    },
    read: (context) => readReport(context, variety),
  };
}

export const dartFormats: Format[] = [
  dartFormat('dart-one-row', 'DArT one-row report', 'one-row'),
  dartFormat('dart-two-row', 'DArT two-row report', 'two-row'),
  dartFormat('dartag', 'DArTag dose report', 'doses'),
  dartFormat('silicodart', 'SilicoDArT report', 'presence'),
];
