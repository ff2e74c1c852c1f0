import { readBody } from '../calls/cell-matrix.ts';
import type { CellMatrix } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { isUsualMissingCode, missingCodeTest, plainNumber } from '../calls/spelling.ts';
import type { Format, ReadContext } from '../format.ts';
import { LIMITS } from '../limits.ts';
import type { Row } from '../text/grid.ts';
import { isRemark, widthOf } from '../text/rows.ts';
import { share } from '../weigh.ts';
import { weighIdColumn } from './id-column.ts';
import { headingsOf } from './table-header.ts';

const SIZE = /^([5-9]\d|[1-9]\d\d)(?: ?bp)?$/i;
/** A row of its own may also give long fragments, and sizes as a sequencer measures them. */
const MEASURED_SIZE = /^((?:[5-9]\d|[1-9]\d{2,3})(?:[.,]\d{1,2})?)(?: ?bp)?$/i;
const NAME_AND_SIZE = /^(.+?)[ _.:(-]+([5-9]\d|[1-9]\d\d)(?: ?bp)?\)?$/i;
/** More columns than any sheet of bands or of plants scored for them has. */
const MOST_BANDS = 20_000;
const SEARCHED_ROWS = 8;

interface Band {
  marker: string;
  size: string;
}

/** A sheet with a column or a row for each band, and 1 where a plant shows it. */
interface BandSheet {
  header: Row;
  samplesInRows: boolean;
  callColumns: number[];
  /** Of the columns. Where bands are rows, they are read with the body. */
  bands: Band[];
  /** Whether the sizes have a row or a column of their own. A size within a name could be any number. */
  isCertain: boolean;
}

const sizeOf = (text: string): string => (/e\+/i.test(text) ? String(Number(text)) : plainNumber(text));

/** Merged cells name a marker over its first band only, and R numbers a heading that repeats. */
function bandsOf(names: string[], sizes?: string[], pattern: RegExp = SIZE): Band[] | null {
  if (!(sizes ? pattern.test(sizeOf(sizes[0])) : NAME_AND_SIZE.test(names[0]))) return null;
  let current = '';
  const bands = names.map((name, at) => {
    const [, marker = '', size = ''] = sizes
      ? [
          '',
          (current = name === '' || name.replace(/\.\d+$/, '') === current ? current : name),
          pattern.exec(sizeOf(sizes[at] ?? ''))?.[1].replace(',', '.'),
        ]
      : (NAME_AND_SIZE.exec(name) ?? []);
    return { marker, size };
  });
  const markers = new Set(bands.map(({ marker }) => marker));
  const fits = bands.every(({ marker, size }) => marker !== '' && size !== '') && markers.size <= 0.75 * bands.length;
  const areDistinct = new Set(bands.map(({ marker, size }) => `${marker} ${size}`)).size === bands.length;
  return fits && areDistinct && !markers.has('-') && (sizes !== undefined || markers.size > 1) ? bands : null;
}

/** A diploid shows one or two bands of a marker. */
function areBands(bands: Band[], plants: string[][]): boolean {
  const groups = [...Map.groupBy(bands.keys(), (at) => bands[at].marker).values()];
  const shown = plants.flatMap((cells) =>
    groups.map((group) => group.filter((at) => plainNumber(cells[at]) === '1').length),
  );
  return share(shown, (count) => count > 2) < 0.05 && share(shown, (count) => count === 0) < 0.2;
}

function sheetUnder(rows: Row[], at: number): BandSheet | null {
  const [header, below, last] = [rows[at], rows.slice(at + 1), rows[rows.length - 1]];
  const remarks = header.cells.slice(-3).findIndex((cell) => /^(note|comment|remark)s?$/i.test(cell));
  const width =
    remarks >= 0
      ? Math.max(0, header.cells.length - 3) + remarks
      : Math.max(widthOf(header.cells), widthOf(below[0].cells));
  const isPresence = (cell: string = ''): boolean => /^[01+]$/.test(plainNumber(cell)) || isUsualMissingCode(cell);
  const body = below.length > 1 ? below.slice(1, 30) : [last];
  const first =
    header.cells
      .slice(0, Math.min(8, width))
      .findLastIndex((_, column) => column === 0 || share(body, ({ cells }) => isPresence(cells[column])) < 0.5) + 1;
  if (width - first < 2 || share(body[0].cells.slice(first, Math.min(width, first + 100)), isPresence) < 0.9)
    return null;
  const callColumns = Array.from({ length: width - first }, (_, column) => first + column);
  const under = ({ cells }: Row): string[] => callColumns.map((column) => cells[column] ?? '');
  const down = (column: number): string[] => below.map(({ cells }) => cells[column] ?? '');
  const inTwoRows = below.length > 1 ? bandsOf(under(header), under(below[0]), MEASURED_SIZE) : null;
  if (inTwoRows !== null)
    return { header: below[0], samplesInRows: true, callColumns, bands: inTwoRows, isCertain: true };
  const inHeadings = bandsOf(under(header));
  if (inHeadings !== null && areBands(inHeadings, below.map(under)))
    return { header, samplesInRows: true, callColumns, bands: inHeadings, isCertain: false };
  const inRows =
    first <= 2 && under(header).every((name) => !isPresence(name))
      ? bandsOf(down(0), first === 2 ? down(1) : undefined)
      : null;
  const isCertain = first === 2 && /size|band|allele|bp/i.test(header.cells[1]) && !/pos/i.test(header.cells[1]);
  if (inRows === null || !(isCertain || areBands(inRows, callColumns.slice(0, 50).map(down)))) return null;
  return { header, samplesInRows: false, callColumns, bands: [], isCertain };
}

function findSheet({ grid }: ReadContext): BandSheet | null {
  const written = grid.head.filter(({ cells }) => !isRemark(cells));
  if (written.length === 0 || written.some(({ cells }) => cells.length > MOST_BANDS)) return null;
  const rows = written.with(0, { ...written[0], cells: headingsOf(grid, written[0]) });
  for (let at = 0; at < Math.min(SEARCHED_ROWS, rows.length - 1); at++) {
    const sheet = sheetUnder(rows, at);
    if (sheet !== null) return sheet;
  }
  return null;
}

/** Each marker's bands as one call, such as 140/152. No band is a failed reaction, and a gap hides a band. */
function joinBands(context: ReadContext, matrix: CellMatrix, groups: number[][], bands: Band[]): CellMatrix {
  const { sampleCount, markerCount, samplesInRows } = matrix;
  const texts = matrix.texts.map((text) => (text === '+' ? '1' : plainNumber(text)));
  const isMissing = missingCodeTest(context.choices);
  const isGap = texts.map(
    (text) => isMissing(text) && (text !== '' || texts.includes('0')) && (text !== '-' || texts.includes('0')),
  );
  const idOf = new Map<string, number>();
  const cells = new Uint16Array(sampleCount * groups.length);
  for (let sample = 0; sample < sampleCount; sample++) {
    groups.forEach((group, marker) => {
      const ids = group.map(
        (band) => matrix.cells[samplesInRows ? sample * markerCount + band : band * sampleCount + sample],
      );
      const sizes = group.filter((_, at) => texts[ids[at]] === '1').map((band) => bands[band].size);
      const stray = ids.map((id) => texts[id]).find((text) => !/^[01]$/.test(text) && !isMissing(text));
      if (stray !== undefined) {
        const place = matrix.placeOf(sample, group[ids.findIndex((id) => texts[id] === stray)]);
        throw context.grid.error(
          place,
          `${JSON.stringify(stray)} says neither that the band is there nor that it is not.`,
          'Write 1 or 0, or add it to the missing codes.',
        );
      }
      const call = sizes.length === 1 ? `${sizes[0]}/${ids.some((id) => isGap[id]) ? '?' : sizes[0]}` : sizes.join('/');
      if (!idOf.has(call)) idOf.set(call, Math.min(idOf.size, LIMITS.distinctCalls));
      cells[sample * groups.length + marker] = idOf.get(call) ?? 0;
    });
  }
  const placeOf: CellMatrix['placeOf'] = (sample, marker) => matrix.placeOf(sample, groups[marker][0]);
  return { texts: [...idOf.keys()], cells, sampleCount, markerCount: groups.length, samplesInRows: true, placeOf };
}

/** The headings of the first columns may stand beside the markers' names or beside the sizes. */
function idsAmong(context: ReadContext, header: Row, labels: string[][]): string[] {
  const above = context.grid.head.findLast(({ row }) => row < header.row);
  const headings = labels.map((_, column) => header.cells[column] || (above?.cells[column] ?? ''));
  const columns = labels.map((values, index) => ({ index, heading: headings[index], values }));
  const { index, ...decision } = weighIdColumn(context, columns);
  if (labels.length > 1 && headings[index])
    context.notes.decide('idColumn', { ...decision, value: headings[index] }, headings);
  return labels[Math.max(0, index)];
}

export const ssrBands: Format = {
  id: 'ssr-bands',
  name: 'SSR bands',
  kind: 'genotypes',
  matches: (context) => context.choices.coding === undefined && findSheet(context) !== null,
  doubt: (context) =>
    findSheet(context)?.isCertain
      ? undefined
      : 'The names end in numbers that could be the sizes of bands, and the cells are 0 and 1.',
  read(context) {
    const { grid, notes } = context;
    const { header, samplesInRows, callColumns, ...sheet } = findSheet(context) as BandSheet;
    const labelColumns = Array.from({ length: callColumns[0] }, (_, column) => column);
    const width = Math.max(
      callColumns[callColumns.length - 1] + 1,
      ...grid.head.slice(0, SEARCHED_ROWS).map(({ cells }) => widthOf(cells)),
    );
    const { matrix, labels, lines } = readBody(context, {
      after: header,
      width,
      callColumns,
      labelColumns,
      samplesInRows,
    });
    const bands = samplesInRows ? sheet.bands : bandsOf(labels[0], labels[1]);
    if (bands === null)
      throw grid.error(
        { row: lines[0].row },
        'Some rows from here on give no marker or no band size.',
        'Fill them in.',
      );
    const samples = samplesInRows
      ? idsAmong(context, header, labels)
      : callColumns.map((column) => header.cells[column] ?? '');
    const groups = Map.groupBy(bands.keys(), (band) => bands[band].marker);
    notes.state(
      'Alleles',
      'The sizes of the bands',
      'One band is a homozygote, two are a heterozygote, and none is a missing call.',
    );
    const coding = { value: 'alleles', reason: 'Each band is an allele.' } as const;
    return {
      calls: decodeCalls(
        context,
        joinBands(context, matrix, [...groups.values()], bands),
        { samples, markers: [...groups.keys()] },
        { coding },
      ),
    };
  },
};
