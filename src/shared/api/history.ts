import { z } from 'zod';
import type { PedigreeDrawing } from '../../core/pedigree/drawing.ts';
import type { Change, Decision } from '../schemas/project.ts';
import { defineCall, returns } from './call.ts';
import type { CallsChange } from './imports.ts';

/** What one change wrote, as it was then, whatever has become of it since. */
export interface ChangeDetails {
  decisions: Decision[];
  /** Imported files, corrections, accepted findings, the goal and settings, a line for each. */
  lines: string[];
}

export interface ProjectPedigree extends PedigreeDrawing {
  /** Every plant that can be brought into focus. */
  plants: string[];
  /** The recipient first, where there is one. */
  founders: string[];
}

const changeId = z.object({ id: z.int() });

export const historyCalls = {
  /** Newest first. */
  'history.list': defineCall(z.void(), returns<Change[]>()),
  'history.details': defineCall(changeId, returns<ChangeDetails>()),
  /** Returns the undo, which is itself a change: undoing that one is a redo. Refused if `project`, a path, is not open. */
  'history.undo': defineCall(
    changeId.extend({ project: z.string().optional() }),
    returns<Change & Pick<CallsChange, 'withdrawn'>>(),
  ),
  /** With a focus, only that plant's ancestors and descendants. */
  'history.pedigree': defineCall(z.object({ focus: z.string().nullable().default(null) }), returns<ProjectPedigree>()),
};
