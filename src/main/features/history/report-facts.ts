import type { FieldCross } from '../../../core/field/field-cross.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import type { Correction } from '../../../core/population/programme.ts';
import type { PedigreeNode } from '../../../core/pedigree/family-graph.ts';
import type { PedigreeDrawing } from '../../../core/pedigree/drawing.ts';
import type { InputError } from '../../../core/text/input-error.ts';
import type { ListedFinding } from '../../../shared/api/checks.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { KeptScheme } from '../../../shared/api/plan.ts';
import type { ProjectRanking } from '../../../shared/api/ranking.ts';
import type { About, Change, Decision, Settings } from '../../../shared/schemas/project.ts';

/** A result, or why the project cannot give it yet. The report is written in either case. */
export type OrReason<Result> = Result | InputError;

export interface RecipientFacts {
  name: string | undefined;
  generations: OrReason<Generation[]>;
  ranking: OrReason<ProjectRanking>;
  findings: OrReason<ListedFinding[]>;
  scheme: KeptScheme | null;
}

export interface ReportFacts extends About {
  name: string;
  writtenAt: string;
  version: string;
  goal: Goal;
  settings: Settings;
  /** One, unless there are several recipients. */
  recipients: RecipientFacts[];
  corrections: Correction[];
  pedigree: OrReason<{ drawing: PedigreeDrawing; families: PedigreeNode[] }>;
  fieldCrosses: FieldCross[];
  decisions: Decision[];
  /** Newest first. */
  changes: Change[];
}
