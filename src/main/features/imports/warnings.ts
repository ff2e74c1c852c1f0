import { unmappedMarkers } from '../../../core/formats/assemble/programme.ts';
import { bareUnitOf } from '../../../core/formats/assemble/target-positions.ts';
import { chromosomesOf } from '../../../core/genome/map.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import { placeTargets } from '../../../core/goal/placed-targets.ts';
import { hasSeveralRecipients } from '../../../core/goal/recipients.ts';
import type { Batch, Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { nameResolver } from '../../../core/text/names.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { ProjectFile } from '../../pipeline/stored-programme.ts';
import type { ReviewedBatch } from './batches.ts';

const FEW_PLANTS = 8;

export function goalWarnings(goal: Goal, { map }: Programme): string[] {
  try {
    if (map.entries.length > 0) placeTargets(goal, chromosomesOf(map));
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

export function batchWarnings(
  batch: ReviewedBatch,
  stated: boolean,
  ranked: Batch | undefined,
  follows: boolean,
  goal: Goal,
): string[] {
  const { name, retest, stage, exists, plants, newPlants } = batch;
  if (batch.asParents) return [];
  if (retest && stage !== null && !exists) {
    const further = `${name}: It gives ${countOf(stage.plants, 'plant')} of ${stage.generation} ${countOf(stage.markers, 'further marker')}, so it is a stage of that generation, not a new one.`;
    const unranked = `${name}: Samples that no generation lists (${newPlants}) are not ranked. If they are seedlings, check their names.`;
    return newPlants === 0 ? [] : [...(stated ? [] : [further]), unranked];
  }
  if (retest && newPlants > 0) return [`${name}: Plants that are new in this retest (${newPlants}) are not ranked.`];
  if (exists) return [];
  if (retest) return stated ? [] : [`${name}: All its plants are known, so it is taken as a retest of them.`];
  if (batch.precedes !== undefined) return [`${name}: It goes before ${batch.precedes}, which comes of its plants.`];
  if (ranked === undefined) return [];
  // Parents or a plate that are genotyped late would otherwise push the progeny out of the ranking unnoticed.
  const few = plants <= FEW_PLANTS && ranked.table.samples.length > 2 * plants;
  if (follows && !few) return [];
  if (hasSeveralRecipients(goal)) {
    return [
      `${name}: It becomes the latest generation of the recipients that have progeny in it. For a further plate of the same families, name their generation.`,
    ];
  }
  return [
    `${name}: Its ${countOf(plants, 'plant')} will be ranked in place of the ${ranked.table.samples.length} of ` +
      `${ranked.name}, if it is stored as a new generation. For a further plate, name the generation ${ranked.name}. Import a new line as a parent.`,
  ];
}

export function isMisfit({ contents: { table, map } }: ProjectFile, programme: Programme): boolean {
  if (programme.batches.length === 0 || programme.map.entries.length === 0) return false;
  if (table !== undefined)
    return table.markers.length > 0 && unmappedMarkers(table, programme.map).length === table.markers.length;
  const called = nameResolver(programme.batches.flatMap((batch) => batch.table.markers));
  return map !== undefined && map.entries.length > 0 && map.entries.every(({ marker }) => called(marker) === undefined);
}

/** Targets that are in the goal already stay where they are, whatever unit a later map has. */
export function withEarlierTargets(warnings: string[], earlier: ProjectFile[], all: ProjectFile[]): string[] {
  return warnings.map((warning) => {
    const list = earlier.find((file) => bareUnitOf(file, all)?.warning === warning);
    return list === undefined
      ? warning
      : `${list.name} gives no unit, and its targets were placed before this physical map came. If they are not in cM, import it again.`;
  });
}

export function mapWarnings(added: ProjectFile[], misfits: boolean[], { map }: Programme): string[] {
  const physical =
    map.entries.length === 0 ? added.filter(({ contents }) => contents.physical?.length).slice(0, 1) : [];
  const unfitting = added.filter(({ contents }, index) => misfits[index] && contents.table === undefined);
  return [
    ...physical.map(
      ({ name }) =>
        `${name}: Its positions are in base pairs. To rank, add a map in cM or in both units, or give a rate of cM per Mb, here or later under Goal, Crop and calendar.`,
    ),
    ...unfitting.map(({ name }) => `${name}: No marker of this map has calls. Is it the right map?`),
  ];
}
