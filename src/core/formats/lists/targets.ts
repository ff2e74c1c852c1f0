import type { Target, TargetWindow } from '../../goal/goal.ts';
import { separateAlleles } from '../calls/spelling.ts';
import type { Format, ReadContext } from '../format.ts';
import { flapjackType } from '../genotypes/flapjack.ts';
import { hasCallColumns } from '../genotypes/plain-table.ts';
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
import { chromosomeName, LONGEST_CM, numbersOf, statedUnit } from './positions.ts';

const HEADINGS = {
  name: [NAME_HEADING, /^(target|qtl|gene)(name|id)?$/, /^markergroupname$/],
  marker: [/^markername$/, ...MARKER_HEADINGS],
  allele: [/^(fav|favou?rable|desirable|desired|wanted|target)alleles?$/, /^allele$/],
  source: [/^(sources?|(source|donor|founder|favou?rable)(parent|line|name|founder)?s?)$/],
  chromosome: [CHROMOSOME_HEADING],
  start: [/^(pos|position)?(start|min|minimum|from|left|begin)(pos|position)?(cm|m|morgans?|bp|[km]bp?)?$/],
  end: [/^(pos|position)?(end|max|maximum|to|right|stop)(pos|position)?(cm|m|morgans?|bp|[km]bp?)?$/],
  position: POSITION_HEADINGS,
  windowLeft: [/^windowleft(cm)?$/, /^window(cm)?$/],
  windowRight: [/^windowright(cm)?$/, /^window(cm)?$/],
};
type Field = keyof typeof HEADINGS;
type Columns = Record<Field, number>;
const DISTANCES = ['start', 'end', 'position', 'windowLeft', 'windowRight'] as const;

interface TargetRow {
  row: number;
  text: (field: Field) => string;
  /** In cM. NaN where there is none, and Infinity where it is physical and there is no rate. */
  distance: (field: (typeof DISTANCES)[number]) => number;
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

function intervalOf({ grid }: ReadContext, { row, text, distance }: TargetRow, name: string): [number, number] {
  const [start, end] = [distance('start'), distance('end')];
  const bounds =
    Number.isNaN(start) && Number.isNaN(end)
      ? [distance('position'), distance('position')]
      : [start, text('end') === '' ? start : end];
  const place = { row, target: name || undefined };
  if (bounds.includes(Infinity)) {
    throw grid.error(
      place,
      'Its position is in base pairs or megabases.',
      'Give it in cM, name a marker, or give a rate of cM per Mb.',
    );
  }
  if (text('chromosome') === '' || bounds.some(Number.isNaN)) {
    throw grid.error(
      place,
      'This target has neither a marker nor a chromosome with a position.',
      'Fill in one or the other.',
    );
  }
  if (bounds[0] > bounds[1])
    throw grid.error(place, `Its start (${bounds[0]}) lies after its end (${bounds[1]}).`, 'Swap or correct them.');
  return [bounds[0], bounds[1]];
}

function targetOf(context: ReadContext, row: TargetRow, defaultSource: string): Target {
  const [marker, source] = [row.text('marker'), row.text('source') || defaultSource];
  const base = { name: row.text('name') || marker, ...windowOf(context, row) };
  if (marker !== '' && row.text('allele') !== '')
    return { ...base, kind: 'allele', marker, allele: alleleOf(context, row) };
  if (source === '') {
    throw context.grid.error(
      { row: row.row, target: base.name || undefined },
      'This target has no source, or no marker with an allele.',
      'Say what is wanted there.',
    );
  }
  const isInterval = !Number.isNaN(row.distance('start')) && !Number.isNaN(row.distance('end'));
  if (marker !== '' && !isInterval) return { ...base, kind: 'source', marker, sources: [source] };
  const [startCm, endCm] = intervalOf(context, row, base.name);
  const chromosome = chromosomeName(row.text('chromosome'));
  return {
    ...base,
    name: base.name || `${chromosome}:${startCm}`,
    kind: 'interval',
    chromosome,
    startCm,
    endCm,
    sources: [source],
  };
}

/** Rows for one place add up to one target with several sources. Targets that share a name get it made distinct. */
function mergeTargets({ grid }: ReadContext, listed: { target: Target; row: number }[]): Target[] {
  const placeKey = ({ target }: { target: Target }): string =>
    target.kind === 'interval'
      ? [target.name, target.chromosome, target.startCm, target.endCm].join('\t')
      : `${target.kind}\t${target.marker}`;
  const merged = [...Map.groupBy(listed, placeKey).values()].map((copies): Target => {
    const [{ target, row }] = copies;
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
function distancesCm(context: ReadContext, field: Field, heading: string, rows: Row[], column: number): number[] {
  const { mapUnit, cmPerMb = Infinity } = context.choices;
  const unitHeading = headingKey(heading)
    .replace(/^(pos|position)?(start|min(imum)?|from|left|begin|end|max(imum)?|to|right|stop)/, 'pos')
    .replace('pospos', 'pos');
  const texts = rows.map(({ cells }) => cells[column] ?? '');
  const values = numbersOf(context, { heading, texts }, (index) => ({ row: rows[index].row }));
  if (field.startsWith('window')) return values;
  const unit = statedUnit(unitHeading) ?? mapUnit ?? (values.some((value) => value > 20 * LONGEST_CM) ? 'bp' : 'cM');
  const cmPerUnit = { cM: 1, morgans: 100, Mb: cmPerMb, kb: cmPerMb / 1e3, bp: cmPerMb / 1e6 }[unit];
  return values.map((value) => (value === 0 ? 0 : Number((value * cmPerUnit).toPrecision(15))));
}

function readTargets(context: ReadContext): { targets: Target[] } {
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
  noteUnusedColumns(context, header, Object.values(columns));
  const distances = new Map(
    DISTANCES.map((field) => [
      field,
      distancesCm(context, field, headingWithUnit(context, header, columns[field]), rows, columns[field]),
    ]),
  );
  const defaultSource = columns.source < 0 && columns.allele < 0 ? 'DP' : '';
  if (defaultSource !== '') context.notes.state('Source', 'The donors', 'The file has no Source column.', true);
  const listed = rows.map(({ row, cells }, index) => {
    const fields: TargetRow = {
      row,
      text: (field) => cells[columns[field]] ?? '',
      distance: (field) => distances.get(field)?.[index] ?? NaN,
    };
    return { row, target: targetOf(context, fields, defaultSource) };
  });
  return { targets: mergeTargets(context, listed) };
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
