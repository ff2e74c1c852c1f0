import {
  DEFAULT_LIMITS,
  isSamePair,
  nameOfPair,
  type Pair,
  MOST_PLANTS,
} from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { PlanSettings } from '../../../shared/api/crossing-plan.ts';
import type { PairMark } from '../../../shared/schemas/field.ts';
import { PAIR_MARKS, PLAN_LIMITS, SHARED_PLANTS } from '../../project/kinds/field.ts';
import { SETTINGS, GOAL } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { crossesOfSeason, currentPlates, currentSeason } from './seasons.ts';
import { activeRecipients, hasSeveralRecipients } from '../../../core/goal/recipients.ts';
import { isOwnFixing } from '../../../core/field/field-cross.ts';

/** How many recipients share the plants; null unless the project has several. */
function sharersOf(project: Project): number | null {
  const goal = project.read(GOAL);
  return hasSeveralRecipients(goal) ? Math.max(1, activeRecipients(goal).length) : null;
}

/** The plan shares its method, selfing and total of plants with the ranking, so that the two always agree. */
export function planSettingsOf(project: Project): PlanSettings {
  const { method, selfing, familySize = DEFAULT_LIMITS.totalPlants } = project.read(SETTINGS).ranking;
  const sharers = sharersOf(project);
  const plates = currentPlates(project);
  const marks = project.values(PAIR_MARKS).filter(({ generation }) => plates.includes(generation));
  const pairs = (mark: PairMark): Pair[] =>
    marks.filter((each) => each.mark === mark).map(({ parent1, parent2 }) => ({ parent1, parent2 }));
  return {
    ...project.read(PLAN_LIMITS),
    method,
    selfing,
    totalPlants:
      sharers === null
        ? familySize
        : (project.read(SHARED_PLANTS).total ?? Math.min(MOST_PLANTS, sharers * familySize)),
    pinned: pairs('pinned'),
    barred: pairs('barred'),
  };
}

/** The settings, with a bar on each cross that has failed this season, unless it is pinned for another try. */
export function settingsAfterFailures(project: Project): PlanSettings {
  const settings = planSettingsOf(project);
  const failed = crossesOfSeason(project, currentSeason(project))
    .filter((cross) => cross.status === 'failed' && !isOwnFixing(cross))
    .map(({ female, male }) => ({ parent1: female, parent2: male }))
    .filter((pair) => !settings.pinned.some((pin) => isSamePair(pin, pair)));
  return { ...settings, barred: [...settings.barred, ...failed] };
}

export function setPlanSettings(project: Project, changes: Partial<PlanSettings>): void {
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  const { method, selfing, totalPlants, ...limits }: PlanSettings = { ...planSettingsOf(project), ...given };
  const settings = project.read(SETTINGS);
  const sharers = sharersOf(project);
  const familySize =
    changes.totalPlants === undefined ? settings.ranking.familySize : Math.ceil(totalPlants / (sharers ?? 1));
  project.change('crossing-plan', 'Changed the limits of the crossing plan', (edit) => {
    edit.set(PLAN_LIMITS, limits);
    if (sharers !== null && changes.totalPlants !== undefined) edit.set(SHARED_PLANTS, { total: totalPlants });
    if ([changes.method, changes.selfing, changes.totalPlants].every((value) => value === undefined)) return;
    edit.set(SETTINGS, { ...settings, ranking: { ...settings.ranking, method, selfing, familySize } });
  });
}

export function markPair(project: Project, pair: Pair, mark: PairMark | null): void {
  const plates = currentPlates(project);
  const marked = project
    .list(PAIR_MARKS)
    .find(({ value }) => plates.includes(value.generation) && isSamePair(value, pair));
  const generation = marked?.value.generation ?? plates[0];
  const key = JSON.stringify([generation, ...[pair.parent1, pair.parent2].sort()]);
  const lifted = marked?.value.mark === 'barred' ? 'Lifted the bar on' : 'Unpinned';
  const verb = mark === null ? lifted : mark === 'pinned' ? 'Pinned' : 'Barred';
  project.change('crossing-plan', `${verb} ${nameOfPair(pair)}`, (edit) => {
    if (mark === null) edit.remove(PAIR_MARKS, key);
    else edit.put(PAIR_MARKS, key, { ...pair, generation, mark });
  });
}
