import type { Restored } from '../../../shared/api/imports.ts';
import type { Edit } from '../../project/edit.ts';
import { IMPORTS } from '../../project/kinds/imports.ts';
import { CORRECTIONS, GOAL, PLANT_MARKS, SETTINGS } from '../../project/kinds/programme.ts';
import type { PendingImport } from './pending.ts';

/** The records of an export, for a project that has no data yet. One that has keeps its own goal and settings. */
export function restoredBy({ project, files }: PendingImport): Restored | undefined {
  return project.values(IMPORTS).length === 0 ? files.find(({ restores }) => restores)?.restores : undefined;
}

export function restore(edit: Edit, { goal, settings, corrections, marks }: Restored): void {
  if (goal !== undefined) edit.set(GOAL, goal);
  if (settings !== undefined) edit.set(SETTINGS, settings);
  for (const correction of corrections) edit.add(CORRECTIONS, correction);
  for (const { key, value } of marks) edit.put(PLANT_MARKS, key, value);
}
