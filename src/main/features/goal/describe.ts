import { isDeepStrictEqual } from 'node:util';
import type { Goal, Target } from '../../../core/goal/goal.ts';
import { changedOptions, describeFurtherOptions } from '../../../core/goal/options.ts';
import { listNames } from '../../../core/text/names.ts';
import { changeSummary } from '../../../shared/text/change-summary.ts';
import { listTargets } from '../../../core/formats/assemble/goal.ts';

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
  const span = target.startCm === target.endCm ? `${target.startCm}` : `${target.startCm} to ${target.endCm}`;
  return `chromosome ${target.chromosome}, ${span} cM, ${from}`;
}

export function describeGoal(goal: Goal): string[] {
  const { recipient, donors, targets, background, windowCm } = goal;
  const window = windowCm > 0 && background !== 'none' ? `, except within ${windowCm} cM of a target` : '';
  return [
    `Recipient: ${recipient ?? 'none'}`,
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
      before.recipient !== after.recipient && `set the recipient to ${after.recipient ?? 'none'}`,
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
