import { foundersOfGoal, type Goal } from '../../goal/goal.ts';
import { listNames } from '../../text/names.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Action, Finding } from '../finding.ts';
import { nameOrCount } from './phrases.ts';
import { describeParents } from '../../pedigree/descent.ts';

export function excludePlants(plants: string[]): Action {
  return {
    kind: 'exclude',
    label: `Exclude ${nameOrCount(plants, 'plant')}`,
    corrections: plants.map((plant) => ({ kind: 'exclude-plant', plant })),
  };
}

export function excludeMarkers(markers: string[]): Action {
  return {
    kind: 'exclude',
    label: `Exclude ${nameOrCount(markers, 'marker')}`,
    corrections: markers.map((marker) => ({ kind: 'exclude-marker', marker })),
  };
}

/** Each plant keeps the rest of its entry: a doubled haploid of other parents is still a doubled haploid. */
export function setParents(
  plants: string[],
  [parent1, parent2]: [string | null, string | null],
  entries: ReadonlyMap<string, PedigreeEntry>,
): Action {
  return {
    kind: 'set-parents',
    label: `Record as ${describeParents([parent1, parent2])}`,
    corrections: plants.map((id) => ({ kind: 'set-parents', entry: { ...entries.get(id), id, parent1, parent2 } })),
  };
}

/** The goal cannot do without its founders and its targets' markers. */
export function neededByGoal(goal: Goal, what: 'plant' | 'marker'): (name: string) => boolean {
  const needed =
    what === 'plant'
      ? foundersOfGoal(goal)
      : goal.targets.flatMap((target) => (target.kind === 'interval' ? [] : target.marker));
  return (name) => needed.some((each) => each.toLowerCase() === name.toLowerCase());
}

/** No action excludes what the goal needs. */
export function sparingTheGoal(finding: Finding, goal: Goal | null): Finding {
  const exclusion = finding.actions.find(({ kind }) => kind === 'exclude');
  if (goal === null || exclusion === undefined) return finding;
  const markers = exclusion.corrections.flatMap((each) => (each.kind === 'exclude-marker' ? each.marker : []));
  const plants = exclusion.corrections.flatMap((each) => (each.kind === 'exclude-plant' ? each.plant : []));
  const [names, exclude, isNeeded] =
    markers.length > 0
      ? [markers, excludeMarkers, neededByGoal(goal, 'marker')]
      : [plants, excludePlants, neededByGoal(goal, 'plant')];
  const [spared, rest] = [names.filter(isNeeded), names.filter((name) => !isNeeded(name))];
  if (spared.length === 0) return finding;
  return {
    ...finding,
    explanation: `${finding.explanation} The goal needs ${listNames(spared)}, which cannot be excluded.`,
    actions: finding.actions.flatMap((action) =>
      action !== exclusion ? action : rest.length > 0 ? exclude(rest) : [],
    ),
  };
}
