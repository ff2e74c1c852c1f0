import { randomBytes } from 'node:crypto';
import { type FieldCross, plannedCross } from '../../core/formats/field/field-cross.ts';
import { InputError } from '../../core/input-error.ts';
import type { Edit } from '../project/edit.ts';
import { FIELD_CROSSES, SEASONS } from '../project/kinds/field.ts';
import { IMPORTS } from '../project/kinds/imports.ts';
import type { Records } from '../project/records.ts';

/** The id of the latest import of genotypes; empty if there is none. */
export function currentGeneration(project: Records): string {
  return project.list(IMPORTS).findLast(({ value }) => value.kind === 'genotypes')?.key ?? '';
}

/** The F1 is generation 1, so a BC2 is generation 3. */
function generationNamed(name: string): number | undefined {
  const [, kind, number] = /^(g|gen|generation|f|bc)[\s_-]*(\d{1,2})(?![\da-z])/i.exec(name) ?? [];
  return kind === undefined ? undefined : Number(number) + +(kind.toLowerCase() === 'bc');
}

/** The season whose parents are the latest generation, or else a free name for it: G and its progeny's generation. */
export function currentSeason(project: Records): string {
  const seasons = project.list(SEASONS);
  const generation = currentGeneration(project);
  const own = seasons.findLast(({ value }) => value.generation === generation);
  if (own !== undefined) return own.key;
  const generations = project.values(IMPORTS).filter(({ kind }) => kind === 'genotypes');
  let number = (generationNamed(generations.at(-1)?.name ?? '') ?? Math.max(0, generations.length - 1)) + 1;
  while (seasons.some(({ key }) => key.toUpperCase() === `G${number}`)) number++;
  return `G${number}`;
}

export function crossesOfSeason(project: Records, season: string): FieldCross[] {
  return project.values(FIELD_CROSSES).filter((cross) => cross.season === season);
}

/** Ids are matched whatever their case, so two seasons cannot differ in that alone. */
function refuseLookalike(project: Records, season: string): void {
  const taken = project.list(SEASONS).find(({ key }) => key.toLowerCase() === season.toLowerCase());
  if (taken !== undefined) throw seasonTaken(taken.key);
}

export function seasonTaken(season: string): InputError {
  return new InputError(
    {},
    `An earlier season is named ${season}.`,
    'Choose another name, so that no id is used twice.',
  );
}

/** A cross under the season's next family number, not yet stored. Starts the season if it is new. */
export function newCross(edit: Edit, season: string, given: Parameters<typeof plannedCross>[2]): FieldCross {
  const stored = edit.records.get(SEASONS, season);
  if (stored === undefined) refuseLookalike(edit.records, season);
  const { generation, families, tag } = stored ?? {
    generation: currentGeneration(edit.records),
    families: 0,
    tag: `cw${randomBytes(3).toString('hex')}`,
  };
  edit.put(SEASONS, season, { generation, families: families + 1, tag });
  return plannedCross(season, families + 1, given);
}
