import type { Layout } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import type { Decision } from '../notes.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  MARKER_HEADINGS,
  PLANT_HEADINGS,
  POSITION_HEADINGS,
  START_HEADING,
} from '../text/headings.ts';
import { type Evidence, share, weigh, WEIGHTS } from '../weigh.ts';
import { CEL_ENDING } from './cel-names.ts';

const MARKER_NAME =
  /^(snp|rs\d|ax[-._]\d|s\d+[a-z]?_\d{3}|chr|m(kr?|rk)?[-_.]?\d+$|marker|locus|bopa|ssr|umc\d|bnlg|rm\d|x?gwm|x?wmc|x?barc|satt\d|kasp|contig|scaffold|bin[-_.]?\d|\d+_\d{4,}$)|[@:]\d{2,}$/i;
const PLANT_NAME = /^(bc\d|f\d|dh|ril|[nb]?il[-_]?\d|cssl|plant|line|ind|sample|parent|donor|recipient|p\d+$|[rd]p$)/i;
const FEWEST_FOR_LINKAGE = 12;
const CORNER = 1.5;

export interface TableNames {
  /** The headings of the columns of calls. */
  across: string[];
  /** The ids of the first rows. */
  down: string[];
  /** The first rows and columns of calls. */
  calls: string[][];
  idHeading: string;
  otherHeadings: string[];
  /** The header's own cells, where `across` has lost their endings. */
  written: string[];
}

type Clue = Evidence<Layout> | undefined;

/** `lead` is how much more the columns than the rows look like markers. `reason` is given the word for each. */
function clue(lead: number, least: number, weight: number, reason: (markers: string, plants: string) => string): Clue {
  if (Math.abs(lead) <= least) return undefined;
  return lead > 0
    ? { value: 'plants-in-rows', weight, reason: reason('columns', 'rows') }
    : { value: 'plants-in-columns', weight, reason: reason('rows', 'columns') };
}

/** A SNP has two bases, and a plant has all four. */
function byBases(rows: string[][], columns: string[][]): Clue {
  if (Math.min(rows.length, columns.length) < 5) return undefined;
  const hasManyBases = (cells: string[]): boolean =>
    new Set(cells.flatMap((cell) => (/^[ACGT](\W*[ACGT])?$/.test(cell) ? [cell[0], cell.at(-1)] : []))).size > 2;
  const [inRows, inColumns] = [rows, columns].map((lines) => share(lines, hasManyBases));
  if (Math.max(inRows, inColumns) < 0.6 || Math.min(inRows, inColumns) > 0.1) return undefined;
  return clue(inRows - inColumns, 0, WEIGHTS.cells, (markers) => `Its ${markers} hold two bases each, as SNPs do.`);
}

/** Markers in map order agree with their neighbours more than with distant ones. Plants seldom do. */
function byLinkage(rows: string[][], columns: string[][]): Clue {
  if (Math.min(rows.length, columns.length) < FEWEST_FOR_LINKAGE) return undefined;
  const agreement = (lines: string[][], lag: number): number =>
    share(
      lines.slice(lag).flatMap((line, at) => line.map((cell, index) => cell === lines[at][index])),
      Boolean,
    );
  const [ofRows, ofColumns] = [rows, columns].map((lines) => agreement(lines, 1) - agreement(lines, lines.length >> 1));
  if (Math.min(ofRows, ofColumns) > Math.max(ofRows, ofColumns) / 3) return undefined;
  return clue(
    ofColumns - ofRows,
    0.2,
    WEIGHTS.look,
    (markers) => `Neighbouring ${markers} agree, as linked markers do.`,
  );
}

/** Numbers that rise in long steps are base pairs. A lab's numbers for its samples rise in short ones. */
function arePositions(names: string[]): boolean {
  const steps = names.slice(1).map((name, at) => Number(name) - Number(names[at]));
  return steps.length >= 3 && share(steps, (step) => step > 1000) > 0.8;
}

/** Such as `DW06.01`, `DW06.02` and so on. */
function areCounted(names: string[]): boolean {
  const parts = names.slice(0, 400).map((name) => /^(.*?)(\d+)$/.exec(name));
  const follows = parts
    .slice(1)
    .map((part, at) => part?.[1] === parts[at]?.[1] && Number(part?.[2]) === Number(parts[at]?.[2]) + 1);
  return follows.length >= 2 && share(follows, Boolean) > 0.7 && !MARKER_NAME.test(names[names.length - 1]);
}

/** Over the only column of names, a word such as `taxa` or `SNP` may as well label the header row. */
function byHeading(idHeading: string, isCorner: boolean): Clue {
  // TASSEL's <Marker> is the label of the header row.
  const namesPlants = idHeading === '<Marker>' || columnOf([idHeading], ...PLANT_HEADINGS) >= 0;
  const lead = namesPlants ? 1 : -Number(columnOf([idHeading], ...MARKER_HEADINGS) >= 0);
  const weight = isCorner ? CORNER : WEIGHTS.heading;
  return clue(
    lead,
    0,
    weight,
    () =>
      `The heading ${idHeading} stands over the rows' names${weight === CORNER ? ', though it may label the header row' : ''}.`,
  );
}

/** A program names markers after one pattern, whereas people name lines as they please. */
function areOfOnePattern(names: string[]): boolean {
  const patterns = new Set(names.slice(0, 200).map((name) => name.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '0')));
  return names.length >= 8 && patterns.size === 1 && /\d/.test(names[0]);
}

export function inferLayout(
  { knownMarkers, knownPlants }: ReadContext,
  { across, down, calls, idHeading, otherHeadings, written }: TableNames,
  usual?: Decision<Layout>,
): Decision<Layout> {
  const lead = (measure: (names: string[]) => number | boolean): number =>
    Number(measure(across)) - Number(measure(down));
  const like = (pattern: RegExp): number => lead((names) => share(names, (name) => pattern.test(name)));
  const among = (known: ReadonlySet<string>): number =>
    lead((names) => names.some((name) => known.has(name) && (known === knownMarkers || /\D/.test(name))));
  const isPlaced =
    columnOf(otherHeadings, CHROMOSOME_HEADING) >= 0 &&
    columnOf(otherHeadings, ...POSITION_HEADINGS, START_HEADING) >= 0;
  const columns = (calls[0] ?? []).map((_, column) => calls.map((row) => row[column]));
  const isCorner = otherHeadings.filter(Boolean).length <= 1 && !/^<|id$/i.test(idHeading);
  const clues = [
    clue(-Number(isPlaced), 0, WEIGHTS.proof, () => 'Each row has a chromosome and a position.'),
    clue(among(knownMarkers), 0, WEIGHTS.known, (markers) => `The names of the ${markers} are on the map.`),
    clue(-among(knownPlants), 0, WEIGHTS.format, (_, plants) => `The ${plants} have the names of known plants.`),
    clue(-like(CEL_ENDING), 0.5, WEIGHTS.known, (_, plants) => `The ${plants} are named after .CEL files.`),
    byBases(calls, columns),
    usual && { ...usual, weight: WEIGHTS.format },
    clue(
      -Number(written.some((name) => /\.(GType|Top.Alleles)$/i.test(name))),
      0,
      WEIGHTS.known,
      () => 'GenomeStudio gives each sample a column.',
    ),
    byHeading(idHeading, isCorner),
    !isCorner || areCounted(across) || areCounted(down)
      ? undefined
      : clue(
          lead(areOfOnePattern),
          0,
          CORNER + 0.25,
          (markers) => `The ${markers} are named after one pattern, as markers are.`,
        ),
    clue(
      like(MARKER_NAME) - like(PLANT_NAME) + lead(arePositions),
      0.4,
      WEIGHTS.look,
      (markers) => `The names of the ${markers} look like markers.`,
    ),
    byLinkage(calls, columns),
    clue(-lead(areCounted), 0, WEIGHTS.hint, (_, plants) => `The ${plants} are numbered in turn, as plants are.`),
  ];
  if (clues.some((each) => each !== undefined && each.weight > WEIGHTS.hint))
    return weigh(clues, ['plants-in-rows', 'plants-in-columns']);
  const reason = 'No heading says which way round the table lies; this is the usual way.';
  return { value: 'plants-in-rows', reason, doubtful: true, rival: 'plants-in-columns' };
}
