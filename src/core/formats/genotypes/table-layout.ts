import type { Layout } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import type { Decision } from '../notes.ts';
import { CHROMOSOME_HEADING, columnOf, MARKER_HEADINGS, PLANT_HEADINGS, POSITION_HEADINGS } from '../text/headings.ts';

const MARKER_NAME =
  /^(snp|rs\d|ax[-._]\d|s\d+[a-z]?_\d{3}|chr|m(kr?|rk)?[-_.]?\d+$|marker|locus|bopa|ssr|umc\d|bnlg|rm\d|x?gwm|kasp|\d+_\d{4,}$)/i;
const PLANT_NAME = /^(bc\d|f\d|dh|ril|plant|line|ind|sample|parent|donor|recipient|p\d+$|[rd]p$)/i;

export interface TableNames {
  /** The headings of the columns of calls. */
  across: string[];
  /** The ids of the first rows. */
  down: string[];
  /** The first rows and columns of calls. */
  calls: string[][];
  idHeading: string;
  otherHeadings: string[];
}

const layoutOf = (markersAcross: boolean): Layout => (markersAcross ? 'plants-in-rows' : 'plants-in-columns');
const markerLines = (markersAcross: boolean): string => (markersAcross ? 'columns' : 'rows');

function share<Each>(all: Each[], fits: (each: Each) => boolean): number {
  return all.filter(fits).length / Math.max(1, all.length);
}

/** A SNP has two bases, and a plant has all four. */
function layoutByBases(calls: string[][]): Decision<Layout> | undefined {
  const columns = (calls[0] ?? []).map((_, column) => calls.map((row) => row[column]));
  if (Math.min(calls.length, columns.length) < 5) return undefined;
  const hasManyBases = (cells: string[]): boolean =>
    new Set(cells.flatMap((cell) => (/^[ACGT](\W*[ACGT])?$/.test(cell) ? [cell[0], cell.at(-1)] : []))).size > 2;
  const [inRows, inColumns] = [calls, columns].map((lines) => share(lines, hasManyBases));
  if (Math.max(inRows, inColumns) < 0.6 || Math.min(inRows, inColumns) > 0.1) return undefined;
  const reason = `Its ${markerLines(inRows > inColumns)} hold two bases each, as SNPs do.`;
  return { value: layoutOf(inRows > inColumns), reason };
}

/** What the cells prove comes before the corner's heading, which may be meant for the row or for the column. */
export function inferLayout(
  { knownMarkers }: ReadContext,
  { across, down, calls, idHeading, otherHeadings }: TableNames,
  usual?: Decision<Layout>,
): Decision<Layout> {
  if (columnOf(otherHeadings, CHROMOSOME_HEADING) >= 0 && columnOf(otherHeadings, ...POSITION_HEADINGS) >= 0) {
    return { value: 'plants-in-columns', reason: 'Each row has a chromosome and a position.' };
  }
  const [mappedAcross, mappedDown] = [across, down].map((names) => names.some((name) => knownMarkers.has(name)));
  if (mappedAcross !== mappedDown) {
    return { value: layoutOf(mappedAcross), reason: `The names of the ${markerLines(mappedAcross)} are on the map.` };
  }
  const settled = layoutByBases(calls) ?? usual;
  if (settled !== undefined) return settled;
  const lead = (pattern: RegExp): number =>
    share(across, (name) => pattern.test(name)) - share(down, (name) => pattern.test(name));
  const evidence = lead(MARKER_NAME) - lead(PLANT_NAME);
  // TASSEL's <Marker> is the label of the header row.
  const namesPlants = idHeading === '<Marker>' || columnOf([idHeading], ...PLANT_HEADINGS) >= 0;
  if (namesPlants || columnOf([idHeading], ...MARKER_HEADINGS) >= 0) {
    const doubtful = (namesPlants ? -evidence : evidence) > 0.4;
    const reason = `The column ${idHeading} names the rows${doubtful ? ', but the names themselves suggest the other way' : ''}.`;
    return { value: layoutOf(namesPlants), reason, doubtful };
  }
  if (Math.abs(evidence) > 0.4) {
    return {
      value: layoutOf(evidence > 0),
      reason: `The names of the ${markerLines(evidence > 0)} look like markers.`,
    };
  }
  return {
    value: 'plants-in-rows',
    reason: 'No heading says which way round the table lies; this is the usual way.',
    doubtful: true,
  };
}
