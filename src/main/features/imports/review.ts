import { unmappedMarkers } from '../../../core/formats/assemble/programme.ts';
import type { FieldCross } from '../../../core/field/field-cross.ts';
import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';
import { chromosomesOf } from '../../../core/genome/map.ts';
import { listNames, nameResolver } from '../../../core/text/names.ts';
import { placeTargets } from '../../../core/goal/placed-targets.ts';
import type { Batch, Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { BatchPreview, OfferedFile } from '../../../shared/api/imports.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { programmeOf, type ProjectFile, storedFiles } from '../../pipeline/stored-programme.ts';
import { unpackCalls } from '../../project/call-tables.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { unusedName } from '../../project/paths.ts';
import type { PackedContents } from '../../project/store-import.ts';
import { importedGoal } from './imported-goal.ts';
import { followsLatest, kinshipOf, placeBatch } from './placement.ts';
import { stageOf } from './stage.ts';
import { generationsAmong } from './generations.ts';
import { bareUnitOf } from '../../../core/formats/assemble/target-positions.ts';
import { hasSeveralRecipients } from '../../../core/goal/recipients.ts';

export type Arriving = PackedContents & Pick<OfferedFile, 'batch' | 'retest' | 'asParents'>;

export interface ReviewRequest {
  inputs: ProjectInputs;
  /** As it is stored, whereas that of `inputs` is as it takes effect. */
  goal: Goal;
  files: Arriving[];
  addTargets: boolean;
  crosses: FieldCross[];
  /** The files have been sorted into generations already. */
  isSorted?: boolean;
}

export interface ReviewedBatch extends BatchPreview {
  /** New plants that no pedigree lists. */
  orphans: string[];
}

/** What the project would be with the files in it. */
export interface Review {
  /** For each file. */
  batchOfFile: (string | null)[];
  /** For each file, whether it is a map or calls that share no marker with the other. */
  misfits: boolean[];
  batches: ReviewedBatch[];
  /** Earlier plants that a new table of sample names gives ids, and that no pedigree lists. */
  renamedOrphans: string[];
  /** The files in the order in which they are to be stored: older generations first. */
  order: number[];
  warnings: string[];
  goal: Goal | null;
}

const FEW_PLANTS = 8;

/** The name that the files share, as in "BC2 plate 1" and "BC2 plate 2", or else that of the first. */
function nameOfPlates(fileNames: string[]): string {
  const stems = fileNames.map((name) => name.replace(/\.gz$/i, '').replace(/(?<=.)(\.hmp)?\.[^.]*$/i, ''));
  const plateless = stems.map((stem) => stem.replace(/[\s_.-]*(plate|pl|p)?[\s_.-]*\d+$/i, ''));
  const shared = stems.length > 1 && plateless[0].length > 2 && plateless.every((stem) => stem === plateless[0]);
  return shared ? plateless[0] : stems[0];
}

function placeInBatches(files: Arriving[], earlier: ProjectFile[]): ProjectFile[] {
  const unnamed = files.filter(({ calls, batch }) => calls !== null && batch === undefined).map(({ name }) => name);
  const taken = new Set([...earlier, ...files].map(({ batch }) => batch));
  const newBatch = unnamed.length === 0 ? null : unusedName(nameOfPlates(unnamed), (name) => taken.has(name));
  return files.map(({ name, calls, contents, batch }) => ({
    name,
    contents: calls === null ? contents : { ...contents, table: unpackCalls(calls) },
    batch: calls === null ? null : (batch ?? newBatch),
    retest: false,
    foundParents: [],
  }));
}

function goalWarnings(goal: Goal, { map }: Programme): string[] {
  try {
    if (map.entries.length > 0) placeTargets(goal, chromosomesOf(map));
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

/** Whether a batch is a retest: as it already is in the project, as the user says, or else if it is a stage or no plant is new. */
function decideRetest(
  { name, table }: Batch,
  plates: Arriving[],
  existing: Batch | undefined,
  fresh: string[],
  isStage: boolean,
): boolean {
  const stated = plates.find(({ retest }) => retest !== undefined)?.retest;
  const retest = existing === undefined ? (stated ?? (isStage || fresh.length === 0)) : existing.retest === true;
  if (stated !== undefined && stated !== retest) {
    const cause = `${name} is already the name of a ${retest ? 'retest' : 'generation'}.`;
    throw new InputError({ file: plates[0].name }, cause, 'Give these calls another name.');
  }
  if (retest && fresh.length === table.samples.length && !plates[0].asParents) {
    const cause = `A retest is of known plants, but the project has none of these (such as ${fresh[0]}).`;
    throw new InputError({ file: plates[0].name }, cause, 'Import them as a generation, or check their names.');
  }
  return retest;
}

function batchWarnings(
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
      `${ranked.name}. For parents or a further plate, name the generation ${ranked.name}. A new line can also be imported as a parent.`,
  ];
}

function isMisfit({ contents: { table, map } }: ProjectFile, programme: Programme): boolean {
  if (programme.batches.length === 0 || programme.map.entries.length === 0) return false;
  if (table !== undefined)
    return table.markers.length > 0 && unmappedMarkers(table, programme.map).length === table.markers.length;
  const called = nameResolver(programme.batches.flatMap((batch) => batch.table.markers));
  return map !== undefined && map.entries.length > 0 && map.entries.every(({ marker }) => called(marker) === undefined);
}

function plantsOf({ batches }: Programme): Set<string> {
  return new Set(batches.flatMap(({ table }) => table.samples));
}

/** Known plants that were run beside a new line are controls, unless the file holds nothing else. Null if none is added. */
function withParents(goal: Goal, batches: ReviewedBatch[], known: Set<string>): Goal | null {
  const { keptParents = [] } = goal;
  const arriving = batches.flatMap(({ asParents, plantIds, newPlants }) =>
    asParents ? plantIds.filter((id) => (newPlants === 0 || !known.has(id)) && !keptParents.includes(id)) : [],
  );
  return arriving.length === 0 ? null : { ...goal, keptParents: [...keptParents, ...arriving] };
}

/** The review with each later generation named after its files. The oldest is placed as a file of its own would be. */
function reviewGenerations(
  request: ReviewRequest,
  generations: number[][],
  taken: Set<string | null | undefined>,
): Review {
  const { files } = request;
  const namesOf = (indices: number[]): string[] => indices.map((index) => files[index].name);
  const batchOf = new Map<number, string>();
  taken.add(nameOfPlates(namesOf(generations[0])));
  for (const indices of generations.slice(1)) {
    const name = unusedName(nameOfPlates(namesOf(indices)), (each) => taken.has(each));
    taken.add(name);
    for (const index of indices) batchOf.set(index, name);
  }
  const waiting = generations.flat();
  const order = [...files.keys()].map((index) =>
    generations.some((each) => each.includes(index)) ? (waiting.shift() ?? index) : index,
  );
  const review = reviewImport({
    ...request,
    isSorted: true,
    files: order.map((index) => ({ ...files[index], batch: batchOf.get(index) ?? files[index].batch })),
  });
  const inGivenOrder = <Each>(all: Each[]): Each[] => files.map((_, index) => all[order.indexOf(index)]);
  const told = `The pedigree shows that these files are ${generations.length} generations: ${generations.map((each) => listNames(namesOf(each))).join(', then ')}.`;
  return {
    ...review,
    order,
    batchOfFile: inGivenOrder(review.batchOfFile),
    misfits: inGivenOrder(review.misfits),
    warnings: [told, ...review.warnings],
  };
}

/** Targets that are in the goal already stay where they are, whatever unit a later map has. */
function withEarlierTargets(warnings: string[], earlier: ProjectFile[], all: ProjectFile[]): string[] {
  return warnings.map((warning) => {
    const list = earlier.find((file) => bareUnitOf(file, all)?.warning === warning);
    return list === undefined
      ? warning
      : `${list.name} gives no unit, and its targets were placed before this physical map came. If they are not in cM, import it again.`;
  });
}

export function reviewImport(request: ReviewRequest): Review {
  const { inputs, goal, files, addTargets, crosses } = request;
  const earlier = storedFiles(inputs);
  const added = placeInBatches(files, earlier);
  const before = programmeOf(earlier, inputs);
  const after = programmeOf([...earlier, ...added], inputs);
  const { programme } = after;
  const warnings = withEarlierTargets(
    after.warnings.filter((warning) => !before.warnings.includes(warning)),
    earlier,
    [...earlier, ...added],
  );
  const inPedigree = new Set(programme.pedigree.map(({ id }) => id));
  const descended = new Set(
    programme.pedigree.flatMap(({ id, parent1, parent2 }) => ((parent1 ?? parent2) === null ? [] : id)),
  );

  // A table of sample names may come after the calls, and only then do those plants get their ids.
  const namings = added.filter(({ contents }) => contents.sampleNames !== undefined && contents.table === undefined);
  const formerIds = plantsOf(before.programme);
  const known = plantsOf(
    namings.length === 0 ? before.programme : programmeOf([...earlier, ...namings], inputs).programme,
  );
  const renamedOrphans = [...known].filter((id) => !formerIds.has(id) && !inPedigree.has(id));

  const kinship = kinshipOf(before.programme, programme, crosses, foundersOfGoal(goal));
  const isUnnamed = ({ calls, batch }: Arriving): boolean => calls !== null && batch === undefined;
  const loose = [...files.keys()].filter((index) => isUnnamed(files[index]));
  if (loose.length > 1 && !request.isSorted && !files.some(({ retest }) => retest)) {
    const plantOf = new Map([...earlier, ...added].flatMap(({ contents }) => contents.sampleNames ?? []));
    const plants = loose.map((index) => added[index].contents.table?.samples.map((id) => plantOf.get(id) ?? id) ?? []);
    const generations = generationsAmong(plants, kinship).map((each) => each.map((at) => loose[at]));
    if (generations.length > 1)
      return reviewGenerations(request, generations, new Set([...earlier, ...files].map(({ batch }) => batch)));
  }
  const unnamed = programme.batches.find(({ name }) => name === added[files.findIndex(isUnnamed)]?.batch);
  const isStage = unnamed !== undefined && stageOf(unnamed, before.programme.batches) !== null;
  if (unnamed !== undefined && !isStage && !files.some(({ retest }) => retest)) {
    const place = placeBatch(
      unnamed,
      unnamed.table.samples.filter((id) => !known.has(id)),
      kinship,
    );
    const taken = (name: string): boolean => programme.batches.some((each) => each.name === name);
    if (place !== undefined && place.name !== unnamed.name) {
      const batch = place.reason === null ? unusedName(place.name, taken) : place.name;
      const review = reviewImport({
        ...request,
        files: files.map((file) => (isUnnamed(file) ? { ...file, batch } : file)),
      });
      const joins = `${unnamed.name} joins ${batch} as a further plate, since its plants ${place.reason}. To rank them alone, give the generation a new name.`;
      return place.reason === null ? review : { ...review, warnings: [joins, ...review.warnings] };
    }
  }

  const ranked = before.programme.batches.findLast(({ retest }) => !retest);
  const batches = programme.batches.flatMap((batch): ReviewedBatch[] => {
    const { name, table } = batch;
    const plates = files.filter((_, index) => added[index].batch === name);
    if (plates.length === 0) return [];
    const fresh = table.samples.filter((id) => !known.has(id));
    for (const id of fresh) known.add(id);
    const existing = before.programme.batches.find((each) => each.name === name);
    const earlierIds = new Set(existing?.table.samples);
    const listed = nameResolver(added.flatMap((file) => (file.batch === name && file.contents.table?.samples) || []));
    const plantIds = table.samples.filter((id) => !earlierIds.has(id) || listed(id) !== undefined);
    const stage = stageOf(batch, programme.batches.slice(0, programme.batches.indexOf(batch)));
    const reviewed = {
      name,
      retest: decideRetest(batch, plates, existing, fresh, stage !== null),
      ...(plates[0].asParents && { asParents: true as const }),
      stage,
      exists: existing !== undefined,
      files: plates.map((plate) => plate.name),
      plants: plantIds.length,
      plantIds,
      newPlants: fresh.length,
      withParents: fresh.filter((id) => descended.has(id)).length,
      orphans: fresh.filter((id) => !inPedigree.has(id)),
      markers: table.markers.length,
      unmappedMarkers: programme.map.entries.length === 0 ? [] : unmappedMarkers(table, programme.map),
    };
    warnings.push(
      ...batchWarnings(reviewed, plates[0].retest !== undefined, ranked, followsLatest(name, fresh, kinship), goal),
    );
    return [reviewed];
  });

  const physical = added.find(({ contents }) => contents.physical?.length);
  if (physical !== undefined && programme.map.entries.length === 0) {
    warnings.push(
      `${physical.name}: Its positions are in base pairs. To rank, add a map in cM or in both units, or read it with a rate of cM per Mb.`,
    );
  }

  const misfits = added.map((file) => isMisfit(file, programme));
  for (const { name, contents } of added.filter((_, index) => misfits[index])) {
    if (contents.table === undefined) warnings.push(`${name}: No marker of this map has calls. Is it the right map?`);
  }

  const imported = importedGoal({ earlier, added, programme, goal, addTargets });
  const nextGoal = withParents(imported ?? goal, batches, formerIds) ?? imported;
  warnings.push(...goalWarnings(nextGoal ?? goal, programme));
  return {
    batchOfFile: added.map(({ batch }) => batch),
    misfits,
    batches,
    renamedOrphans,
    order: [...files.keys()],
    warnings,
    goal: nextGoal,
  };
}
