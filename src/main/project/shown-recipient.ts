/** Which of several recipients the user is looking at. It lasts while the project is open, and is no part of it. */
import { activeRecipients, recipientsOf } from '../../core/goal/recipients.ts';
import { InputError } from '../../core/text/input-error.ts';
import { listNames, nameResolver } from '../../core/text/names.ts';
import { GOAL } from './kinds/programme.ts';
import type { Records } from './records.ts';

const chosen = new WeakMap<Records, string>();

function namesIn(project: Records): string[] {
  return recipientsOf(project.read(GOAL)).map(({ name }) => name);
}

/** As the goal spells it. */
export function recipientNamed(project: Records, name: string): string {
  const names = namesIn(project);
  const recipient = nameResolver(names)(name);
  if (recipient !== undefined) return recipient;
  throw new InputError({}, `${name} is not a recipient of this project.`, `It has ${listNames(names) || 'none'}.`);
}

export function showRecipient(project: Records, name: string): void {
  chosen.set(project, recipientNamed(project, name));
}

/** At first, the first that is active. Undefined unless there are several. */
export function shownRecipient(project: Records): string | undefined {
  const names = namesIn(project);
  if (names.length < 2) return undefined;
  return names.find((name) => name === chosen.get(project)) ?? activeRecipients(project.read(GOAL)).at(0) ?? names[0];
}
