import type { TargetWindow } from '../../goal/goal.ts';
import { separateAlleles } from '../calls/spelling.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { flapjackType } from '../genotypes/flapjack.ts';
import { hasCallColumns } from '../genotypes/find-table.ts';
import type { ListedTarget } from '../input-file.ts';
import { quoted } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  headingKey,
  MARKER_HEADINGS,
  NAME_HEADING,
  POSITION_HEADINGS,
} from '../text/headings.ts';
import { findListHeader, headingWithUnit, listRows, noteUnusedColumns } from './list-table.ts';
import { chromosomeName, numbersOf } from './positions.ts';
import { LONGEST_CM, statedUnit } from './map-unit.ts';
import { findPriorities, priorityOf } from './target-priority.ts';

const WINDOW_HEADING = /^(window|(max)?(linkage)?drag)(cm)?$/;
const HEADINGS = {
  name: [NAME_HEADING, /^(target|qtl|gene)(name|id)?$/, /^markergroupname$/],
  marker: [/^markername$/, ...MARKER_HEADINGS],
  allele: [
    /^(fav|favou?rable|desirable|desired|wanted|target)alleles?$/,
    /^allele$/,
    /^(donor|resistan(t|ce)|positive|good|trait)alleles?$/,
    /^(favou?rable|desirable|desired|wanted)(genotype|call)$/,
  ],
  source: [/^(sources?|(source|donor|founder|favou?rable)(parent|line|name|founder)?s?)$/],
  chromosome: [CHROMOSOME_HEADING],
  start: [/^(pos|position)?(start|min|minimum|from|left|begin)(pos|position)?(cm|m|morgans?|bp|[km]bp?)?$/],
  end: [/^(pos|position)?(end|max|maximum|to|right|stop)(pos|position)?(cm|m|morgans?|bp|[km]bp?)?$/],
  position: POSITION_HEADINGS,
  windowLeft: [/^((window|(max)?(linkage)?drag)left|left(window|drag))(cm)?$/, WINDOW_HEADING],
  windowRight: [/^((window|(max)?(linkage)?drag)right|right(window|drag))(cm)?$/, WINDOW_HEADING],
  priority: [/^(priority|importance)$/],
  weight: [/^weight$/],
};
type Field = keyof typeof HEADINGS;
type Columns = Record<Field, number>;
const DISTANCES = ['start', 'end', 'position', 'windowLeft', 'windowRight'] as const;

interface TargetRow {
  row: number;
  text: (field: Field) => string;
  /** In cM, or in Mb where it is physical. NaN where there is none. */
  distance: (field: (typeof DISTANCES)[number]) => number;
  isInMb: (field: (typeof DISTANCES)[number]) => boolean;
}

function targetColumns(headings: string[]): Columns | null {
  const columns = Object.fromEntries(
    Object.entries(HEADINGS).map(([field, patterns]) => [field, columnOf(headings, ...patterns)]),
  ) as Columns;
  const has = (...fields: Field[]): boolean => fields.every((field) => columns[field] >= 0);
  const isFlapjack = has('chromosome', 'start', 'end') && columnOf(headings, /^trait$/) >= 0;
  const isPlaced = has('chromosome', 'start', 'end', 'source') || has('chromosome', 'position', 'source');
  return has('marker', 'allele') || has('marker', 'source') || isPlaced || isFlapjack ? columns : null;
}

function windowOf({ grid }: ReadContext, { row, distance }: TargetRow): { window?: TargetWindow } {
  const [leftCm, rightCm] = [distance('windowLeft'), distance('windowRight')];
  if (leftCm < 0 || rightCm < 0) throw grid.error({ row }, 'A window cannot be negative.', 'Give its width in cM.');
  return Number.isNaN(leftCm) && Number.isNaN(rightCm)
    ? {}
    : { window: { leftCm: leftCm || 0, rightCm: rightCm || 0 } };
}

function alleleOf({ grid }: ReadContext, { row, text }: TargetRow): string {
  const alleles = new Set(separateAlleles(text('allele'))?.alleles ?? [text('allele')]);
  if (alleles.size === 1) return [...alleles][0];
  throw grid.error(
    { row, marker: text('marker') },
    `${quoted(text('allele'))} is more than one allele.`,
    'Give the one that is wanted.',
  );
}

/** The row's start and end. Null if it lacks a chromosome or a position. */
function boundsOf({ text, distance, isInMb }: TargetRow): { bounds: [number, number]; inMb: boolean[] } | null {
  const isPoint = Number.isNaN(distance('start')) && Number.isNaN(distance('end'));
  const fields = isPoint
    ? (['position', 'position'] as const)
    : (['start', text('end') === '' ? 'start' : 'end'] as const);
  const [start, end] = fields.map(distance);
  return text('chromosome') === '' || Number.isNaN(start + end)
    ? null
    : { bounds: [start, end], inMb: fields.map(isInMb) };
}

/** A marker's own position, which counts only if the map turns out to lack the marker. */
function tieOf(row: TargetRow): Pick<ListedTarget & { kind: 'allele' }, 'position' | 'megabases'> {
  const found = boundsOf(row);
  if (found === null || found.inMb[0] !== found.inMb[1]) return {};
  const [chromosome, middle] = [chromosomeName(row.text('chromosome')), (found.bounds[0] + found.bounds[1]) / 2];
  return found.inMb[0]
    ? { position: { chromosome, positionCm: 0 }, megabases: [middle, middle] }
    : { position: { chromosome, positionCm: middle } };
}

function intervalOf({ grid }: ReadContext, row: TargetRow, name: string): ListedTarget & { kind: 'interval' } {
  const place = { row: row.row, target: name || undefined };
  const found = boundsOf(row);
  if (found === null)
    throw grid.error(
      place,
      'This target has neither a marker nor a chromosome with a position.',
      'Fill in one or the other.',
    );
  const { bounds, inMb } = found;
  if (inMb[0] !== inMb[1])
    throw grid.error(place, 'Its start and its end are in different units.', 'Use one for both.');
  if (bounds[0] > bounds[1])
    throw grid.error(place, `Its start (${bounds[0]}) lies after its end (${bounds[1]}).`, 'Swap or correct them.');
  const chromosome = chromosomeName(row.text('chromosome'));
  return {
    name: name || `${chromosome}:${bounds[0]}${inMb[0] ? ' Mb' : ''}`,
    kind: 'interval',
    chromosome,
    ...(inMb[0] ? { startCm: 0, endCm: 0, megabases: bounds } : { startCm: bounds[0], endCm: bounds[1] }),
    sources: [],
  };
}

function targetOf(context: ReadContext, row: TargetRow, defaultSource: string): ListedTarget {
  const [marker, source] = [row.text('marker'), row.text('source') || defaultSource];
  const name = row.text('name') || marker;
  const rest = { ...windowOf(context, row), ...priorityOf(context, row.row, row.text('priority'), row.text('weight')) };
  if (marker !== '' && row.text('allele') !== '')
    return { name, ...rest, kind: 'allele', marker, allele: alleleOf(context, row), ...tieOf(row) };
  if (source === '') {
    throw context.grid.error(
      { row: row.row, target: name || undefined },
      'This target has no source, or no marker with an allele.',
      'Say what is wanted there.',
    );
  }
  const isInterval = !Number.isNaN(row.distance('start')) && !Number.isNaN(row.distance('end'));
  if (marker !== '' && !isInterval) return { name, ...rest, kind: 'source', marker, sources: [source], ...tieOf(row) };
  return { ...intervalOf(context, row, name), ...rest, sources: [source] };
}

/** Rows for one place add up to one target with several sources. Targets that share a name get it made distinct. */
function mergeTargets({ grid }: ReadContext, listed: { target: ListedTarget; row: number }[]): ListedTarget[] {
  const placeKey = ({ target }: { target: ListedTarget }): string =>
    JSON.stringify(
      target.kind === 'interval'
        ? [target.avoid, target.name, target.chromosome, target.startCm, target.endCm, target.megabases]
        : [target.avoid && (target.kind === 'allele' ? target.allele : true), target.kind, target.marker],
    );
  const merged = [...Map.groupBy(listed, placeKey).values()].map((copies): ListedTarget => {
    const { target, row } = copies.find((copy) => copy.target.priority !== undefined) ?? copies[0];
    const rival = copies.find((copy) => (copy.target.priority ?? target.priority) !== target.priority);
    if (rival !== undefined)
      throw grid.error(
        { row: rival.row, target: target.name },
        `Row ${row} gives it another priority.`,
        'Use one for both.',
      );
    if (target.kind !== 'allele')
      return {
        ...target,
        sources: [...new Set(copies.flatMap((copy) => (copy.target.kind === 'allele' ? [] : copy.target.sources)))],
      };
    const other = copies.find((copy) => copy.target.kind === 'allele' && copy.target.allele !== target.allele);
    if (other === undefined) return target;
    throw grid.error(
      { row: other.row, marker: target.marker },
      `Row ${row} wants another allele at this marker.`,
      'Keep one of the two rows.',
    );
  });
  const namesakes = Map.groupBy(merged, (target) => target.name);
  return merged.map((target) => {
    const same = namesakes.get(target.name) ?? [];
    return same.length === 1 ? target : { ...target, name: `${target.name} (${same.indexOf(target) + 1})` };
  });
}

/** Windows are always in cM. */
function readDistances(
  context: ReadContext,
  field: Field,
  heading: string,
  rows: Row[],
  column: number,
): { values: number[]; inMb: boolean; lacksUnit?: boolean } {
  const { mapUnit } = context.choices;
  const unitHeading = headingKey(heading)
    .replace(/^(pos|position)?(start|min(imum)?|from|left|begin|end|max(imum)?|to|right|stop)/, 'pos')
    .replace('pospos', 'pos');
  const texts = rows.map(({ cells }) => cells[column] ?? '');
  const values = numbersOf(context, { heading, texts }, (index) => ({ row: rows[index].row }));
  if (field.startsWith('window')) return { values, inMb: false };
  const unit = statedUnit(unitHeading) ?? mapUnit ?? (values.some((value) => value > 20 * LONGEST_CM) ? 'bp' : 'cM');
  const lacksUnit =
    unit === 'cM' && (statedUnit(unitHeading) ?? mapUnit) === undefined && values.some((value) => value > 0);
  const scale = { cM: 1, 'cM-intervals': 1, morgans: 100, Mb: 1, kb: 1e-3, bp: 1e-6 }[unit];
  const inMb = /^(Mb|kb|bp)$/.test(unit);
  return { values: values.map((value) => Number((value * scale).toPrecision(15))), inMb, lacksUnit };
}

function readTargets(context: ReadContext): Parsed {
  const found = findListHeader(context, targetColumns);
  if (found === null) {
    throw context.grid.error(
      { row: context.grid.head[0].row },
      'The columns of a target list were not found.',
      'Head them marker and allele; marker and source; or name, chromosome, start, end and source.',
    );
  }
  const { header, columns } = found;
  const rows = listRows(context, header);
  const priorities = findPriorities(context, header.cells, rows, Object.values({ ...columns, priority: -1 }));
  columns.priority = priorities.column;
  if (columns.priority < 0) columns.weight = -1;
  noteUnusedColumns(context, header, Object.values(columns));
  const distances = new Map(
    DISTANCES.map((field) => [
      field,
      readDistances(context, field, headingWithUnit(context, header, columns[field]), rows, columns[field]),
    ]),
  );
  const defaultSource = columns.source < 0 && columns.allele < 0 ? 'DP' : '';
  if (defaultSource !== '') context.notes.state('Source', 'The donors', 'The file has no Source column.', true);
  const listed = rows.map(({ row, cells }, index) => {
    const fields: TargetRow = {
      row,
      text: (field) => (field === 'priority' ? priorities.texts[index] : (cells[columns[field]] ?? '')),
      distance: (field) => distances.get(field)?.values[index] ?? NaN,
      isInMb: (field) => distances.get(field)?.inMb ?? false,
    };
    return { row, target: targetOf(context, fields, defaultSource) };
  });
  const targetsLackUnit = [...distances.values()].some(({ lacksUnit }) => lacksUnit);
  const { cmPerMb } = context.choices;
  return {
    targets: mergeTargets(context, listed),
    ...(targetsLackUnit && { targetsLackUnit }),
    ...(cmPerMb !== undefined && listed.some(({ target }) => target.megabases) && { cmPerMb }),
  };
}

export const plainTargets: Format = {
  id: 'plain-targets',
  name: 'Target list',
  kind: 'targets',
  matches(context, expected) {
    const found = findListHeader(context, targetColumns);
    return found !== null && (expected || !hasCallColumns(context, 2, Object.values(HEADINGS).flat(), found.header));
  },
  read: readTargets,
};

export const flapjackQtl: Format = {
  id: 'flapjack-qtl',
  name: 'Flapjack QTL',
  kind: 'targets',
  matches: ({ grid }) => flapjackType(grid)?.startsWith('QTL') ?? false,
  read: readTargets,
};
