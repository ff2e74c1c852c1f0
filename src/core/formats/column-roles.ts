import { nameResolver } from '../text/names.ts';
import type { ColumnRole, FileKind, ReadingChoices } from './choices.ts';
import type { ReadContext } from './format.ts';
import { statedUnit } from './lists/map-unit.ts';
import type { Grid, Row } from './text/grid.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  END_HEADING,
  FIRST_PARENT_HEADING,
  MARKER_HEADINGS,
  NAME_HEADING,
  PLANT_HEADINGS,
  POSITION_HEADINGS,
  SECOND_PARENT_HEADING,
  START_HEADING,
} from './text/headings.ts';
import { isNoValue, readNumbers } from './text/numbers.ts';
import { filledCount, isRemark, sampleBelow } from './text/rows.ts';
import { share } from './weigh.ts';

type Roles = NonNullable<ReadingChoices['columns']>;

const SEARCHED_ROWS = 40;
const WIDEST_LIST = 12;
/** The headings that would compete with the user's choice. */
const USUAL_HEADINGS: Record<ColumnRole, RegExp[]> = {
  plant: [...PLANT_HEADINGS.slice(0, 1), /^(subject|sample)id$/],
  marker: MARKER_HEADINGS,
  call: [/^((snp|genotype|allele|final)?calls?|gtype|gt|allele[12].*)$/],
  chromosome: [CHROMOSOME_HEADING],
  position: [...POSITION_HEADINGS, /(cm|bp|mb)$/],
  start: [START_HEADING],
  end: [END_HEADING],
  name: [NAME_HEADING],
  allele: [/alleles?$/],
  source: [/^(source|donor|founder)/],
  parent1: [FIRST_PARENT_HEADING],
  parent2: [SECOND_PARENT_HEADING],
  sample: [/^(lab|subject|sample)(sample)?(id|name|code|number|no)?$/],
};

function headingFor(role: ColumnRole, own: string): string {
  const unit = statedUnit(own) ?? /(?<![a-z])(cM|bp|Mb)(?![a-z])/i.exec(own)?.[0];
  return /^(position|start|end)$/.test(role) && unit !== undefined ? `${role} ${unit}` : role;
}

/** The row that is most likely the header of a list, for the user to choose columns from. */
export function listHeader(grid: Grid): Row | undefined {
  const rows = grid.head.slice(0, SEARCHED_ROWS).filter(({ cells }) => !isRemark(cells));
  const most = Math.max(...rows.map(({ cells }) => filledCount(cells)));
  return rows.find(({ cells }) => filledCount(cells) >= Math.max(2, 0.7 * most));
}

/**
 * The grid with the usual heading over each column whose role the user gave, so that every reader finds it. Also the
 * roles that were found, since a command's choices speak of all its files.
 */
export function withRoles(grid: Grid, roles: Roles = []): { grid: Grid; found: Roles } {
  const foundIn = ({ cells }: Row): Roles => roles.filter(({ heading }) => nameResolver(cells)(heading) !== undefined);
  const header =
    roles.length === 0
      ? undefined
      : grid.head.slice(0, SEARCHED_ROWS).find((row) => foundIn(row).length > 0 && filledCount(row.cells) > 1);
  if (header === undefined) return { grid, found: [] };
  const [found, spellingOf] = [foundIn(header), nameResolver(header.cells)];
  const rivals = found.flatMap(({ role }) => USUAL_HEADINGS[role]);
  const cells = header.cells.map((heading) => {
    const role = found.find((each) => spellingOf(each.heading) === heading)?.role;
    if (role !== undefined) return headingFor(role, heading);
    return columnOf([heading], ...rivals) < 0 ? heading : `${heading.replace(/\W/g, '_')}_unused_column`;
  });
  return { grid: grid.withHeadings(header.row, cells), found };
}

interface Column {
  heading: string;
  values: string[];
  distinct: number;
  numbers: number[] | null;
}

const only = (columns: Column[]): Column | undefined => (columns.length === 1 ? columns[0] : undefined);

function mapRoles(
  columns: Column[],
  marker: Column | undefined,
  needsProof: boolean,
): Partial<Record<ColumnRole, Column>> {
  const runs = ({ values }: Column): number => values.filter((value, at) => value !== values[at - 1]).length;
  const chromosome = only(
    columns.filter((column) => column.distinct <= column.values.length / 2 && runs(column) === column.distinct),
  );
  const rises = ({ numbers }: Column): boolean =>
    numbers !== null &&
    numbers.some((number, at) => number !== at + 1) &&
    numbers.every((number, at) => chromosome?.values[at] !== chromosome?.values[at - 1] || number >= numbers[at - 1]);
  const position = only(columns.filter((column) => column !== chromosome && column.distinct > 3 && rises(column)));
  return needsProof && columns[0].values.length < 8 ? { marker: undefined } : { marker, chromosome, position };
}

/**
 * The roles that a list's cells show, where its headings are in no language that is known. Null unless each role has
 * one candidate.
 */
export function guessRoles(
  { grid, knownMarkers, knownPlants }: ReadContext,
  kind: FileKind,
  isStated: boolean,
): Roles | null {
  const header = listHeader(grid);
  if (header === undefined || header.cells.length > WIDEST_LIST) return null;
  const below = sampleBelow(grid, header);
  const columns = header.cells.flatMap((heading, index): Column[] => {
    const values = below.map(({ cells }) => cells[index] ?? '');
    const numbers = readNumbers(values).values;
    const column = {
      heading,
      values,
      distinct: new Set(values).size,
      numbers: numbers.some(Number.isNaN) ? null : numbers,
    };
    return /\p{L}/u.test(heading) && !values.every(isNoValue) ? [column] : [];
  });
  if (columns.length < 2 || knownMarkers.has(header.cells[0]) || knownPlants.has(header.cells[0])) return null;
  const names = columns.filter(({ numbers, distinct }) => numbers === null && distinct === below.length);
  const mapped = only(names.filter(({ values }) => share(values, (name) => knownMarkers.has(name)) > 0.5));
  const allele = only(columns.filter(({ values }) => values.every((value) => /^([ACGT])\1?$/.test(value))));
  const name = only(names.filter((column) => column !== mapped && column !== allele));
  const [plant, ...others] = columns;
  const parents = others.filter(({ numbers }) => numbers === null);
  const isPedigree =
    names[0] === plant &&
    parents.length === 2 &&
    parents.some(({ values }) => values.some((value) => plant.values.includes(value)));
  const roles: Partial<Record<ColumnRole, Column>> | null =
    kind === 'map'
      ? mapRoles(columns, mapped ?? only(names), !isStated && mapped === undefined)
      : kind === 'targets'
        ? { marker: mapped, allele, ...(name && { name }) }
        : kind === 'pedigree' && isPedigree
          ? { plant, parent1: parents[0], parent2: parents[1] }
          : null;
  const entries = Object.entries(roles ?? {}) as [ColumnRole, Column | undefined][];
  const found = entries.flatMap(([role, column]) => (column === undefined ? [] : { role, heading: column.heading }));
  return found.length > 0 && found.length === entries.length ? found : null;
}
