import { readBody } from '../calls/cell-matrix.ts';
import type { Body, CellMatrix, Meaning, PackedCalls } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { packCalls } from '../calls/pack.ts';
import { joinAllelePairs } from '../calls/reshape.ts';
import { missingCodeTest, unknownCode, unphased } from '../calls/spelling.ts';
import type { Coding, DashMeaning } from '../choices.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Decision } from '../notes.ts';
import type { Grid } from '../text/grid.ts';
import { columnOf } from '../text/headings.ts';
import { isNumber, readNumbers } from '../text/numbers.ts';
import { widthOf } from '../text/rows.ts';
import { arePartners, findReport, type Report, type RowLabels, type Variety, varietyOf } from './dart-report.ts';
import { columnsFrom } from './table-columns.ts';

const MARKERS_COMPARED = 500;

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

/** Older reports give each SNP of a clone the clone's id. */
function markerNames(ids: string[], snps: string[]): string[] {
  const snpsOf = Map.groupBy(snps, (_, row) => ids[row]);
  return ids.map((id, row) => (new Set(snpsOf.get(id)).size > 1 ? `${id}-${snps[row]}` : id.replace(/\|Alt\w*$/i, '')));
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

function joinRows(context: ReadContext, { columns }: Report, { matrix, lines, labels }: Body): CellMatrix {
  const [ids, snps, clones, alleles] = labels;
  const labelsOf = (row: number): RowLabels => ({
    id: ids[row],
    snp: columns.snp < 0 ? null : snps[row],
    clone: clones[row],
    allele: alleles[row],
  });
  for (let row = 0; row < lines.length; row += 2) {
    if (row + 1 < lines.length && arePartners(labelsOf(row), labelsOf(row + 1))) continue;
    throw context.grid.error(
      { row: lines[row].row },
      'This row of a two-row report lacks its partner, so the file is truncated, sorted or filtered.',
      'Import the report as the lab sent it.',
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

/** How far the share of one score at each marker is from the report's own FreqHets, summed over the first markers. */
function distanceFromShares({ texts, cells, sampleCount }: CellMatrix, shares: number[], score: string): number {
  const isScore = texts.map((text) => /^\d$/.test(text));
  return shares.reduce((sum, share, marker) => {
    const scored = cells.subarray(marker * sampleCount, (marker + 1) * sampleCount).filter((id) => isScore[id]);
    return sum + (Math.abs(scored.filter((id) => texts[id] === score).length / scored.length - share) || 0);
  }, 0);
}

/** DArT's reports differ in which score is the heterozygote, and users recode them under the same headings. */
function oneRowCoding(
  { headings, starred, columns }: Report,
  matrix: CellMatrix,
  heterozygotes: string[],
): Decision<Coding> {
  const shares = readNumbers(heterozygotes.slice(0, MARKERS_COMPARED)).values;
  const [asOne, asTwo] = ['1', '2'].map((score) => distanceFromShares(matrix, shares, score));
  if (asTwo < asOne / 2) return { value: 'dart', reason: "The share of 2s agrees with the report's FreqHets." };
  if (asOne < asTwo / 2)
    return { value: 'doses', reason: "The share of 1s, not of 2s, agrees with the report's FreqHets.", doubtful: true };
  const isEdited = starred.length === 0 && columns.heterozygotes < 0;
  return { ...CODINGS['one-row'], doubtful: isEdited || columnOf(headings, /^(alleleid|snp)$/) < 0 };
}

function dashOf({ texts }: CellMatrix): Decision<DashMeaning> | undefined {
  if (texts.some((text) => /^-:\w|\w:-$/.test(text))) return undefined;
  return { value: 'unknown', reason: 'DArT writes a failed call as a dash, and no call shows a deletion.' };
}

function readReport(context: ReadContext, variety: Variety): Parsed {
  const report = findReport(context.grid) as Report;
  const { header, headings } = report;
  const { id, snp, clone, allele, chromosome, position, heterozygotes } = report.columns;
  const callColumns = columnsFrom(context, header.cells, headings.length);
  const labelColumns = [id, snp, clone, allele, chromosome, position, heterozygotes];
  context.notes.leaveOut(headings.filter((_, column) => ![id, snp, chromosome, position].includes(column)));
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
  const [ids, snps, , , chromosomes, positions, shares] = body.labels.map((labels) => labels.filter(isMarkerRow));
  const lines = body.lines.filter(isMarkerRow);
  const [samples, markers] = [sampleNames(context, report, callColumns), markerNames(ids, snps)];
  const matrix = variety === 'two-row' ? joinRows(context, report, body) : body.matrix;
  const allelesOf = (marker: number): string[] => {
    const [, reference = 'REF', alternate = 'ALT'] = /([ACGT]+)>([ACGT]+)$/.exec(snps[marker] || ids[marker]) ?? [];
    return variety === 'doses' ? [alternate, reference] : [reference, alternate];
  };
  const isScored = !matrix.texts.some((text) => /^[ACGT]\W?[ACGT]$/.test(text));
  const codingOf = (scored: keyof typeof CODINGS): Decision<Coding> =>
    scored === 'one-row' ? oneRowCoding(report, matrix, shares) : CODINGS[scored];
  const calls =
    variety === 'presence'
      ? presenceCalls(context, matrix, samples, markers)
      : decodeCalls(
          context,
          matrix,
          { samples, markers },
          { coding: isScored ? codingOf(variety) : undefined, dash: dashOf(matrix), allelesOf },
        );
  if (chromosome < 0 || position < 0) return { calls };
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
