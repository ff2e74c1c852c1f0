import type { Goal } from '../../core/goal/goal.ts';
import type { PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import type { Correction } from '../../core/population/programme.ts';
import type { ListedImport } from '../../shared/api/imports.ts';
import type { PlantMark, Settings } from '../../shared/schemas/project.ts';
import { crossParentsOf } from './cross-parents.ts';
import { importsOf } from './import-order.ts';
import { goalOf } from './stored-maps.ts';
import { CORRECTIONS, PARENTS, PLANT_MARKS, SETTINGS } from './kinds/programme.ts';
import type { Records } from './records.ts';
import { PANEL } from './kinds/panel.ts';
import type { StoredPanel } from '../../core/advice/panel/panel.ts';
import { shownRecipient } from './shown-recipient.ts';

/**
 * A project as it stands, small enough to send to a worker with every task. Calls and maps are named by their hashes,
 * and the worker reads those that it lacks from `path`; they never change, so later edits cannot disturb it.
 */
export interface ProjectInputs {
  path: string;
  imports: ListedImport[];
  /** From the recorded crosses. They hold for those of these plants that have calls. */
  crossParents: PedigreeEntry[];
  parents: PedigreeEntry[];
  corrections: Correction[];
  /** With all recipients. An `Analysis` has one recipient's own. */
  goal: Goal;
  /** Of several, the one that is shown. */
  recipient?: string;
  settings: Settings;
  /** Its `markers` are those that the lab has assays for. Null if the user has chosen none. */
  panel: StoredPanel | null;
  marks: Map<string, PlantMark>;
}

export function inputsOf(project: Records): ProjectInputs {
  const goal = goalOf(project);
  return {
    path: project.path,
    imports: importsOf(project),
    crossParents: crossParentsOf(project),
    parents: project.values(PARENTS),
    corrections: project.values(CORRECTIONS),
    goal: goal.recipient === null ? { ...goal, background: 'none', minRpp: null } : goal,
    recipient: shownRecipient(project),
    settings: project.read(SETTINGS),
    panel: project.read(PANEL),
    marks: project.byKey(PLANT_MARKS),
  };
}
