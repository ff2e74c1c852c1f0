import type { Restriction } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import {
  type FieldCross,
  hasParents,
  isIdleSpare,
  plantsToSample,
  progenyIds,
} from '../../../core/field/field-cross.ts';
import { fieldFileName } from '../../../core/field/field-files.ts';
import type { NamePattern, PatternMatches } from '../../../core/field/name-pattern.ts';
import { recordPollinations } from '../../../core/field/record-pollinations.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { FieldRecord, fieldCalls } from '../../../shared/api/field.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { TaskInput } from '../task-areas.ts';
import { inputsOf } from '../../project/inputs.ts';
import { ACCEPTED_PLANS, FIELD_CROSSES, SEASONS } from '../../project/kinds/field.ts';
import { DECISIONS, GOAL, PARENTS, PLANT_MARKS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { keyOfPlan } from './plan-inputs.ts';
import type { ServiceContext } from '../context.ts';
import { findParents } from './find-parents.ts';
import type { Handlers } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import { pedigreeEntryOf } from '../../../core/field/progeny-parents.ts';
import { seasonStanding } from '../../../core/field/season-standing.ts';
import { withSown, writtenOff } from '../../../core/field/shortfall.ts';
import { listNames } from '../../../core/text/names.ts';
import { hasSeveralRecipients } from '../../../core/goal/recipients.ts';
import { importsOf } from '../../project/import-order.ts';
import { keepLayout, orderInputsOf } from './lab-inputs.ts';
import { listedCrosses } from './listed-crosses.ts';
import { addCross, renameSeason, withCount } from './season-changes.ts';
import { familiesOfSeedlings } from './seedlings.ts';
import { closePlanning, crossesOfSeason, currentSeason, newCross } from './seasons.ts';
import { familiesOfF1s, keepUntestedF1s } from './untested-f1s.ts';
import { planSettingsOf } from './plan-settings.ts';

function isPlanOld(project: Project, season: string): boolean {
  const accepted = project.list(ACCEPTED_PLANS).findLast(({ value }) => value.season === season);
  const decision = accepted && project.get(DECISIONS, accepted.key);
  return decision !== undefined && decision.provenance.key !== keyOfPlan(project);
}

/** The record must open whatever is wrong with the notes or the goal. The plan says what is. */
function unlessBadInput(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

async function recordOf(project: Project, jobs: Jobs): Promise<FieldRecord> {
  const crosses = await listedCrosses(project, jobs, project.values(FIELD_CROSSES));
  const current = currentSeason(project);
  const earlier = project.list(SEASONS).flatMap(({ key }) => (key === current ? [] : [key]));
  const marks = project.byKey(PLANT_MARKS);
  const parents = new Set(crosses.flatMap(({ female, male }) => [female, male]));
  const { barred, pinned, totalPlants } = planSettingsOf(project);
  const own = crosses.filter(({ season }) => season === current);
  const plants = own.reduce((sum, cross) => sum + plantsToSample(cross), 0);
  const planned = own.filter(({ status }) => status === 'planned');
  const staggered = planned
    .filter((cross) => cross.byHand || pinned.some(({ parent1, parent2 }) => hasParents(cross, parent1, parent2)))
    .map(({ family }) => family);
  // Without notes the record need not wait for the worker.
  const hasNotes = planned.length > 0 && importsOf(project).some(({ kind }) => kind === 'notes');
  const noted =
    hasNotes &&
    (await jobs
      .run('field.againstCrosses', { inputs: inputsOf(project), crosses: planned, staggered })
      .catch(unlessBadInput));
  return {
    barred,
    awaitsPlan: (project.get(SEASONS, current)?.awaitsPlan ?? false) && plants < totalPlants,
    ruledOut: [],
    ...noted,
    projectName: project.name,
    seasons: [...earlier, current].map((name) => ({
      name,
      current: name === current,
      crosses: crosses.filter(({ season }) => season === name),
    })),
    restrictions: [...parents].flatMap((id): [string, Restriction][] => {
      const status = marks.get(id)?.status;
      return status === 'dead' || status === 'male-only' || status === 'female-only' ? [[id, status]] : [];
    }),
    planIsOld: isPlanOld(project, current),
  };
}

function crossNamed(project: Project, family: string): FieldCross {
  const cross = project.get(FIELD_CROSSES, family);
  if (cross === undefined) throw new InputError({}, `There is no cross ${family}.`, 'It may have been removed.');
  return cross;
}

function describeUpdate(before: FieldCross, after: FieldCross): string {
  const parts = [
    after.status !== before.status && after.status,
    after.seedsHarvested !== before.seedsHarvested && `seeds harvested ${after.seedsHarvested ?? 'not counted'}`,
    (after.plants !== before.plants || after.ownCount !== before.ownCount) &&
      !isIdleSpare(after) &&
      `plants to grow ${after.plants}`,
    isIdleSpare(after) &&
      after.ownCount &&
      after.seedsWanted !== before.seedsWanted &&
      `seeds wanted ${after.seedsWanted}`,
    (after.female !== before.female || after.ownDirection !== before.ownDirection) && `${after.female} is the female`,
    after.note !== before.note && 'note changed',
  ];
  return `Cross ${after.family}: ${parts.filter((part) => part !== false).join(', ')}`;
}

function newPlants(project: Project, ids?: string[]): TaskInput<'field.parentage'> {
  return { inputs: inputsOf(project), arriving: ids && { ids, found: findParents(project, ids) } };
}

function matches(
  { plantIds, ...rule }: NamePattern & { plantIds?: string[] },
  { projects, jobs }: ServiceContext,
): Promise<PatternMatches> {
  const project = projects.current();
  return jobs.run('field.match', { ...newPlants(project, plantIds), rule, crosses: project.values(FIELD_CROSSES) });
}

export const fieldHandlers: Handlers<typeof fieldCalls> = {
  'field.record': (_, { projects, jobs }) => recordOf(projects.current(), jobs),

  'field.aims': ({ crosses }, { projects, jobs }, job) =>
    jobs.run('field.aims', { inputs: inputsOf(projects.current()), crosses }, job),

  'field.addCross': async (cross, { projects, jobs }) => {
    const project = projects.current();
    const isShared = hasSeveralRecipients(project.read(GOAL));
    const owner = isShared ? await jobs.run('field.ownerOf', { inputs: inputsOf(project), cross }) : null;
    return addCross(project, cross, owner ?? undefined);
  },
  'field.seasonName': async (cross, { projects, jobs }, job) => {
    const project = projects.current();
    const entry = pedigreeEntryOf('', cross);
    return currentSeason(project, await jobs.run('field.generationOf', { inputs: inputsOf(project), entry }, job));
  },
  'field.seedlingFamilies': (_, { projects }) => familiesOfSeedlings(projects.current()),
  'field.renameSeason': ({ from, to, relabel }, { projects }) => ({
    changeId: renameSeason(projects.current(), from, to, relabel),
  }),

  'field.updateCross': ({ family, female, status, seedsHarvested, plants, note }, { projects }) => {
    const project = projects.current();
    const before = crossNamed(project, family);
    if (female !== undefined && female !== before.female && female !== before.male)
      throw new InputError({ plant: female }, `It is no parent of ${family}.`, 'Choose one of the two.');
    const implied = typeof seedsHarvested !== 'number' ? before.status : seedsHarvested > 0 ? 'made' : 'failed';
    const marked: FieldCross = {
      ...before,
      ...(female !== undefined && {
        female,
        male: female === before.male ? before.female : before.male,
        ownDirection: true,
      }),
      status: status ?? implied,
      seedsHarvested: seedsHarvested === undefined ? before.seedsHarvested : seedsHarvested,
      note: note ?? before.note,
    };
    const after = plants === undefined ? marked : withCount(project, marked, plants);
    project.change('field', describeUpdate(before, after), (edit) => edit.put(FIELD_CROSSES, family, after));
  },

  'field.makeUpShortfall': async (_, { projects, jobs }) => {
    const project = projects.current();
    const record = await recordOf(project, jobs);
    const { fromSurplus, fromSpare } = seasonStanding(record.seasons.at(-1)?.crosses ?? [], record).shortfall;
    const sowings = [...fromSurplus, ...fromSpare];
    if (sowings.length === 0) throw new InputError({}, 'No seed at hand makes up for a shortfall.', 'Plan again.');
    const crosses = sowings.map(({ family }) => crossNamed(project, family));
    const more = listNames(sowings.map(({ family, plants }) => `${plants} more of ${family}`));
    return project.change('field', `Made up for a shortfall with ${more}`, (edit) => {
      for (const cross of withSown(crosses, sowings)) edit.put(FIELD_CROSSES, cross.family, cross);
      return { changeId: edit.changeId };
    });
  },

  'field.goOn': (_, { projects }) => {
    const project = projects.current();
    const season = currentSeason(project);
    const changeId = project.changeWithId('field', `Went on with ${season} as recorded`, (edit) => {
      for (const cross of crossesOfSeason(project, season)) edit.put(FIELD_CROSSES, cross.family, writtenOff(cross));
      closePlanning(edit, season);
    });
    return { changeId };
  },

  'field.markMade': ({ families }, { projects }) => {
    const project = projects.current();
    const changeId = project.changeWithId('field', `Marked ${listNames(families)} as made`, (edit) => {
      for (const family of families)
        edit.put(FIELD_CROSSES, family, { ...crossNamed(project, family), status: 'made' });
    });
    return { changeId };
  },

  'field.removeCross': ({ family }, { projects }) => {
    const project = projects.current();
    const { female, male } = crossNamed(project, family);
    return project.change('field', `Removed the cross ${family}, ${female} × ${male}`, (edit) => {
      edit.remove(FIELD_CROSSES, family);
      return { changeId: edit.changeId };
    });
  },

  'field.importIntercross': async ({ season, ...source }, { projects, jobs }, job) => {
    const project = projects.current();
    const exported = await jobs.run('field.readExport', source, job);
    const { parentIds } = await jobs.run('field.parentage', newPlants(project), job);
    return project.change('field', `Recorded crosses from ${source.name}`, (edit) => {
      const unplanned = (female: string, male: string): FieldCross => newCross(edit, season, { female, male });
      const recorded = recordPollinations(exported, project.values(FIELD_CROSSES), season, parentIds, unplanned);
      for (const cross of recorded.crosses) edit.put(FIELD_CROSSES, cross.family, cross);
      return { ...recorded, crosses: recorded.crosses.length };
    });
  },

  'field.file': async ({ season, kind }, { projects, jobs }, job) => {
    const project = projects.current();
    const tag = project.get(SEASONS, season)?.tag;
    if (tag === undefined)
      throw new InputError({}, `Season ${season} has no crosses.`, 'Accept a crossing plan first.');
    const crosses = await listedCrosses(project, jobs, crossesOfSeason(project, season));
    const plants = kind.startsWith('samples') ? crosses.flatMap(progenyIds) : [];
    const { wells = [], layoutToKeep = null } =
      plants.length === 0 ? {} : await jobs.run('order.seedlingWells', { ...orderInputsOf(project, {}), plants }, job);
    const file = await jobs.run('field.write', { kind, crosses, tag, wells }, job);
    keepLayout(project, layoutToKeep);
    return { ...file, name: fieldFileName(kind, project.name, season) };
  },

  'field.untestedF1s': async (_, { projects, jobs }) =>
    (await familiesOfF1s(projects.current(), jobs)).map(({ family }) => family),

  'field.keepUntestedF1s': (_, { projects, jobs }) => keepUntestedF1s(projects.current(), jobs),

  'field.parentage': ({ plantIds }, { projects, jobs }, job) =>
    jobs.run('field.parentage', newPlants(projects.current(), plantIds), job),

  'field.matchPattern': matches,

  'field.applyPattern': async (rule, context) => {
    const project = context.projects.current();
    const { entries } = await matches(rule, context);
    if (entries.length === 0)
      throw new InputError({}, `No plant without parents fits ${rule.pattern}.`, 'Check the pattern.');
    return project.change(
      'field',
      `Found the parents of ${countOf(entries.length, 'plant')} by the pattern ${rule.pattern}`,
      (edit) => {
        for (const entry of entries) edit.put(PARENTS, entry.id, entry);
        return { plants: entries.length, changeId: edit.changeId };
      },
    );
  },
};
