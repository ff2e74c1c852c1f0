import type { FieldCross } from '../../../core/field/field-cross.ts';
import type { Goal, RecipientStatus } from '../../../core/goal/goal.ts';
import type { Lacks } from '../../../core/objective/lacks.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { Outlook } from '../../../shared/api/plan.ts';
import type { Genome, PaintedPlant } from '../../../shared/api/population.ts';
import type { About } from '../../../shared/schemas/project.ts';
import type { Expense } from './spending.ts';

export interface SelectedPlant extends PaintedPlant {
  rpp: number | null;
  /** The probability that it meets the goal. Null for a plant that the programme did not breed or choose among. */
  finished: number | null;
  lacks: Lacks;
  /** Its mark, its field notes and its free note, in words. */
  notes: string[];
}

export interface Selection {
  /** The parents of this season's crosses, or else the plants that are nearest to the goal. */
  kind: 'parents' | 'best';
  /** As many as a page could hold, and how many there are. */
  plants: SelectedPlant[];
  count: number;
  genome: Genome;
}

/** One recipient's part of the programme, or all of it where there are not several. */
export interface LineFacts {
  recipient: string | null;
  status: RecipientStatus;
  /** Oldest first. */
  generations: Generation[];
  selection: Selection | null;
  /** The ids of those that are open. */
  alarms: string[];
  outlook: Outlook | null;
  /** Why some of those cannot be given yet. */
  problem: string | null;
}

export interface ReportFacts extends About {
  name: string;
  writtenAt: string;
  /** The latest in the history. */
  changeId: number;
  version: string;
  goal: Goal;
  lines: LineFacts[];
  /** Oldest first. */
  crosses: FieldCross[];
  /** The crosses that the pedigree shows, oldest first. */
  families: { parents: [string, string]; plants: number }[];
  expenses: Expense[];
}
