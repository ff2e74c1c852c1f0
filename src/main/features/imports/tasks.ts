import { type ReadFile, readOffered, type ReadRequest } from './read-offered.ts';
import { readingProject } from '../../project/open-project.ts';
import { loadFile } from '../../project/original-files.ts';
import type { Task } from '../../jobs/task.ts';

export { knownNames } from './known-names.ts';
export { lapsed } from './lapsed.ts';
export { exchanges, ownPlants } from './plates.ts';
export { removalWarnings } from './removal.ts';
export { reviewImport as review } from './review.ts';

export function read(request: ReadRequest, task: Task): Promise<ReadFile> {
  return readOffered(request, task.onProgress);
}

export function original({ path, sha256 }: { path: string; sha256: string }): Uint8Array {
  return new Uint8Array(readingProject(path, (records) => loadFile(records, sha256)));
}
