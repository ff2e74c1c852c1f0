import type { Cell, Table } from '../formats/export/table.ts';
import { type FieldCross, plantsToSample, progenyIds } from './field-cross.ts';

export function crossesTable(crosses: readonly FieldCross[]): Table {
  const hasRecipients = crosses.some(({ recipient }) => recipient !== undefined);
  return {
    header: [
      'family',
      'female',
      'male',
      'role',
      'status',
      'seeds_wanted',
      'seeds_harvested',
      'plants',
      'note',
      ...(hasRecipients ? ['recipient'] : []),
    ],
    rows: crosses.map((cross) => [
      cross.family,
      cross.female,
      cross.male,
      cross.spare ? 'spare' : 'main',
      cross.status,
      cross.seedsWanted,
      cross.seedsHarvested,
      plantsToSample(cross),
      cross.note,
      ...(hasRecipients ? [cross.recipient ?? null] : []),
    ]),
  };
}

const PLATE_ROWS = 'ABCDEFGH';
/** The last two of a plate's 96 wells stay empty for the lab's controls. */
const SAMPLES_PER_PLATE = 94;

/** Plates fill column by column, as an eight-channel pipette takes them. The list also reads as a pedigree file. */
export function sampleTable(crosses: readonly FieldCross[]): Table {
  const plants = crosses.flatMap((cross) => progenyIds(cross).map((id) => ({ id, cross })));
  const anyDoubled = plants.some(({ cross }) => cross.doubledHaploid);
  return {
    header: ['id', 'female', 'male', 'family', 'plate', 'well', ...(anyDoubled ? ['doubled_haploid'] : [])],
    rows: plants.map(({ id, cross }, index): Cell[] => {
      const place = index % SAMPLES_PER_PLATE;
      const column = String(Math.floor(place / PLATE_ROWS.length) + 1).padStart(2, '0');
      const plate = `${cross.season}-plate${Math.floor(index / SAMPLES_PER_PLATE) + 1}`;
      const well = PLATE_ROWS[place % PLATE_ROWS.length] + column;
      const doubled = anyDoubled ? [cross.doubledHaploid ? 'yes' : null] : [];
      return [id, cross.female, cross.male, cross.family, plate, well, ...doubled];
    }),
  };
}

/** Field Book wants ids that are unique across all of a user's fields, so they start with a tag of the project. */
export function fieldBookTable(crosses: readonly FieldCross[], projectTag: string): Table {
  return {
    header: ['unique_id', 'plant_id', 'family', 'plant_number', 'female', 'male'],
    rows: crosses.flatMap((cross) =>
      progenyIds(cross).map((id, index) => [
        `${projectTag}-${id}`,
        id,
        cross.family,
        index + 1,
        cross.female,
        cross.male,
      ]),
    ),
  };
}
