import { isDeepStrictEqual } from 'node:util';
import type { Goal, Target, Recipient } from '../../../core/goal/goal.ts';
import { changedOptions, describeFurtherOptions } from '../../../core/goal/options.ts';
import { listNames } from '../../../core/text/names.ts';
import { changeSummary } from '../../../shared/text/change-summary.ts';
import { listTargets } from '../../../core/formats/assemble/goal.ts';
import { goalOfRecipient, hasSeveralRecipients, recipientsOf } from '../../../core/goal/recipients.ts';

const BACKGROUNDS: Record<Goal['background'], string> = {
  all: 'on every chromosome',
  carriers: 'on the chromosomes with a target',
  none: 'at no marker outside the targets',
};

function describePriority({ priority, weight = 1 }: Target): string {
  return priority !== 'optional' ? '' : weight === 1 ? ' (optional)' : ` (optional, weight ${weight})`;
}

function describeTarget(target: Target): string {
  const window =
    target.window === undefined
      ? ''
      : `, donor tolerated ${target.window.leftCm} cM to the left and ${target.window.rightCm} cM to the right`;
  if (target.kind === 'allele') return `allele ${target.allele} at ${target.marker}${window}`;
  const from = `from ${target.sources.join(' or ')}${window}`;
  if (target.kind === 'source') return `${target.marker} ${from}`;
  const span = [...new Set(target.megabases ?? [target.startCm, target.endCm])].join(' to ');
  return `chromosome ${target.chromosome}, ${span} ${target.megabases ? 'Mb' : 'cM'}, ${from}`;
}

/** All in which a recipient differs from the others, as clauses. */
function differencesOf(goal: Goal, { name, status = 'active', without = [], plants = [] }: Recipient): string[] {
  return [
    ...(status === 'active' ? [] : [status]),
    ...(without.length === 0 ? [] : [`without ${listNames(without)}`]),
    ...changedOptions(goal, goalOfRecipient(goal, name)).map((words) => words.join(' ')),
    ...(plants.length === 0 ? [] : [`given ${listNames(plants)}`]),
  ];
}

function describeRecipients(goal: Goal): string[] {
  return recipientsOf(goal).map((each) => [`Recipient: ${each.name}`, ...differencesOf(goal, each)].join(', '));
}

function recipientChanges(before: Goal, after: Goal): string[] {
  const [old, current] = [recipientsOf(before), recipientsOf(after)];
  const names = current.map(({ name }) => name);
  const changed = current.filter((each) => old.some((was) => was.name === each.name && !isDeepStrictEqual(was, each)));
  return [
    ...(isDeepStrictEqual(
      names,
      old.map(({ name }) => name),
    )
      ? []
      : [`set the ${names.length > 1 ? 'recipients' : 'recipient'} to ${listNames(names) || 'none'}`]),
    ...(names.length > 1 ? changed : []).map(
      (each) => `${each.name} is now ${differencesOf(after, each).join(', ') || 'active, with the shared goal'}`,
    ),
  ];
}

export function describeGoal(goal: Goal): string[] {
  const { recipient, donors, targets, background, windowCm } = goal;
  const window = windowCm > 0 && background !== 'none' ? `, except within ${windowCm} cM of a target` : '';
  return [
    ...(hasSeveralRecipients(goal) ? describeRecipients(goal) : [`Recipient: ${recipient ?? 'none'}`]),
    ...(donors.length === 0 ? [] : [`Donors: ${donors.join(', ')}`]),
    ...targets.map((target) => `Target ${target.name}${describePriority(target)}: ${describeTarget(target)}`),
    ...(goal.avoid ?? []).map((target) => `Avoid ${target.name}: ${describeTarget(target)}`),
    ...(recipient === null ? [] : [`The recipient’s alleles are wanted ${BACKGROUNDS[background]}${window}`]),
    ...describeFurtherOptions(goal),
  ];
}

export function describeGoalChange(before: Goal, after: Goal): string {
  const [old, current] = [before, after].map((goal) => new Map(listTargets(goal).map((each) => [each.name, each])));
  const targets = (verb: string, names: string[]): string | false =>
    names.length > 0 && `${verb} the ${names.length === 1 ? 'target' : 'targets'} ${listNames(names)}`;
  const differs = (name: string): boolean => old.has(name) && !isDeepStrictEqual(old.get(name), current.get(name));
  return changeSummary(
    [
      ...recipientChanges(before, after),
      !isDeepStrictEqual(before.donors, after.donors) && `set the donors to ${listNames(after.donors) || 'none'}`,
      targets(
        'added',
        [...current.keys()].filter((name) => !old.has(name)),
      ),
      targets('changed', [...current.keys()].filter(differs)),
      targets(
        'removed',
        [...old.keys()].filter((name) => !current.has(name)),
      ),
      ...changedOptions(before, after).map(([name, value]) => `set the ${name} to ${value}`),
    ],
    'changed the goal',
  );
}
