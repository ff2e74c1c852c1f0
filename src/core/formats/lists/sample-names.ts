import type { Format } from '../format.ts';
import { columnOf, NAME_HEADING } from '../text/headings.ts';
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

function nameColumns(headings: string[]): { sample: number; plant: number } | null {
  const sample = columnOf(headings, ...SAMPLE_HEADINGS);
  const plant = columnOf(
    headings.map((heading, column) => (column === sample ? '' : heading)),
    ...PLANT_HEADINGS,
  );
  return sample < 0 || plant < 0 ? null : { sample, plant };
}

export const sampleNames: Format = {
  id: 'sample-names',
  name: 'Sample names',
  kind: 'sample-names',
  matches: (context) => findListHeader(context, nameColumns) !== null,
  read(context) {
    const { grid, notes } = context;
    const found = findListHeader(context, nameColumns);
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
      'The headings say so.',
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
