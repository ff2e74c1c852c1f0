import type { z } from 'zod';
import type { OutputOfCall, PartialOfCall } from './call.ts';
import { backupsCalls } from './backups.ts';
import { checksCalls } from './checks.ts';
import { crossesCalls } from './crosses.ts';
import { crossingPlanCalls } from './crossing-plan.ts';
import { fieldCalls } from './field.ts';
import { goalCalls } from './goal.ts';
import { historyCalls } from './history.ts';
import { hostCalls } from './host.ts';
import { importsCalls } from './imports.ts';
import { orderCalls } from './order.ts';
import { overviewCalls } from './overview.ts';
import { panelCalls } from './panel.ts';
import { planCalls } from './plan.ts';
import { populationCalls } from './population.ts';
import { projectCalls } from './project.ts';
import { recipientsCalls } from './recipients.ts';
import { traitsCalls } from './traits.ts';
import { reportCalls } from './report.ts';

/** Every call that the window can make, named `area.verb`. */
export const CALLS = {
  ...backupsCalls,
  ...checksCalls,
  ...crossesCalls,
  ...crossingPlanCalls,
  ...fieldCalls,
  ...goalCalls,
  ...historyCalls,
  ...hostCalls,
  ...importsCalls,
  ...orderCalls,
  ...overviewCalls,
  ...panelCalls,
  ...planCalls,
  ...populationCalls,
  ...projectCalls,
  ...recipientsCalls,
  ...reportCalls,
  ...traitsCalls,
};

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = z.input<(typeof CALLS)[Name]['input']>;
export type CallOutput<Name extends CallName> = OutputOfCall<(typeof CALLS)[Name]>;
export type CallPartial<Name extends CallName> = PartialOfCall<(typeof CALLS)[Name]>;

/** A call's input followed by options, where the input may be left out if the call takes none. */
export type CallArguments<Name extends CallName, Options> =
  undefined extends CallInput<Name>
    ? [input?: CallInput<Name>, options?: Options]
    : [input: CallInput<Name>, options?: Options];
