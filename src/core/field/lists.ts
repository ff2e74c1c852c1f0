import { layOutPlates, type Well } from '../advice/orders/plates.ts';
import { DEFAULT_LAB_TERMS } from '../advice/orders/prices.ts';
import type { Cell, Table } from '../formats/export/table.ts';
import { type FieldCross, plantsToSample, progenyIds } from './field-cross.ts';

export function crossesTable(crosses: readonly FieldCross[]): Table {
  const hasCrop = crosses.some((cross) => cross.pollinationsWanted ?? cross.advised);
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
      ...(hasCrop ? ['generation', 'pollinations'] : []),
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
      ...(hasCrop ? [cross.generation ?? null, cross.pollinationsWanted ?? null] : []),
    ]),
  };
}

/** It also reads as a pedigree file. A plant that is not to be sent has no well. */
export function sampleTable(crosses: readonly FieldCross[], wells?: Well[]): Table {
  const plants = crosses.flatMap((cross) => progenyIds(cross).map((id) => ({ id, cross })));
  const layout = wells ?? layOutPlates(crosses.flatMap(progenyIds), [], DEFAULT_LAB_TERMS.controlWells);
  const wellOf = new Map(layout.map((well) => [well.id, well]));
  const anySelfed = plants.some(({ cross }) => cross.selfings);
  const anyDoubled = plants.some(({ cross }) => cross.doubledHaploid);
  return {
    header: [
      'id',
      'female',
      'male',
      'family',
      'plate',
      'well',
      ...(anyDoubled ? ['doubled_haploid'] : []),
      ...(anySelfed ? ['selfings'] : []),
    ],
    rows: plants.map(({ id, cross }): Cell[] => {
      const { plate, well = null } = wellOf.get(id) ?? {};
      const doubled = anyDoubled ? [cross.doubledHaploid ? 'yes' : null] : [];
      return [
        id,
        cross.female,
        cross.male,
        cross.family,
        well && `${cross.season}-plate${plate}`,
        well,
        ...doubled,
        ...(anySelfed ? [cross.selfings ?? 0] : []),
      ];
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
