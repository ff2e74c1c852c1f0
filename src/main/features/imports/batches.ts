import { unmappedMarkers } from '../../../core/formats/assemble/programme.ts';
import type { Batch, Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { nameResolver } from '../../../core/text/names.ts';
import type { BatchPreview, OfferedFile } from '../../../shared/api/imports.ts';
import type { ProjectFile } from '../../pipeline/stored-programme.ts';
import { unpackCalls } from '../../project/call-tables.ts';
import { unusedName } from '../../project/paths.ts';
import type { PackedContents } from '../../project/store-import.ts';
import { stageOf } from './stage.ts';

export type Arriving = PackedContents & Pick<OfferedFile, 'batch' | 'retest' | 'asParents' | 'replaces' | 'addsToMap'>;

export interface ReviewedBatch extends BatchPreview {
  /** New plants that no pedigree lists. */
  orphans: string[];
}

const MOST_FOUNDERS = 8;

/** The name that the files share, as in "BC2 plate 1" and "BC2 plate 2", or else that of the first. */
export function nameOfPlates(fileNames: string[]): string {
  const stems = fileNames.map((name) => name.replace(/\.gz$/i, '').replace(/(?<=.)(\.hmp)?\.[^.]*$/i, ''));
  const plateless = stems.map((stem) => stem.replace(/[\s_.-]*(plate|pl|p)?[\s_.-]*\d+$/i, ''));
  const shared = stems.length > 1 && plateless[0].length > 2 && plateless.every((stem) => stem === plateless[0]);
  return shared ? plateless[0] : stems[0];
}

export function placeInBatches(files: Arriving[], earlier: ProjectFile[]): ProjectFile[] {
  const loose = files.filter(({ calls, batch }) => calls !== null && batch === undefined);
  // The founders' own file comes with the first progeny, and must not give them its name.
  const large = loose.filter(({ calls }) => (calls?.samples.length ?? 0) > MOST_FOUNDERS);
  const unnamed = (large.length > 0 ? large : loose).map(({ name }) => name);
  const taken = new Set([...earlier, ...files].map(({ batch }) => batch));
  const newBatch = unnamed.length === 0 ? null : unusedName(nameOfPlates(unnamed), (name) => taken.has(name));
  return files.map(({ name, calls, contents, batch, retest = false, replaces, addsToMap }) => ({
    id: replaces,
    name,
    addsToMap,
    contents: calls === null ? contents : { ...contents, table: unpackCalls(calls) },
    batch: calls === null ? null : (batch ?? newBatch),
    retest: replaces !== undefined && retest,
  }));
}

/**
 * Whether a batch is a retest: as it already is in the project, as the user says, or else if it is a stage or no plant
 * is new.
 */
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

interface Arrival {
  files: Arriving[];
  /** The same files, each in its batch. */
  added: ProjectFile[];
  before: Programme;
  /** With the files in it. */
  programme: Programme;
  /** The plants that the project had. */
  known: ReadonlySet<string>;
}

interface ArrivingBatch {
  batch: ReviewedBatch;
  /** The plants that it is the first to name. */
  fresh: string[];
  /** The user said whether it is a retest. */
  isStated: boolean;
}

/** What the files add to each generation or retest. */
export function reviewBatches({ files, added, before, programme, known }: Arrival): ArrivingBatch[] {
  const seen = new Set(known);
  const inPedigree = new Set(programme.pedigree.map(({ id }) => id));
  const descended = new Set(
    programme.pedigree.flatMap(({ id, parent1, parent2 }) => ((parent1 ?? parent2) === null ? [] : id)),
  );
  return programme.batches.flatMap((batch, at): ArrivingBatch[] => {
    const { name, table } = batch;
    const plates = files.filter((_, index) => added[index].batch === name);
    if (plates.length === 0) return [];
    const fresh = table.samples.filter((id) => !seen.has(id));
    for (const id of fresh) seen.add(id);
    const existing = before.batches.find((each) => each.name === name);
    const earlierIds = new Set(existing?.table.samples);
    const listed = nameResolver(added.flatMap((file) => (file.batch === name && file.contents.table?.samples) || []));
    const plantIds = table.samples.filter((id) => !earlierIds.has(id) || listed(id) !== undefined);
    const stage = stageOf(batch, programme.batches.slice(0, at));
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
    return [{ batch: reviewed, fresh, isStated: plates[0].retest !== undefined }];
  });
}
