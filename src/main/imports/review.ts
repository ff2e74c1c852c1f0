import { unmappedMarkers } from '../../core/formats/assemble/programme.ts';
import type { Goal } from '../../core/genome/goal.ts';
import { chromosomesOf } from '../../core/genome/map.ts';
import { placeTargets } from '../../core/genome/placed-targets.ts';
import type { Programme } from '../../core/genome/programme.ts';
import { InputError } from '../../core/input-error.ts';
import type { BatchPreview, OfferedFile } from '../../shared/api/imports.ts';
import { programmeOf, type ProjectFile, storedFiles } from '../analysis/stored-programme.ts';
import { unpackCalls } from '../project/call-tables.ts';
import type { ProjectInputs } from '../project/inputs.ts';
import { unusedName } from '../project/paths.ts';
import type { PackedContents } from '../project/store-import.ts';
import { importedGoal } from './imported-goal.ts';

export type Arriving = PackedContents & Pick<OfferedFile, 'batch' | 'retest'>;

export interface ReviewRequest {
  inputs: ProjectInputs;
  /** As it is stored, whereas that of `inputs` is as it takes effect. */
  goal: Goal;
  files: Arriving[];
  addTargets: boolean;
}

export interface ReviewedBatch extends Omit<BatchPreview, 'withParents'> {
  /** New plants that no pedigree lists. */
  orphans: string[];
}

/** What the project would be with the files in it. */
export interface Review {
  /** For each file. */
  batchOfFile: (string | null)[];
  batches: ReviewedBatch[];
  warnings: string[];
  goal: Goal | null;
}

/** The name that the files share, as in "BC2 plate 1" and "BC2 plate 2", or else that of the first. */
function nameOfPlates(fileNames: string[]): string {
  const stems = fileNames.map((name) => name.replace(/\.gz$/i, '').replace(/(?<=.)\.[^.]*$/, ''));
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

export function reviewImport({ inputs, goal, files, addTargets }: ReviewRequest): Review {
  const earlier = storedFiles(inputs);
  const added = placeInBatches(files, earlier);
  const before = programmeOf(earlier, inputs);
  const { programme, warnings } = programmeOf([...earlier, ...added], inputs);

  // Earlier plants under the names that they will have, since a table of sample names may come with the new files.
  const others = added.filter(({ batch }) => batch === null);
  const renamed = others.length === 0 ? before : programmeOf([...earlier, ...others], inputs);
  const known = new Set(renamed.programme.batches.flatMap(({ table }) => table.samples));
  const inPedigree = new Set(programme.pedigree.map(({ id }) => id));
  const batches = programme.batches.flatMap(({ name, table }): ReviewedBatch[] => {
    const plates = files.filter((_, index) => added[index].batch === name);
    if (plates.length === 0) return [];
    const fresh = table.samples.filter((id) => !known.has(id));
    const existing = earlier.find(({ batch }) => batch === name);
    const stated = plates.find(({ retest }) => retest !== undefined)?.retest;
    const retest = existing?.retest ?? stated ?? fresh.length === 0;
    if (stated !== undefined && stated !== retest) {
      const cause = `${name} is already the name of a ${retest ? 'retest' : 'generation'}.`;
      throw new InputError({ file: plates[0].name }, cause, 'Give these calls another name.');
    }
    if (retest && fresh.length === table.samples.length) {
      const cause = `A retest is of known plants, but the project has none of these (such as ${fresh[0]}).`;
      throw new InputError({ file: plates[0].name }, cause, 'Import them as a generation, or check their names.');
    }
    if (retest && fresh.length > 0) {
      warnings.push(
        `${name}: Plants that are new in this retest (${fresh.length}, such as ${fresh[0]}) are not ranked.`,
      );
    }
    if (retest && stated === undefined && existing === undefined) {
      warnings.push(`${name}: All its plants are known already, so it is taken as a retest and not as a generation.`);
    }
    for (const id of fresh) known.add(id);
    return [
      {
        name,
        retest,
        exists: existing !== undefined,
        files: plates.map((plate) => plate.name),
        plants: table.samples.length,
        newPlants: fresh.length,
        orphans: fresh.filter((id) => !inPedigree.has(id)),
        markers: table.markers.length,
        unmappedMarkers: programme.map.entries.length === 0 ? [] : unmappedMarkers(table, programme.map),
      },
    ];
  });

  const nextGoal = importedGoal({ earlier, added, programme, goal, addTargets });
  return {
    batchOfFile: added.map(({ batch }) => batch),
    batches,
    warnings: [
      ...warnings.filter((warning) => !before.warnings.includes(warning)),
      ...goalWarnings(nextGoal ?? goal, programme),
    ],
    goal: nextGoal,
  };
}
