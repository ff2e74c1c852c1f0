import { z } from 'zod';
import { ACTION_KINDS, type CheckReport, type Finding } from '../../core/checks/finding.ts';
import { defineCall, returns } from './call.ts';

export interface ListedFinding extends Finding {
  /** The user chose to live with it. */
  accepted: boolean;
}

export interface ListedCorrection {
  id: string;
  description: string;
}

export interface ChecksChange {
  /** For `history.undo`; null when there was nothing to change. */
  changeId: number | null;
  summary: string;
}

const ids = z.array(z.string()).min(1);
const names = z.array(z.string()).default([]);
const parent = z.string().nullable();

export const checksCalls = {
  /** In the order in which they are best dealt with. `errorRates` is a sentence. */
  'checks.list': defineCall(
    z.void(),
    returns<{ findings: ListedFinding[]; plants: number; markers: number; errorRates: string }>(),
  ),
  /** Call rates and impossible calls of every plant and marker. */
  'checks.tables': defineCall(z.void(), returns<Pick<CheckReport, 'plants' | 'markers'>>()),
  /** One change for all the findings, each of which must offer the action. */
  'checks.resolve': defineCall(
    z.object({ findings: ids, action: z.enum([...ACTION_KINDS, 'accept']) }),
    returns<ChecksChange>(),
  ),
  /** Whether or not a finding proposes it. Refuses what the goal needs. */
  'checks.exclude': defineCall(z.object({ plants: names, markers: names }), returns<ChecksChange>()),
  /** Parents that the user knows of; null for one that is unknown. Refuses a loop. */
  'checks.setParents': defineCall(z.object({ plants: ids, parent1: parent, parent2: parent }), returns<ChecksChange>()),
  /** Every plant that can be named as a parent. */
  'checks.plantNames': defineCall(z.void(), returns<string[]>()),
  /** Takes back the acceptance of findings. */
  'checks.reopen': defineCall(z.object({ findings: ids }), returns<ChecksChange>()),
  /** Those in force, oldest first. */
  'checks.corrections': defineCall(z.void(), returns<ListedCorrection[]>()),
  'checks.withdraw': defineCall(z.object({ corrections: ids }), returns<ChecksChange>()),
};
