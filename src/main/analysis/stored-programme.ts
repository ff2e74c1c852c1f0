import type { Programme } from '../../core/genome/programme.ts';
import { loadCalls } from '../project/call-tables.ts';
import type { ProjectInputs } from '../project/inputs.ts';
import { MAP_ATTACHMENT, PEDIGREE_ATTACHMENT } from '../project/kinds/imports.ts';
import { readingProject } from '../project/open-project.ts';
import type { Records } from '../project/records.ts';
import { LatestResults } from './cache.ts';

const loaded = new LatestResults();

/** Reads from the project's file only what this thread has not read before. */
export function storedProgramme({ path, imports, parents, corrections, settings }: ProjectInputs): Programme {
  const hashes = new Set(
    imports.flatMap((each) => [each.calls, each.map, each.pedigree, each.foundParents, each.sampleNames]),
  );
  loaded.keepOnly((hash) => hashes.has(hash));
  const load = <Value>(hash: string | null, read: (records: Records, hash: string) => Value): Value[] =>
    hash === null ? [] : [loaded.get(hash, [], () => readingProject(path, (records) => read(records, hash)))];
  const pedigreeIn = (hash: string | null) =>
    load(hash, (records, hash) => records.attachment(PEDIGREE_ATTACHMENT, hash)).flat();
  const map = imports
    .flatMap((each) => load(each.map, (records, hash) => records.attachment(MAP_ATTACHMENT, hash)))
    .at(-1) ?? { entries: [], mapFunction: 'haldane' };
  return {
    batches: imports.flatMap(({ name, kind, calls }) =>
      load(calls, loadCalls).map((table) => ({ name, table, retest: kind === 'retest' })),
    ),
    map: { ...map, mapFunction: settings.mapFunction ?? map.mapFunction },
    pedigree: [
      ...imports.flatMap((each) => pedigreeIn(each.foundParents)),
      ...parents,
      ...imports.flatMap((each) => pedigreeIn(each.pedigree)),
    ],
    corrections,
    errorRate: settings.errorRate,
    populationType: settings.populationType,
  };
}
