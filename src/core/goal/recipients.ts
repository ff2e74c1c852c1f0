import { elitesOf, foundersOfGoal, type Goal, type Recipient } from './goal.ts';
import { statedOptions } from './options.ts';

/** Each once. The goal's `recipient` is always among them. */
export function recipientsOf({ recipient, recipients = [] }: Goal): Recipient[] {
  if (recipient === null) return [];
  const listed = [...new Map(recipients.map((each) => [each.name, each])).values()];
  return listed.some(({ name }) => name === recipient) ? listed : [{ name: recipient }, ...listed];
}

export function hasSeveralRecipients(goal: Goal): boolean {
  return recipientsOf(goal).length > 1;
}

export function activeRecipients(goal: Goal): string[] {
  return recipientsOf(goal).flatMap(({ name, status = 'active' }) => (status === 'active' ? name : []));
}

/** The named donors and the targets' sources. A recipient is one too if it gives a gene to the others. */
export function donorsOfGoal(goal: Goal): string[] {
  return foundersOfGoal({ ...goal, recipient: null, cytoplasm: wantsEliteCytoplasm(goal) ? null : goal.cytoplasm });
}

function wantsEliteCytoplasm(goal: Goal): boolean {
  return [...elitesOf(goal), ...recipientsOf(goal).map(({ name }) => name)].includes(goal.cytoplasm ?? '');
}

/** The goal with these elites in place of its recipients. With none, it keeps the first as its recipient. */
export function withElites(goal: Goal, names: readonly string[]): Goal {
  const elites = [...new Set(names)];
  if (elites.length === 0) return { ...goal, elites: undefined };
  const donors = goal.donors.filter((donor) => !elites.includes(donor));
  return { ...withRecipients(goal, elites.slice(0, 1)), elites, donors };
}

/** The goal that one recipient would have in a project of its own. */
export function goalOfRecipient(goal: Goal, name: string): Goal {
  const { recipients: _recipients, ...shared } = goal;
  if (!hasSeveralRecipients(goal)) return shared;
  const { without = [], options = {} } = recipientsOf(goal).find((each) => each.name === name) ?? {};
  return {
    ...shared,
    // No line is converted into another's cytoplasm: naming one recipient's asks for each one's own.
    ...(wantsEliteCytoplasm(goal) && { cytoplasm: name }),
    ...statedOptions(options),
    recipient: name,
    donors: goal.donors.filter((donor) => donor !== name),
    // A line that is a target's source has it already.
    targets: goal.targets.filter(
      (target) => !without.includes(target.name) && (target.kind === 'allele' || !target.sources.includes(name)),
    ),
  };
}

/** The goal with these recipients. Those that it has keep what is their own, and a last one keeps it in the goal. */
export function withRecipients({ elites: _elites, ...goal }: Goal, names: readonly string[]): Goal {
  const known = recipientsOf(goal);
  const recipients = [...new Set(names)].map((name) => known.find((each) => each.name === name) ?? { name });
  const recipient = recipients.at(0)?.name ?? null;
  const donors = goal.donors.filter((donor) => !names.includes(donor));
  if (recipients.length > 1) return { ...goal, recipient, recipients, donors };
  return { ...goalOfRecipient(goal, recipient ?? ''), recipient, donors };
}
