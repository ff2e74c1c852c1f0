import { randomBytes } from 'node:crypto';
import { type FieldCross, labelStartOf, plannedCross } from '../../../core/field/field-cross.ts';
import { freeName, nextSeasonName } from '../../../core/field/generation-names.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { loadSamples } from '../../project/call-tables.ts';
import { importsOf } from '../../project/import-order.ts';
import type { Edit } from '../../project/edit.ts';
import { FIELD_CROSSES, SEASONS } from '../../project/kinds/field.ts';
import { IMPORTS } from '../../project/kinds/imports.ts';
import { familiesOfSeedlings } from './seedlings.ts';
import type { Records } from '../../project/records.ts';

/** The names of the generations, oldest first. Neither a retest nor a further plate makes one. */
export function generationNames(project: Records): string[] {
  return [...new Set(importsOf(project).flatMap(({ batch, retest }) => (batch === null || retest ? [] : batch)))];
}

/** Those that were imported, and those of F1s that were never genotyped. */
export function countGenerations(project: Records): number {
  return generationNames(project).length + project.values(SEASONS).filter(({ endedUntested }) => endedUntested).length;
}

/** The ids of the latest generation's imports, any of which stands for it. One empty id if there is no generation. */
export function currentPlates(project: Records): string[] {
  const latest = generationNames(project).at(-1);
  return latest === undefined
    ? ['']
    : project.list(IMPORTS).flatMap(({ key, value }) => (value.batch === latest ? key : []));
}

/** Whether all the parents of a season have calls, and the latest generation was the first to list some of them. */
function hasCurrentParents(project: Records, season: string): boolean {
  const plates = currentPlates(project);
  const [latest, others] = [true, false].map(
    (wanted) =>
      new Set(
        project
          .list(IMPORTS)
          .flatMap(({ key, value: { calls, retest } }) =>
            calls === null || retest || plates.includes(key) !== wanted ? [] : loadSamples(project, calls),
          ),
      ),
  );
  const parents = crossesOfSeason(project, season).flatMap(({ female, male }) => [female, male]);
  return parents.every((id) => latest.has(id) || others.has(id)) && parents.some((id) => !others.has(id));
}

/** Whether the parents of a stored season are the latest generation. */
export function isCurrentSeason(project: Records, season: string): boolean {
  const { generation, endedUntested } = project.get(SEASONS, season) ?? {};
  if (generation === undefined || endedUntested) return false;
  if (currentPlates(project).includes(generation)) return true;
  // The plate that stood for the generation may have been removed, or replaced by a corrected file.
  return generation !== '' && project.get(IMPORTS, generation)?.retest !== false && hasCurrentParents(project, season);
}

/** The starts of those plant ids that a season could give too: G3 for `G3-1-017`. */
function idStarts(project: Records): string[] {
  const ids = project.values(IMPORTS).flatMap(({ calls }) => (calls === null ? [] : loadSamples(project, calls)));
  return [...new Set(ids.flatMap((id) => /^(.+)-\d+-\d{3,}$/.exec(id)?.[1] ?? []))];
}

/** The season whose parents are the latest generation, or else a free name for it: its progeny's, where that is known. */
export function currentSeason(project: Records, progeny?: string): string {
  const seasons = project.list(SEASONS).map(({ key }) => key);
  return (
    seasons.findLast((season) => isCurrentSeason(project, season)) ??
    (progeny && freeName(progeny, [...seasons, ...generationNames(project), ...idStarts(project)])) ??
    nextSeasonName(generationNames(project), [
      ...seasons,
      ...idStarts(project).filter((start) => /^G\d+$/i.test(start)),
    ])
  );
}

export function crossesOfSeason(project: Records, season: string): FieldCross[] {
  return project.values(FIELD_CROSSES).filter((cross) => cross.season === season);
}

/** Ids are matched whatever their case, so two names cannot differ in that alone. */
export function refuseLookalike(project: Records, season: string, isOfPlants: boolean = false): void {
  const isAlike = (name: string): boolean => name.toLowerCase() === season.toLowerCase();
  const taken = project.list(SEASONS).find(({ key }) => isAlike(key));
  if (taken !== undefined) throw seasonTaken(taken.key);
  // Progeny that got the ids of known plants would be imported as retests of them.
  const used = [...generationNames(project), ...idStarts(project)].find(isAlike);
  if (used !== undefined && !isOfPlants)
    throw new InputError({}, `The project already has plants of ${used}.`, 'Give their progeny another name.');
}

export function seasonTaken(season: string): InputError {
  return new InputError(
    {},
    `An earlier season is named ${season}.`,
    'Choose another name, so that no id is used twice.',
  );
}

/** Of the numbers ever given under this name. An undo takes a plan back, but not the labels that were printed for it. */
export function highestFamily(project: Records, season: string): number {
  const start = `${season.toLowerCase()}-`;
  const issued = project.keysEverUsed(FIELD_CROSSES).filter((family) => family.toLowerCase().startsWith(start));
  return Math.max(project.get(SEASONS, season)?.families ?? 0, ...issued.map((id) => Number(id.slice(start.length))));
}

export function closePlanning(edit: Edit, name: string): void {
  const season = edit.records.get(SEASONS, name);
  if (season?.awaitsPlan) edit.put(SEASONS, name, { ...season, awaitsPlan: false });
}

/** A family whose seedlings are in the project already: its number, and the import that stands for its parents. */
export interface GrownFamily {
  number: number;
  generation: string;
}

/** A cross under the season's next family number, not yet stored. Starts the season if it is new. */
export function newCross(
  edit: Edit,
  season: string,
  given: Parameters<typeof plannedCross>[2],
  grown?: GrownFamily,
): FieldCross {
  const stored = edit.records.get(SEASONS, season);
  if (stored === undefined) refuseLookalike(edit.records, season, grown !== undefined);
  const label = labelStartOf(season, given);
  const highest = Math.max(highestFamily(edit.records, season), highestFamily(edit.records, label));
  const sown = familiesOfSeedlings(edit.records).filter((each) => each.season.toLowerCase() === label.toLowerCase());
  const number = grown?.number ?? Math.max(highest, ...sown.map((each) => each.number)) + 1;
  const generation = grown?.generation ?? currentPlates(edit.records)[0];
  const tag = `cw${randomBytes(3).toString('hex')}`;
  edit.put(SEASONS, season, { generation, tag, ...stored, families: Math.max(highest, number) });
  return plannedCross(season, number, given);
}
