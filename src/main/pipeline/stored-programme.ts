import { assembleProgramme } from '../../core/formats/assemble/programme.ts';
import { type MapFile, mapsInForce } from '../../core/formats/assemble/maps-in-force.ts';
import { withExchanges } from '../../core/population/exchanges.ts';
import type { Import } from '../../shared/schemas/imports.ts';
import type { Programme } from '../../core/population/programme.ts';
import { loadCalls } from '../project/call-tables.ts';
import type { ProjectInputs } from '../project/inputs.ts';
import { CONTENTS_ATTACHMENT } from '../project/kinds/imports.ts';
import { GOAL, SETTINGS } from '../project/kinds/programme.ts';
import type { Target } from '../../core/goal/goal.ts';
import { readingProject } from '../project/open-project.ts';
import type { Records } from '../project/records.ts';
import { LatestResults } from './cache.ts';
import { isFounderLetter, withImpliedFounders } from './implied-founders.ts';
import type { ProgrammeSource } from './programme-source.ts';
import { listTargets } from '../../core/formats/assemble/goal.ts';
import { NO_CROP } from '../../core/crop/crop.ts';

export interface ProjectFile extends MapFile, Pick<Import, 'batch' | 'retest' | 'asParents'> {
  /** Absent until it is stored. */
  id?: string;
}

const loaded = new LatestResults();

/** What was read from each import. Goes to the project's file only for what this thread has not seen before. */
export function storedFiles({ path, imports, goal }: ProjectInputs): ProjectFile[] {
  const hashes = new Set(imports.flatMap(({ calls, contents }) => [calls, contents]));
  loaded.keepOnly((hash) => hashes.has(hash));
  const load = <Value>(hash: string, read: (records: Records) => Value): Value =>
    loaded.get(hash, [], () => readingProject(path, read));
  const files = imports.map(({ calls, contents, ...rest }) => ({
    ...rest,
    contents: {
      ...load(contents, (records) => records.attachment(CONTENTS_ATTACHMENT, contents)),
      ...(calls !== null && { table: load(calls, (records) => loadCalls(records, calls)) }),
    },
  }));
  return withImpliedFounders(files, goal.recipient, (index) => ({
    format: imports[index].format,
    coding: imports[index].choices.coding,
  }));
}

/** Goes through the same `assembleProgramme` as `crosswise rank`, so that the two agree. */
export function programmeOf(
  files: ProjectFile[],
  { crossParents, parents, corrections, settings, goal }: ProjectInputs,
): { programme: Programme; warnings: string[] } {
  const filesOfBatch = Map.groupBy(mapsInForce(files, settings), ({ batch }) => batch);
  const { programme, warnings } = assembleProgramme({
    batches: [...filesOfBatch].flatMap(([name, plates]) =>
      name === null ? [] : { name, files: plates, retest: plates[0].retest },
    ),
    others: filesOfBatch.get(null) ?? [],
    targets: listTargets(goal),
    errorRate: settings.errorRate,
    populationType: settings.populationType,
    mapFunction: settings.mapFunction ?? undefined,
  });
  const batches = withExchanges(programme.batches, corrections);
  const genotyped = new Set(batches.flatMap(({ table }) => table.samples));
  const entries = [...crossParents.filter(({ id }) => genotyped.has(id)), ...parents, ...programme.pedigree];
  const pedigree = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
  return { programme: { ...programme, batches, pedigree, corrections }, warnings };
}

/** The programme is read from its key alone. What it has no use for is left out, so that a change there costs nothing. */
export function storedSource({ goal, settings, ...all }: ProjectInputs): ProgrammeSource {
  const tied = listTargets(goal).flatMap((each): Target[] =>
    'position' in each && !each.awaitsMap
      ? [{ kind: 'source', name: each.marker, marker: each.marker, position: each.position, sources: [] }]
      : [],
  );
  const key: ProjectInputs = {
    ...all,
    goal: { ...GOAL.initial, recipient: isFounderLetter(goal.recipient) ? goal.recipient : null, targets: tied },
    recipient: undefined,
    settings: {
      ...settings,
      ranking: SETTINGS.initial.ranking,
      crop: { ...NO_CROP, genome: settings.crop?.genome ?? null },
      calendar: undefined,
    },
    panel: null,
    marks: new Map(),
  };
  return { key, read: () => programmeOf(storedFiles(key), key).programme };
}
