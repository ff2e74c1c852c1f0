import { listNames, nameResolver } from '../../text/names.ts';
import { isHeterozygoteWord } from '../calls/codes.ts';
import { couldNameFounder } from '../calls/founder-names.ts';
import { chosenMeanings, missingCodeTest } from '../calls/spelling.ts';
import { areTallies, countTexts, type TextCounts } from '../calls/tallies.ts';
import type { ReadContext } from '../format.ts';
import type { Row } from '../text/grid.ts';
import {
  CHROMOSOME_HEADING,
  END_HEADING,
  MIDDLE_HEADING,
  START_HEADING,
  headingKey,
  FIRST_PARENT_HEADING,
  SECOND_PARENT_HEADING,
  MARKER_HEADINGS,
  NAME_HEADING,
  PLANT_HEADINGS,
  POSITION_HEADINGS,
} from '../text/headings.ts';
import { isStatistic, widthOf } from '../text/rows.ts';
import { type Shape, shapeOf } from './table-header.ts';

/** Columns whose cells can look just like calls. */
export const NEVER_CALLS =
  /^(alleles?|allele([12abxy]|fam|hex|vic)|([abxy]|fam|hex|vic)allele|((un)?fav(ou?rable)?|desirable|counted|ref|reference|alt|alternate|major|minor)(allele)?|strand|sex|gender|sources?|donors?name|(plate|well)?(row|col|column)|(master|daughter)?well(id|position)?|date|pedigree|cross|pgm|notes?|comments?|remarks?)$/;
/** Columns that hold no calls, unless a marker or a plant happens to have that name and plainly does. */
const RARELY_CALLS =
  /^((master|daughter|sample|dna)?plate(id|name|no|number|barcode)?|barcode|batch|(sample)?type|status|group|family|fid|pat|mat|pheno(type)?|pop|population|generation|cycle|rep|replicate|block|plot|range|year|trait|order|index|no|number|n|callrate|maf|missing|het|quality|qual|filter|info|format|start|end|stop|total|sum|count|mean|average|hap|haplotype|segregation|phase|classification|recombinationtonext)$/;
const NAME_HEADINGS = [...PLANT_HEADINGS, ...MARKER_HEADINGS, NAME_HEADING];
const RARE_HEADINGS = [
  RARELY_CALLS,
  ...NAME_HEADINGS,
  ...POSITION_HEADINGS,
  START_HEADING,
  END_HEADING,
  MIDDLE_HEADING,
];
const DOSE = /^(-1|[012]|0[.,]5)$/;
/** Anything but years, words and codes such as IR64. */
const SHORT_ALLELES = /^(?!.*(\d{4}|[A-Z]{2}\d|[A-Z][a-z]{2}))/;
const SAMPLED_ROWS = 100;
const MOST_TALLIES = 8;

export interface TableColumns {
  calls: number[];
  others: number[];
  /** Left out for their contents alone. */
  unexplained: number[];
}

interface Column {
  index: number;
  key: string;
  /** Of the first rows, less the missing ones. */
  values: string[];
  /** How often each of those occurs. */
  counts: TextCounts;
}

function once<Result>(compute: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result === undefined) known.set(text, (result = compute(text)));
    return result;
  };
}

/** Where calls are the names of founders, a few names fill most of the columns. */
function recurringNames(columns: Column[]): Set<string> {
  const some = columns
    .slice(0, 200)
    .filter(
      ({ key, values }) => values.length > 0 && !FIRST_PARENT_HEADING.test(key) && !SECOND_PARENT_HEADING.test(key),
    );
  const isName = once(couldNameFounder);
  const seen = some.flatMap(({ counts }) => [...counts.keys()].filter(isName));
  const names = [...Map.groupBy(seen, (name) => name)].filter(([, each]) => each.length >= 2);
  const isCommon = names.some(([, each]) => each.length > some.length / 2);
  const segregates = names.length > 1 || some.some(({ counts }) => counts.size > 1);
  return new Set(isCommon && segregates && names.length <= 8 ? names.map(([name]) => name) : []);
}

/** A test for values that are written like most of the table's. */
function callTest(
  { choices }: ReadContext,
  columns: Column[],
  rows: Row[],
): { isCall: (text: string) => boolean; areNumbers: boolean } {
  const shape = once(shapeOf);
  const counts = new Map<Shape, number>();
  const columnsWithLetter = new Map<string, number>();
  for (const column of columns) {
    for (const [value, times] of column.counts) counts.set(shape(value), (counts.get(shape(value)) ?? 0) + times);
    const letters = new Set(
      [...column.counts.keys()]
        .filter((value) => /^(pair|letters)$/.test(shape(value)))
        .join('')
        .toUpperCase(),
    );
    for (const letter of letters) columnsWithLetter.set(letter, (columnsWithLetter.get(letter) ?? 0) + 1);
  }
  const count = (...shapes: Shape[]): number => shapes.reduce((sum, each) => sum + (counts.get(each) ?? 0), 0);
  const numberPairs = columns.some((column) =>
    [...column.counts.keys()].some((value) => /^\d{1,3}\W\d{1,3}$/.test(value) && shape(value) === 'pair'),
  );
  const areNumbers = count('pair') <= count('score', 'size') / 100 && count('score', 'size') > 2 * count('letters');
  const hasHomozygote = once((letter: string): boolean =>
    [letter.repeat(2), letter.repeat(2).toLowerCase()].some((text) => rows.some(({ cells }) => cells.includes(text))),
  );
  const isFamiliar = (letter: string): boolean =>
    'ACGTBH+'.includes(letter) ||
    hasHomozygote(letter) ||
    (columnsWithLetter.get(letter) ?? 0) >= Math.min(Math.max(2, columns.length / 4), columns.length);
  const shareWith = (pattern: RegExp): number =>
    columns.filter((column) => [...column.counts.keys()].every((value) => pattern.test(value))).length / columns.length;
  // Beside doses a 7 is a trait's score, and beside bases Elite/Wild is a parentage.
  const usual = [DOSE, SHORT_ALLELES].find((pattern) => shareWith(pattern) > 0.6);
  const [names, chosenMeaning] = [recurringNames(columns), chosenMeanings(choices)];
  const isCall = (text: string): boolean => {
    const each = shape(text);
    if (names.size > 0 && isHeterozygoteWord(text)) return true;
    if (each === 'word' || names.has(text) || chosenMeaning(text) !== undefined) return true;
    if (
      usual === DOSE
        ? each === 'score' && Number(text) > 2
        : usual !== undefined && each === 'pair' && !usual.test(text)
    )
      return false;
    if (each === 'score' || each === 'size')
      return numberPairs || (areNumbers && (each === 'score' || count('size') > count('score')));
    // JoinMap's np is the one common heterozygote with an allele that is never homozygous.
    return (
      each === 'pair' ||
      text === 'np' ||
      (each === 'letters' && !areNumbers && [...text.toUpperCase().replace('NOT ', '')].every(isFamiliar))
    );
  };
  return { isCall: once(isCall), areNumbers };
}

export function columnsNamed(
  { grid }: ReadContext,
  headings: string[],
  names: string[],
  mustExist: boolean,
): Set<number> {
  const spellingOf = nameResolver(headings);
  const unknown = names.find((name) => spellingOf(name) === undefined);
  if (mustExist && unknown !== undefined) {
    throw grid.error(
      {},
      `No column has the heading ${unknown}.`,
      `The headings are ${listNames(headings.filter(Boolean))}.`,
    );
  }
  const spellings = new Set(names.map(spellingOf));
  return new Set([...headings.keys()].filter((column) => spellings.has(headings[column])));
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

/** The last columns, as long as their figures count the calls beside them. */
function tallyColumns(headings: string[], calls: number[], rows: Row[]): number[] {
  const named = calls.findLastIndex((column) => /\d/.test(headings[column]));
  const cellsOf = (row: number, columns: number[]): string[] => columns.map((column) => rows[row].cells[column] ?? '');
  for (let kept = Math.max(1, named + 1, calls.length - MOST_TALLIES); kept < calls.length; kept++) {
    const isTally = (column: number): boolean =>
      areTallies(
        rows.map(({ cells }) => cells[column] ?? ''),
        (row) => countTexts(cellsOf(row, calls.slice(0, kept))),
      );
    if (calls.slice(kept).every(isTally)) return calls.slice(kept);
  }
  return [];
}

/** Sorts a table's columns into those of calls and the rest, by their headings and their first rows. */
export function sortColumns(context: ReadContext, headings: string[], sample: Row[]): TableColumns {
  const { leaveOut = [], keep = [], idColumn } = context.choices;
  const isMissing = once(missingCodeTest(context.choices));
  const rows = sample.slice(0, SAMPLED_ROWS);
  const all = headings.map((heading, index): Column => {
    const values = rows.map(({ cells }) => cells[index] ?? '').filter((value) => !isMissing(value));
    return { index, key: headingKey(heading), values, counts: countTexts(values) };
  });
  const dropped = columnsNamed(context, headings, idColumn === undefined ? leaveOut : [...leaveOut, idColumn], false);
  const kept = columnsNamed(context, headings, keep, false);
  const isNever = ({ key, index }: Column): boolean =>
    NEVER_CALLS.test(key) ||
    // PLINK's dominance columns say again whether the call before is heterozygous.
    (/_(HET|DOM)$/.test(headings[index]) && headings[index - 1]?.startsWith(headings[index].slice(0, -3))) ||
    CHROMOSOME_HEADING.test(key) ||
    (isStatistic(headings[index]) && !/^[a-z]+$/i.test(headings[index]));
  const isRare = ({ key }: Column): boolean => RARE_HEADINGS.some((pattern) => pattern.test(key));
  const rare = new Set(all.filter(isRare));
  const named = all.filter((column) => NAME_HEADINGS.some((pattern) => rare.has(column) && pattern.test(column.key)));
  const idFirst = idColumn === undefined && (named.length === 0 || named[0].index === 0);
  const possible = all.filter(
    (column) =>
      !dropped.has(column.index) &&
      !isNever(column) &&
      !(idFirst && column.index === 0) &&
      (headings[column.index] !== '' || column.values.length > 0),
  );
  const { isCall, areNumbers } = callTest(
    context,
    possible.filter((column) => !rare.has(column)),
    rows,
  );
  const callShare = ({ values }: Column): number => values.filter(isCall).length / values.length;
  const isPlainlyCalls = (column: Column): boolean =>
    !areNumbers &&
    callShare(column) > 0.9 &&
    column.values.some((value) => shapeOf(value) === 'pair' || /^[ACGTHB]{1,2}$/.test(value));
  const open = possible.filter((column) => !rare.has(column) || (column !== named[0] && isPlainlyCalls(column)));
  // Within the run of calls an odd column is a marker with an unknown code, which must be reported, not left out.
  const isTrait = ({ values }: Column): boolean =>
    areNumbers && values.filter((value) => /^\d+$/.test(value) && !isCall(value)).length > 0.5 * values.length;
  const holdsCalls = (column: Column): boolean => callShare(column) > 0.2 && !isTrait(column);
  const [first, last] = [open.findIndex(holdsCalls), open.findLastIndex(holdsCalls)];
  const isOdd = (column: Column, at: number): boolean =>
    (column.values.length > 0 || /(id|name)$/.test(column.key)) && (at < first || at > last) && !kept.has(column.index);
  const run = open.filter((column, at) => !isOdd(column, at)).map(({ index }) => index);
  const tallies = tallyColumns(headings, run, rows).filter((column) => !kept.has(column));
  const unexplained = [...open.filter(isOdd).map(({ index }) => index), ...tallies];
  const calls = new Set([...run.filter((column) => !tallies.includes(column)), ...kept]);
  return {
    calls: [...calls].sort((a, b) => a - b),
    others: all
      .filter(({ index }) => !calls.has(index) && (headings[index] !== '' || rows.some(({ cells }) => cells[index])))
      .map(({ index }) => index),
    unexplained,
  };
}
