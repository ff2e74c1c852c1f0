import type { z } from 'zod';
import { InputError } from '../../../core/text/input-error.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { isOpen } from '../../../core/field/plan-changes.ts';
import type { Edit } from '../../project/edit.ts';
import type { Records } from '../../project/records.ts';
import {
  type CrossEdit,
  parentsOf,
  DEFAULT_LIMITS,
  isSamePair,
  nameOfPair,
  type Pair,
  MOST_PLANTS,
} from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { PlanSettings } from '../../../shared/api/crossing-plan.ts';
import type { PairMark } from '../../../shared/schemas/field.ts';
import { FIELD_CROSSES, PAIR_MARKS, PLAN_LIMITS, SHARED_PLANTS } from '../../project/kinds/field.ts';
import { SETTINGS, GOAL } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { crossesOfSeason, currentPlates, currentSeason } from './seasons.ts';
import { activeRecipients, hasSeveralRecipients } from '../../../core/goal/recipients.ts';
import { hasParents, isOwnFixing, pairOf } from '../../../core/field/field-cross.ts';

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
    .map(pairOf)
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

type Marks = Pick<z.infer<typeof PAIR_MARKS.schema>, 'mark' | 'draft'>;

function marksOn(project: Records, pair: Pair): z.infer<typeof PAIR_MARKS.schema> | undefined {
  const plates = currentPlates(project);
  return project.values(PAIR_MARKS).find((each) => plates.includes(each.generation) && isSamePair(each, pair));
}

export function setMarks(edit: Edit, { parent1, parent2 }: Pair, changes: Marks): void {
  const before = marksOn(edit.records, { parent1, parent2 });
  const after = { parent1, parent2, generation: currentPlates(edit.records)[0], ...before, ...changes };
  const key = JSON.stringify([after.generation, ...[parent1, parent2].sort()]);
  if (after.mark !== undefined || after.draft !== undefined) edit.put(PAIR_MARKS, key, after);
  else if (before !== undefined) edit.remove(PAIR_MARKS, key);
}

export function draftsOf(project: Records): CrossEdit[] {
  const plates = currentPlates(project);
  return project.values(PAIR_MARKS).flatMap(({ generation, parent1, parent2, draft }) => {
    if (draft === undefined || !plates.includes(generation)) return [];
    const { female, seeds, spare = false } = draft;
    const pair = female === parent2 ? { parent1: parent2, parent2: parent1 } : { parent1, parent2 };
    return { ...pair, directed: female !== undefined, seeds, spare };
  });
}

export function editCross(project: Project, pair: Pair, draft: Marks['draft'] | null): void {
  const { female, seeds } = draft ?? {};
  if (female !== undefined && !parentsOf(pair).includes(female))
    throw new InputError({ plant: female }, `It is no parent of ${nameOfPair(pair)}.`, 'Choose one of the two.');
  const words = [female && `${female} is the female`, seeds && countOf(seeds, 'seed')].filter(Boolean).join(', ');
  const planned = crossesOfSeason(project, currentSeason(project)).filter(
    (cross) => isOpen(cross) && hasParents(cross, pair.parent1, pair.parent2),
  );
  project.change('crossing-plan', `${nameOfPair(pair)}: ${words || 'left to the plan'}`, (edit) => {
    setMarks(edit, pair, { draft: draft === null ? undefined : { ...marksOn(project, pair)?.draft, ...draft } });
    if (draft !== null) return;
    for (const cross of planned)
      edit.put(FIELD_CROSSES, cross.family, { ...cross, ownCount: false, ownDirection: false });
  });
}

export function markPair(project: Project, pair: Pair, mark: PairMark | null): void {
  const marked = marksOn(project, pair);
  const lifted = marked?.mark === 'barred' ? 'Lifted the bar on' : 'Unpinned';
  const verb = mark === null ? lifted : mark === 'pinned' ? 'Pinned' : 'Barred';
  project.change('crossing-plan', `${verb} ${nameOfPair(pair)}`, (edit) =>
    setMarks(edit, pair, { mark: mark ?? undefined }),
  );
}
