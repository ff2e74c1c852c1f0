/** Field notes and trial means: plants in rows and traits in columns, or one value a row as Field Book exports them. */
import { formatNote, type NotedTrait, type NoteTable } from '../../population/traits.ts';
import { listNames } from '../../text/names.ts';
import type { Format, ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import { readDate, readDates, YEARLESS } from '../text/dates.ts';
import type { Row } from '../text/grid.ts';
import { columnOf, headingKey, NAME_HEADING, PLANT_HEADINGS } from '../text/headings.ts';
import { isNoValue, isNumber, readNumbers } from '../text/numbers.ts';
import { filledCount, sampleBelow, widthOf } from '../text/rows.ts';
import { shapeOf } from '../genotypes/table-header.ts';
import { findListHeader, headingWithUnit, listRows } from './list-table.ts';

const MOST_TRAITS = 100;
const TRAIT_HEADING = /^(trait(name)?|observationvariablename|variable)$/;
const VALUE_HEADING = /^value$/;
/** The layout of a trial, and who took a note where. */
const DESIGN_HEADING =
  /^((rep(licate|lication)?|block|plot|row|col(umn)?|range|tray|pot|entry|unique|observationunit|field|study)(db)?(id|no|number|name)?|year|env(ironment)?|trial|site|loc(ation)?|person|time(stamp|taken)|no|number|devicename|geocoordinates|attached.*)$/;
const TRAIT_WORD =
  /height|yield|flower|heading|anthesis|maturity|lodging|vigou?r|weight|protein|moisture|severity|disease|blight|rust|tiller|score$|^(tkw|tgw|dtf|dth)$/;
const CALL = /^([ACGTHB]|[ACGTAB]{2}|\w+[/|:]\w+)$/;
/** Yes and no answer a question about awns as often as one about a transgene. */
const isCall = (text: string): boolean =>
  CALL.test(text) || (shapeOf(text) === 'word' && !/^(yes|no|true|false)$/i.test(text));
/** However the number is written: 2, 2.0 or 2.00e+00. */
function isDose(text: string): boolean {
  const value = Number(text.replace(',', '.'));
  return value === -1 || (value >= 0 && value <= 2);
}

interface Cell {
  plant: string;
  text: string;
  row: number;
}

function idColumnOf({ grid, knownPlants, choices }: ReadContext, header: Row): number {
  const below = sampleBelow(grid, header);
  const known = header.cells.map((_, at) => below.filter(({ cells }) => knownPlants.has(cells[at])).length);
  const distinct = header.cells.map((_, at) => new Set(below.map(({ cells }) => cells[at])).size);
  // A column of parents is all known plants too, and one of heights may be, where plants are numbered.
  const isNamed = (at: number): boolean => below.some(({ cells }) => /\p{L}/u.test(cells[at] ?? ''));
  const merit = known.map((count, at) => (isNamed(at) ? Math.min(count, distinct[at]) : 0));
  const isLabel = (heading: string): boolean => columnOf([heading], TRAIT_HEADING, VALUE_HEADING) < 0;
  const labels = header.cells.map((heading, at) => (isLabel(heading) && isNamed(at) ? heading : ''));
  return (
    [
      header.cells.indexOf(choices.idColumn ?? '\0'),
      Math.max(...merit) > 0 ? merit.indexOf(Math.max(...merit)) : -1,
      columnOf(labels, ...PLANT_HEADINGS, NAME_HEADING, /((?<!db)id|name)$/),
      columnOf(header.cells, ...PLANT_HEADINGS),
    ].find((column) => column >= 0) ?? 0
  );
}

/** Each trait's cells, under its heading. */
function cellsByTrait(context: ReadContext, header: Row, id: number, rows: Row[]): [string, Cell[]][] {
  const [trait, value] = [TRAIT_HEADING, VALUE_HEADING].map((heading) => columnOf(header.cells, heading));
  const cellsAt = (own: Row[], column: number): Cell[] =>
    own
      .map(({ cells, row }) => ({ plant: cells[id] ?? '', text: cells[column] ?? '', row }))
      .filter(({ text }) => !isNoValue(text));
  if (trait >= 0 && value >= 0)
    return [...Map.groupBy(rows, ({ cells }) => cells[trait] ?? '')].map(([name, own]) => [name, cellsAt(own, value)]);
  return header.cells.flatMap((heading, column): [string, Cell[]][] =>
    column === id || heading === '' || DESIGN_HEADING.test(headingKey(heading))
      ? []
      : [[headingWithUnit(context, header, column), cellsAt(rows, column)]],
  );
}

function findHeader(context: ReadContext): Row | undefined {
  const widest = Math.max(...context.grid.head.map(({ cells }) => filledCount(cells)));
  const isHeader = (cells: string[], row: Row): boolean =>
    widthOf(cells) >= 2 && 2 * filledCount(row.cells) >= widest && !cells.slice(1).filter(Boolean).every(isNumber);
  return findListHeader(context, (cells, row) => isHeader(cells, row) || null)?.header;
}

/** Something is measured that no call could be, and hardly anything could be a call. */
function looksLikeNotes(context: ReadContext, header: Row): boolean {
  const below = sampleBelow(context.grid, header);
  const id = idColumnOf(context, header);
  if (below.some(({ cells }) => context.knownMarkers.has(cells[id]))) return false;
  let [measured, doses] = [0, 0];
  for (const [heading, cells] of cellsByTrait(context, header, id, below)) {
    const most = (test: (text: string) => boolean): boolean =>
      2 * cells.filter(({ text }) => test(text)).length > cells.length;
    if (context.knownMarkers.has(heading) || most(isCall)) return false;
    const isNumeric = most(isNumber);
    // A few fractions may be a row of positions above calls, or of percentages below them.
    const fractions = cells.filter(({ text }) => /\d[.,]\d/.test(text) && !isDose(text));
    const hasFractions = fractions.length > 1 && 3 * fractions.length > cells.length && !most(isDose);
    // So may a map's positions under a heading that is not known, which rise from row to row.
    const falls = cells.filter(({ text }, at) => at > 0 && parseFloat(text) < parseFloat(cells[at - 1].text)).length;
    const isNamed = TRAIT_WORD.test(headingKey(heading)) || /[([]\D+[)\]]$/.test(heading);
    const isDated = most((text) => readDate(text, true) > 0 || readDate(text, false) > 0);
    // Allele sizes are whole numbers too, but their markers' names have digits.
    const couldBeCalls = isNumeric ? /\d/.test(heading) || most(isDose) : most((text) => text.length < 2);
    if (
      isNumeric
        ? isNamed || (hasFractions && 10 * falls > cells.length)
        : isDated && (isNamed || cells.some(({ text }) => text !== cells[0].text))
    )
      measured++;
    else if (couldBeCalls) doses++;
  }
  return measured > 0 && doses <= measured;
}

/** Numbers that stand for no value in a trait that is never negative. */
const NO_NUMBER = /^-9+$/;

function readTrait({ notes }: ReadContext, heading: string, cells: Cell[]): [NotedTrait, (number | string)[]] {
  const [, name = heading, unit = null] = /^(.+?)[\s_]*[([]([^()[\]]+)[)\]]$/.exec(heading) ?? [];
  const texts = cells.map(({ text }) =>
    unit !== null && text.endsWith(unit) ? text.slice(0, -unit.length).trim() : text,
  );
  const [numbers, dates] = [readNumbers(texts), readDates(texts)];
  const [numeric, dated] = [numbers, dates].map(({ values }) => values.filter(Number.isFinite).length);
  if (2 * Math.max(numeric, dated) < cells.length) return [{ name, unit, kind: 'text' }, cells.map(({ text }) => text)];
  const trait: NotedTrait = { name, unit, kind: dated >= numeric ? 'date' : 'number' };
  const isPositive = texts.every((text, at) => NO_NUMBER.test(text) || !(numbers.values[at] < 0));
  const values =
    trait.kind === 'date'
      ? dates.values
      : numbers.values.map((value, at) => (isPositive && NO_NUMBER.test(texts[at]) ? NaN : value));
  if (trait.kind === 'date' && dates.guessed !== null) {
    const example = `${texts[0]} is ${formatNote(trait, values[0])}`;
    notes.warnings.push(
      `${name}: The dates could have the day or the month first. They were read with the ${dates.guessed}, which puts them closer together: ${example}. If that is wrong, write them with the year first.`,
    );
  }
  if (trait.kind === 'date' && texts.some((text) => YEARLESS.test(text)))
    notes.warnings.push(`${name}: Dates that give no year were taken to be of this one.`);
  if (trait.kind === 'number' && numbers.ambiguous !== null)
    notes.warnings.push(`${name}: The comma in ${numbers.ambiguous} was read as a decimal mark.`);
  const unread = cells.filter((_, at) => Number.isNaN(values[at]));
  if (unread.length > 0) {
    const places = listNames(unread.map(({ row, text }) => `row ${row} (${quoted(text)})`));
    notes.warnings.push(`${name} holds ${trait.kind}s, so these count as no note: ${places}.`);
  }
  return [trait, values];
}

export const fieldNotes: Format = {
  id: 'field-notes',
  name: 'Field notes',
  kind: 'notes',
  matches(context, expected) {
    const header = findHeader(context);
    return header !== undefined && header.cells.length <= MOST_TRAITS && (expected || looksLikeNotes(context, header));
  },
  read(context) {
    const { grid, notes } = context;
    const wayOut = `Give a row of headings, a column of plants, and up to ${MOST_TRAITS} columns of traits.`;
    const header = findHeader(context);
    if (header === undefined) throw grid.error({ row: grid.head[0].row }, 'No headings of traits were found.', wayOut);
    const id = idColumnOf(context, header);
    const reason = context.choices.idColumn === undefined ? 'It names the plants.' : 'You chose it.';
    notes.decide('idColumn', { value: header.cells[id], reason }, header.cells.filter(Boolean));
    const columns = cellsByTrait(context, header, id, listRows(context, header)).filter(([, own]) => own.length > 0);
    if (columns.length === 0 || columns.length > MOST_TRAITS)
      throw grid.error({ row: header.row }, `It has ${columns.length || 'no'} traits with a value.`, wayOut);
    notes.leaveOut(header.cells.filter((heading, at) => at !== id && DESIGN_HEADING.test(headingKey(heading))));
    const nameless = new Set(
      columns.flatMap(([, own]) => own.flatMap(({ plant, row }) => (plant === '' ? `${row}` : []))),
    );
    if (nameless.size > 0) notes.warnings.push(`Rows that name no plant were left out: ${listNames([...nameless])}.`);
    const table: NoteTable = { traits: [], observations: [] };
    for (const [heading, cells] of columns) {
      const [own, values] = readTrait(context, heading, cells);
      const trait = table.traits.push(own) - 1;
      cells.forEach(({ plant, row }, at) => {
        if (plant !== '' && !Number.isNaN(values[at]))
          table.observations.push({ plant, trait, value: values[at], row });
      });
    }
    const distinct = new Set(table.observations.map(({ plant, trait }) => `${trait} ${plant}`));
    if (distinct.size < table.observations.length)
      notes.state('Repeats', 'Averaged', 'Some plants have several notes of one trait.');
    return { notes: table };
  },
};

/** Field Book's export may hold calls too, and is then read for those unless it is given as notes. */
export const longNotes: Format = {
  ...fieldNotes,
  id: 'field-book-notes',
  name: 'Field notes, one value per row',
  matches: (context, expected) =>
    [TRAIT_HEADING, VALUE_HEADING].every(
      (heading) => columnOf(findHeader(context)?.cells.slice(0, 60) ?? [], heading) >= 0,
    ) && fieldNotes.matches(context, expected),
};
