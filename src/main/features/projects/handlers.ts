import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { projectCalls, ProjectSummary } from '../../../shared/api/project.ts';
import { outdatedForecasts } from '../forecast/handlers.ts';
import { snapshotOf } from '../export/snapshot.ts';
import { explainingFileErrors } from '../../project/file-faults.ts';
import { inputsOf } from '../../project/inputs.ts';
import { ABOUT, GOAL, SETTINGS } from '../../project/kinds/programme.ts';
import { asFileName, pathForName, unusedPath, withExtension } from '../../project/paths.ts';
import type { Project } from '../../project/project.ts';
import { storeImport } from '../../project/store-import.ts';
import { summarise } from '../../project/summary.ts';
import { describeSettingsChange } from './describe-settings.ts';
import type { ServiceContext } from '../context.ts';
import type { Handlers } from '../handler.ts';
import { NO_CALENDAR } from '../../../core/crop/calendar.ts';
import { NO_CROP } from '../../../core/crop/crop.ts';
import { cropNamed } from '../../../core/crop/presets.ts';
import { generationsGrown } from '../field/calendar.ts';
import { refuseForProject } from '../../../core/advice/impossible-settings.ts';

export function welcome(project: Project, { recent }: ServiceContext): ProjectSummary {
  recent.note(project.path);
  return summarise(project);
}

function makeFolder(folder: string): string {
  explainingFileErrors(folder, () => mkdirSync(folder, { recursive: true }));
  return folder;
}

function givenParts<Parts extends object>(parts: Parts): Parts {
  return Object.fromEntries(Object.entries(parts).filter(([, value]) => value !== undefined)) as Parts;
}

export const projectHandlers: Handlers<typeof projectCalls> = {
  'project.current': (_input, { projects }) => {
    const project = projects.opened();
    return project && summarise(project);
  },

  'project.create': async (input, context) => {
    const usualFolder = context.environment.projectsFolder;
    const path = 'path' in input ? withExtension(input.path) : pathForName(input.folder ?? usualFolder, input.name);
    if (dirname(path) === usualFolder) makeFolder(usualFolder);
    const crop = 'path' in input || input.crop === undefined ? null : cropNamed(input.crop);
    const project = await context.projects.create(path, (made) => {
      if (crop !== null)
        made.change('settings', `Set the crop to ${crop.name}`, (edit) =>
          edit.set(SETTINGS, { ...SETTINGS.initial, crop }),
        );
    });
    return welcome(project, context);
  },

  'project.open': async ({ path, readOnly }, context) =>
    welcome(await context.projects.open(path, { readOnly }), context),

  'project.close': (_input, { projects, previews }) => {
    previews.clear();
    return projects.close();
  },

  'project.recent': (_input, { recent }) => recent.list(),
  'project.forget': ({ path }, { recent }) => recent.forget(path),
  'project.examples': async () => (await import('../../../core/simulation/examples/examples.ts')).EXAMPLES,

  'project.openExample': async ({ id, path: given }, context, job) => {
    const { name, description, imports, goal, crop } = await context.jobs.run('project.packExample', id, job);
    const path =
      given !== undefined
        ? withExtension(given)
        : unusedPath(makeFolder(context.environment.projectsFolder), asFileName(name));
    const project = await context.projects.create(path, (example) => {
      example.change('project', 'Made the example', (edit) => edit.set(ABOUT, { description, simulated: true }));
      for (const each of imports) example.change('import', `Simulated ${each.name}`, (edit) => storeImport(edit, each));
      example.change('goal', 'Set the goal', (edit) => {
        edit.set(GOAL, goal);
        if (crop) edit.set(SETTINGS, { ...SETTINGS.initial, crop });
        if (goal.traits)
          edit.set(SETTINGS, { ...SETTINGS.initial, ranking: { ...SETTINGS.initial.ranking, method: 'usefulness' } });
      });
    });
    return welcome(project, context);
  },

  'project.saveCopy': async (input, { projects }) => {
    const path = withExtension(input.path);
    await projects.saveCopy(path, input.replace);
    return { path };
  },

  'project.exportAll': (_input, { projects, jobs }, job) =>
    jobs.runInPool('export.exportZip', snapshotOf(projects.current(), outdatedForecasts(projects.current())), job),

  'project.exportGenotypes': (input, { projects, jobs }, job) => {
    const project = projects.current();
    return jobs.run('export.exportGenotypes', { ...input, name: project.name, inputs: inputsOf(project) }, job);
  },

  'project.settings': (_input, { projects }) => projects.current().read(SETTINGS),

  'project.setSettings': ({ ranking = {}, cropChanges, dates, ...others }, { projects }) => {
    const project = projects.current();
    const before = project.read(SETTINGS);
    const after = { ...before, ...givenParts(others), ranking: { ...before.ranking, ...givenParts(ranking) } };
    if (cropChanges) after.crop = { ...(after.crop ?? NO_CROP), ...givenParts(cropChanges) };
    if (dates) {
      const since = dates.start === undefined ? {} : { generationsAtStart: generationsGrown(project) };
      after.calendar = { ...NO_CALENDAR, ...before.calendar, ...givenParts(dates), ...since };
    }
    if (others.crop || cropChanges || dates) refuseForProject(after, project.read(GOAL));
    project.change('settings', describeSettingsChange(before, after), (edit) => edit.set(SETTINGS, after));
    return after;
  },

  'project.describe': ({ description }, { projects }) => {
    const project = projects.current();
    const about = { ...project.read(ABOUT), description };
    project.change('project', 'Changed the description', (edit) => edit.set(ABOUT, about));
  },
};
