import { columnOf, headingKey, MARKER_HEADINGS, POSITION_HEADINGS } from '../text/headings.ts';
import { isNoValue, isNumber } from '../text/numbers.ts';
import type { Row } from '../text/grid.ts';
import { positionColumns } from './positions.ts';
import { statedUnit } from './map-unit.ts';

const PLAIN_HEADINGS = new Map(
  Object.entries({ cm: 'cM', bp: 'bp', mapinfo: 'bp', kb: 'kbp', kbp: 'kbp', mb: 'Mb', mbp: 'Mb' }),
);
const NO_POSITION = /\/|\b(rate|per|interval|gap|length|size|width|window|end|stop)\b/;
const BEST_OF_SEVERAL = /\b(ave|avg|average|averaged|consensus|cumulative|cum)\b/;

const wordsOf = (heading: string): string => heading.toLowerCase().replace(/[^a-z0-9/]+/g, ' ');

/** The plain heading for one that gives its unit among other words, as `Genetic position 2017 (cM)` does. */
function unitHeadingOf(heading: string): string | undefined {
  const words = wordsOf(heading);
  if (NO_POSITION.test(words)) return undefined;
  const unit = words.split(' ').find((word) => PLAIN_HEADINGS.has(word));
  return PLAIN_HEADINGS.get(unit ?? '');
}

/** A plant may be named CM-37, so the cells must be numbers, and not all of them doses. */
function holdsPositions(below: Row[], column: number): boolean {
  const texts = below.map(({ cells }) => cells[column] ?? '').filter((text) => !isNoValue(text));
  return texts.filter(isNumber).length > texts.length / 2 && texts.some((text) => !/^(-1|-9|\d)$/.test(text));
}

export interface MapHeadings {
  /** One for each column. Those of positions that are not to be read are empty. */
  plain: string[];
  /** The columns that give positions, whether read or not. */
  positions: number[];
  /** Where several columns give cM in words of their own, the one that is read comes first. */
  rivals: number[];
}

/** Published maps name a genome, a cross or a year in their headings. This gives the headings without them. */
export function mapHeadings(headings: string[], below: () => Row[]): MapHeadings {
  const plain = [...headings];
  const isPlaced = (): boolean => positionColumns([...plain, 'bp']) !== null;
  const qualified = headings.findIndex(
    (heading) => /^(chr|chrom|chromosome) (?!.*pos)/.test(wordsOf(heading)) && !unitHeadingOf(heading),
  );
  if (!isPlaced() && qualified >= 0) plain[qualified] = 'chromosome';
  if (!isPlaced()) return { plain: headings, positions: [], rivals: [] };

  const rows = below();
  const positions = [...headings.keys()].filter(
    (column) => unitHeadingOf(headings[column]) !== undefined && holdsPositions(rows, column),
  );
  const isGenetic = (column: number): boolean => unitHeadingOf(headings[column]) === 'cM';
  const merit = (column: number): number => {
    const heading = headings[column];
    if (statedUnit(heading) !== undefined) return /dist/i.test(heading) ? 0 : 3;
    return BEST_OF_SEVERAL.test(wordsOf(heading)) ? 2 : 1;
  };
  const [genetic, physical] = [positions.filter(isGenetic), positions.filter((column) => !isGenetic(column))].map(
    (columns) => columns.toSorted((a, b) => merit(b) - merit(a)),
  );
  for (const [best, ...others] of [genetic, physical]) {
    if (best === undefined || statedUnit(headings[best]) !== undefined) continue;
    plain[best] = unitHeadingOf(headings[best]) ?? '';
    for (const other of others) plain[other] = '';
  }
  const start = headings.findIndex((heading) => headingKey(heading) === 'start');
  if (start >= 0 && columnOf(plain, ...POSITION_HEADINGS) < 0 && columnOf(plain, ...MARKER_HEADINGS) >= 0)
    plain[start] = 'position';
  return { plain, positions, rivals: genetic.filter((column) => merit(column) === 1 && merit(genetic[0]) === 1) };
}
