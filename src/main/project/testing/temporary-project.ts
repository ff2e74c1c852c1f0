import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createProject } from '../open-project.ts';

/** A folder that is removed when the running test ends. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'crosswise-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An empty project that is closed and removed when the running test ends. */
export async function temporaryProject() {
  const project = await createProject(join(temporaryFolder(), 'Trial.crosswise'));
  onTestFinished(() => project.close());
  return project;
}
