import type { Format, ReadContext } from '../format.ts';
import { namesIn } from '../known-names.ts';
import type { Row } from '../text/grid.ts';
import { filledCount, sampleBelow } from '../text/rows.ts';
import { share } from '../weigh.ts';
import { columnOf, headingKey, NAME_HEADING } from '../text/headings.ts';
import { findListHeader, listRows, noteUnusedColumns } from './list-table.ts';

const SAMPLE_HEADINGS = [
  /^(lab|subject)(sample)?(id|name|code|number|no)?$/,
  /^(sample|dna|tube)(id|code|number|no)?$/,
  /^(samplename|barcode|from|oldname)$/,
];
const PLANT_HEADINGS = [
  /^plant(id|name)?$/,
  /^(line|genotype|germplasm|accession|entry|individual|customer|client)(sample)?(id|name)?$/,
  NAME_HEADING,
  /^(id|designation|samplename|to|newname)$/,
];

const NOT_NAMES = /plate|well|row|col|index|sentrix|date|project|note|comment|remark|conc|vol|lane|tissue/;

/** By their headings, unless the cells show otherwise: the plants are the pedigree's, and the samples are not. */
function nameColumns(context: ReadContext, header: Row, expected: boolean): { sample: number; plant: number } | null {
  const headings = header.cells.slice(0, 100);
  const headed = (patterns: RegExp[], taken: number): number =>
    columnOf(
      headings.map((heading, column) => (column === taken ? '' : heading)),
      ...patterns,
    );
  if (headed(SAMPLE_HEADINGS, -1) < 0 && !(expected && filledCount(headings) > 1)) return null;
  const below = sampleBelow(context.grid, header);
  const valuesOf = (column: number): string[] => below.map(({ cells }) => cells[column] ?? '');
  const names = [...headings.keys()].filter(
    (column) => columnOf([headings[column]], NOT_NAMES) < 0 && new Set(valuesOf(column)).size > below.length / 2,
  );
  const bred = new Set(namesIn([{ pedigree: context.knownPedigree }]).knownPlants);
  const holding = (fits: (name: string) => boolean): number | undefined =>
    names.find((column) => !fits(headings[column]) && share(valuesOf(column), fits) > 0.5);
  const known = holding((name) => bred.has(name));
  const sample =
    holding((name) => context.knownPlants.has(name) && !bred.has(name) && known !== undefined) ??
    headed(SAMPLE_HEADINGS, known ?? -1);
  const onlyOther = (taken: number): number =>
    names.length === 2 && names.includes(taken) ? names[0] + names[1] - taken : -1;
  const isNamed = (column: number): boolean => expected || /name|id$/.test(headingKey(headings[column] ?? ''));
  const plant =
    known ??
    [headed(PLANT_HEADINGS, sample), ...[onlyOther(sample)].filter(isNamed)].find((column) => column >= 0) ??
    -1;
  const columns = { sample: sample < 0 && known !== undefined ? onlyOther(known) : sample, plant };
  return columns.sample < 0 || plant < 0 ? null : columns;
}

const findColumns = (
  context: ReadContext,
  expected: boolean,
): { header: Row; columns: { sample: number; plant: number } } | null =>
  findListHeader(context, (_, header) => nameColumns(context, header, false)) ??
  (expected ? findListHeader(context, (_, header) => nameColumns(context, header, true)) : null);

export const sampleNames: Format = {
  id: 'sample-names',
  name: 'Sample names',
  kind: 'sample-names',
  matches: (context, expected) => findColumns(context, expected) !== null,
  read(context) {
    const { grid, notes } = context;
    const found = findColumns(context, true);
    if (found === null) {
      throw grid.error(
        { row: grid.head[0].row },
        'The columns of a table of sample names were not found.',
        'Head them sample and plant.',
      );
    }
    const { header, columns } = found;
    noteUnusedColumns(context, header, Object.values(columns));
    notes.state(
      'Renaming',
      `${header.cells[columns.sample]} becomes ${header.cells[columns.plant]}`,
      'The headings or the other files say so.',
    );
    const plantOf = new Map<string, string>();
    for (const { row, cells } of listRows(context, header)) {
      const [sample, plant] = [cells[columns.sample], cells[columns.plant]];
      if (sample === '' || plant === '') continue;
      if ((plantOf.get(sample) ?? plant) !== plant) {
        throw grid.error(
          { row },
          `The sample ${sample} is given to both ${plantOf.get(sample)} and ${plant}.`,
          'Keep one of the two rows.',
        );
      }
      plantOf.set(sample, plant);
    }
    if (plantOf.size === 0)
      throw grid.error({ row: header.row }, 'No row has both a sample and a plant.', 'Fill them in.');
    return { sampleNames: [...plantOf] };
  },
};
