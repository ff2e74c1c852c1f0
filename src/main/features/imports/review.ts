import type { FieldCross } from '../../../core/field/field-cross.ts';
import { isReplaced, mapsInForce, replacesMap } from '../../../core/formats/assemble/maps-in-force.ts';
import { goalOnMaps } from '../../../core/formats/assemble/target-positions.ts';
import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';
import type { Programme } from '../../../core/population/programme.ts';
import { listNames } from '../../../core/text/names.ts';
import { programmeOf, type ProjectFile, storedFiles } from '../../pipeline/stored-programme.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { unusedName } from '../../project/paths.ts';
import { type Arriving, nameOfPlates, placeInBatches, reviewBatches, type ReviewedBatch } from './batches.ts';
import { generationsAmong } from './generations.ts';
import { importedGoal } from './imported-goal.ts';
import { followerOf, followsLatest, kinshipOf, placeBatch } from './placement.ts';
import { stageOf } from './stage.ts';
import { batchWarnings, goalWarnings, isMisfit, mapWarnings, withEarlierTargets } from './warnings.ts';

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

/** What the project would be with the files in it. */
export interface Review {
  /** For each file. */
  batchOfFile: (string | null)[];
  /** For each file, whether it is a map or calls that share no marker with the other. */
  misfits: boolean[];
  batches: ReviewedBatch[];
  /** For each file, the maps that it replaces unless it adds to them. */
  earlierMaps: string[][];
  /** The files in the order in which they are to be stored: older generations first. */
  order: number[];
  warnings: string[];
  goal: Goal | null;
}

/** Those that a generation or an import of parents lists. A retest makes no plant known. */
function plantsOf({ batches }: Programme, files: ProjectFile[]): Set<string> {
  const retests = new Set(files.filter(({ retest, asParents }) => retest && !asParents).map(({ batch }) => batch));
  return new Set(batches.flatMap(({ name, table }) => (retests.has(name) ? [] : table.samples)));
}

function mapsReplacedBy(file: ProjectFile, all: ProjectFile[], added: ProjectFile[]): string[] {
  const earlier = all.slice(0, all.indexOf(file));
  return earlier
    .filter((each, at) => !added.includes(each) && !isReplaced(earlier, at))
    .filter((each) => replacesMap({ ...file, addsToMap: false }, each))
    .map(({ name }) => name);
}

/**
 * Known plants that were run beside a new line are controls, unless the file holds nothing else. Null if none is added.
 */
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
    earlierMaps: inGivenOrder(review.earlierMaps),
    warnings: [told, ...review.warnings],
  };
}

export function reviewImport(request: ReviewRequest): Review {
  const { inputs, goal, files, addTargets, crosses } = request;
  const stored = storedFiles(inputs);
  const earlier = stored.filter(({ id }) => !files.some(({ replaces }) => replaces === id));
  const added = placeInBatches(files, earlier);
  const all = [
    ...stored.map((file) => added.find(({ id }) => id === file.id) ?? file),
    ...added.filter(({ id }) => id === undefined),
  ];
  const before = programmeOf(earlier, inputs);
  const after = programmeOf(all, inputs);
  const { programme } = after;
  const warnings = withEarlierTargets(
    after.warnings.filter((warning) => !before.warnings.includes(warning)),
    earlier,
    all,
  );

  // A table of sample names may come after the calls, and only then do those plants get their ids.
  const namings = added.filter(({ contents }) => contents.sampleNames !== undefined && contents.table === undefined);
  const known = plantsOf(
    namings.length === 0 ? before.programme : programmeOf([...earlier, ...namings], inputs).programme,
    earlier,
  );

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

  const batches = reviewBatches({ files, added, before: before.programme, programme, known });
  const ranked = before.programme.batches.findLast(({ retest }) => !retest);
  for (const { batch, fresh, isStated } of batches) {
    if (stored.some((file) => file.batch === batch.name && !earlier.includes(file))) continue;
    if (!batch.retest && !batch.exists) batch.precedes = followerOf(fresh, before.programme, kinship);
    warnings.push(...batchWarnings(batch, isStated, ranked, followsLatest(batch.name, fresh, kinship), goal));
  }
  const misfits = added.map((file) => isMisfit(file, programme));
  warnings.push(...mapWarnings(added, misfits, programme));

  const reviewed = batches.map(({ batch }) => batch);
  const inForce = mapsInForce(all, inputs.settings);
  const inForceOf = (some: ProjectFile[]): ProjectFile[] => some.map((file) => inForce[all.indexOf(file)]);
  const imported = importedGoal({ earlier: inForceOf(earlier), added: inForceOf(added), programme, goal, addTargets });
  const nextGoal = withParents(imported ?? goal, reviewed, known) ?? imported;
  warnings.push(...goalWarnings(goalOnMaps(nextGoal ?? goal, inForce), programme));
  return {
    batchOfFile: added.map(({ batch }) => batch),
    misfits,
    batches: reviewed,
    earlierMaps: added.map((file) => mapsReplacedBy(file, all, added)),
    order: [...files.keys()],
    warnings,
    goal: nextGoal,
  };
}
