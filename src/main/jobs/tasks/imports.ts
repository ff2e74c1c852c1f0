import { type ReadFile, readOffered, type ReadRequest } from '../../imports/read-offered.ts';
import { readingProject } from '../../project/open-project.ts';
import { loadFile } from '../../project/original-files.ts';
import type { Task } from '../task.ts';

export { removalWarnings } from '../../imports/removal.ts';
export { reviewImport as review } from '../../imports/review.ts';

export function read(request: ReadRequest, task: Task): Promise<ReadFile> {
  return readOffered(request, task.onProgress);
}

export function original({ path, sha256 }: { path: string; sha256: string }): Uint8Array {
  return new Uint8Array(readingProject(path, (records) => loadFile(records, sha256)));
}
