/** Marker effects as R saves them from rrBLUP, BGLR and PopVar: markers in rows, and a column for each trait. */
import type { TraitEffects } from '../../population/traits.ts';
import type { Format, ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import * as headings from '../text/headings.ts';
import { isNoValue, isNumber, readNumbers } from '../text/numbers.ts';
import { isRemark, rowsAfter, sampleBelow, widthOf } from '../text/rows.ts';

const { columnOf, headingKey, MARKER_HEADINGS } = headings;

const ALLELE_HEADINGS = [/^((effect|counted|coded|tested)allele|ea)$/, /^(allele|a1|allele1)$/, /^(alt|altallele)$/];
const TRAIT_HEADING = /^trait(name)?$/;
/** Headings that say "the effect" and name no trait. */
const UNNAMED = /^(|x|u|b|bhat|beta|v[12]|value|estimate|blup|(marker|snp|add|additive)?(effects?|eff))$/;
const NO_EFFECT = [
  headings.CHROMOSOME_HEADING,
  headings.CM_HEADING,
  headings.BP_HEADING,
  headings.MB_HEADING,
  ...headings.POSITION_HEADINGS,
  /^(ref|refallele|otherallele|a2|allele2|alleles|maf|freq|frequency|p|pval|pvalue|lod|d|pip|n|se|sd|use|sdb|stderr)$/,
];
const SPREAD = /^(se|sd)[._ ]|[._ ](se|sd)$/i;
const INTERCEPT = /^\(?(intercept|mu)\)?$/i;
const ACCURACY = /^\(?accuracy\)?$/i;
/** A list of targets may give each one's effect too. */
const FEWEST_UNASKED = 20;

interface Columns {
  /** The last row above the effects, if any. */
  header: Row | undefined;
  titles: string[];
  marker: number;
  allele: number;
  trait: number;
  effects: number[];
}

function findColumns({ grid, knownMarkers }: ReadContext): Columns | null {
  const rows = grid.head.filter(({ cells }) => !isRemark(cells));
  const start = rows.findIndex(({ cells }) => cells.length <= 200 && cells.slice(1).some(isNumber));
  if (start < 0) return null;
  const [header, below] = [rows[start - 1] as Row | undefined, rows.slice(start)];
  const width = Math.max(...below.map(({ cells }) => widthOf(cells)));
  // R's write.table gives the column of row names no heading at all.
  const titles = [
    ...Array<string>(Math.max(0, width - (header?.cells.length ?? 0))).fill(''),
    ...(header?.cells ?? []),
  ];
  const holds = (column: number, test: (text: string) => boolean): boolean =>
    2 * below.filter(({ cells }) => test(cells[column] ?? '')).length > below.length;
  const marker = Math.max(
    0,
    [
      titles.findIndex((_, column) => holds(column, (text) => knownMarkers.has(text) && !isNumber(text))),
      columnOf(titles, ...MARKER_HEADINGS, headings.NAME_HEADING),
    ].find((column) => column >= 0) ?? 0,
  );
  const [allele, trait] = [columnOf(titles, ...ALLELE_HEADINGS), columnOf(titles, TRAIT_HEADING)];
  const effects = [...titles.keys()].filter(
    (column) =>
      column > marker &&
      column !== allele &&
      columnOf([titles[column]], ...NO_EFFECT) < 0 &&
      !SPREAD.test(titles[column]) &&
      holds(column, (text) => isNumber(text) || isNoValue(text)) &&
      below.some(({ cells }) => isNumber(cells[column] ?? '')),
  );
  return effects.length === 0 ? null : { header, titles, marker, allele, trait, effects };
}

/** Fractions of either sign, against the names of markers. */
function looksLikeEffects({ grid, knownMarkers, knownPlants }: ReadContext, columns: Columns): boolean {
  const { header, titles, marker, allele, effects } = columns;
  const rows = (header === undefined ? grid.head : sampleBelow(grid, header)).map(({ cells }) => cells);
  const isSigned = (column: number): boolean => {
    const fractions = readNumbers(rows.map((cells) => cells[column] ?? '')).values.filter(
      (value) => Math.abs(2 * value) % 1 > 0,
    );
    const negative = fractions.filter((value) => value < 0).length;
    return (
      Math.min(negative, fractions.length - negative) > 0.1 * fractions.length && fractions.length > 0.2 * rows.length
    );
  };
  if (!effects.every(isSigned) || (allele >= 0 && rows.length < FEWEST_UNASKED)) return false;
  if (rows.some((cells) => knownMarkers.has(cells[marker]))) return true;
  if (rows.some((cells) => knownPlants.has(cells[marker])) || effects.some((at) => knownMarkers.has(titles[at])))
    return false;
  return columnOf([titles[marker]], ...headings.PLANT_HEADINGS.slice(1)) < 0;
}

/** With no allele that could be wanted, such a table is no list of targets, whatever it was given as. */
export function holdsOnlyEffects(context: ReadContext): boolean {
  const columns = findColumns(context);
  if (columns === null || columns.allele >= 0 || context.grid.head.length < FEWEST_UNASKED) return false;
  return looksLikeEffects(context, columns);
}

function readTrait(
  { grid }: ReadContext,
  { marker, allele }: Columns,
  column: number,
  rows: Row[],
): Omit<TraitEffects, 'trait'> {
  const filled = rows.filter(({ cells }) => !isNoValue(cells[column] ?? ''));
  const { values } = readNumbers(filled.map(({ cells }) => cells[column]));
  const own: Omit<TraitEffects, 'trait'> = { intercept: null, accuracy: null, markers: [], alleles: [], effects: [] };
  const seen = new Map<string, number>();
  filled.forEach(({ row, cells }, at) => {
    const [name = '', counted] = [cells[marker], cells[allele] || null];
    const place = { row, column: column + 1 };
    if (Number.isNaN(values[at]))
      throw grid.error(place, `${quoted(cells[column])} is no number.`, 'Give the effect, or NA.');
    if (INTERCEPT.test(name)) return void (own.intercept = values[at]);
    if (ACCURACY.test(name)) return void (own.accuracy = values[at]);
    if (name === '' || (allele >= 0 && counted === null))
      throw grid.error(
        { row },
        `This effect names no ${name === '' ? 'marker' : 'allele'}.`,
        'Fill it in, or remove the row.',
      );
    const earlier = seen.get(`${name} ${counted}`);
    if (earlier !== undefined)
      throw grid.error({ row, marker: name }, `Row ${earlier} gives its effect too.`, 'Keep one of the two.');
    seen.set(`${name} ${counted}`, row);
    own.markers.push(name);
    // R reads a column of T as TRUE.
    own.alleles.push(counted === 'TRUE' ? 'T' : counted);
    own.effects.push(values[at]);
  });
  return own;
}

export const markerEffects: Format = {
  id: 'marker-effects',
  name: 'Marker effects',
  kind: 'effects',
  matches(context, expected) {
    const columns = findColumns(context);
    return columns !== null && (expected || looksLikeEffects(context, columns));
  },
  read(context) {
    const { grid, notes } = context;
    const columns = findColumns(context);
    if (columns === null) {
      const wayOut = "Give the markers' names in the first column, and a column of effects for each trait.";
      throw grid.error({ row: grid.head[0].row }, 'No column of effects was found.', wayOut);
    }
    const { header, titles, marker, allele, trait, effects } = columns;
    const rows = rowsAfter(grid, header).filter(({ cells }) => !isRemark(cells));
    if (rows.every(({ cells }, at) => cells[marker] === `${at + 1}`) && !context.knownMarkers.has('1')) {
      const wayOut = "Save the effects with their markers' names: in R, names(u) <- colnames(Z).";
      throw grid.error({ row: rows[0].row }, 'Its rows are numbered, and name no markers.', wayOut);
    }
    const isUnnamed = (column: number): boolean => UNNAMED.test(headingKey(titles[column]));
    const used = trait >= 0 ? [effects.find(isUnnamed) ?? effects[0]] : effects;
    notes.leaveOut(titles.filter((title, at) => title !== '' && ![marker, allele, trait, ...used].includes(at)));
    if (allele >= 0) notes.state('Counted allele', `In the column ${titles[allele]}`, 'The heading says so.');
    else notes.state('Counted allele', 'The one that the genotype file codes higher', 'No column names it.');
    if (trait >= 0) {
      const groups = [...Map.groupBy(rows, ({ cells }) => cells[trait] ?? '')];
      return { effects: groups.map(([name, own]) => ({ trait: name, ...readTrait(context, columns, used[0], own) })) };
    }
    const stem = (grid.place.file ?? 'Trait').replace(/^.*[/\\]|(\.\w+)+$/g, '');
    return {
      effects: used.map((column) => ({
        ...(used.length === 1 && isUnnamed(column)
          ? { trait: stem, unnamed: true }
          : { trait: titles[column].replace(/[._ ]effects?$|^effects?[._ ]/i, '') || `${stem} ${column}` }),
        ...readTrait(context, columns, column, rows),
      })),
    };
  },
};
