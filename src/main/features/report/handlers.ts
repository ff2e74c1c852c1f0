import { recipientsOf } from '../../../core/goal/recipients.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { reportCalls } from '../../../shared/api/report.ts';
import { inputsOf } from '../../project/inputs.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { COSTS } from '../../project/kinds/plan.ts';
import { ABOUT, ACCEPTED_FINDINGS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { VERSION } from '../../version.ts';
import { generationsGrown } from '../field/calendar.ts';
import { currentSeason } from '../field/seasons.ts';
import { keptF1s } from '../field/untested-f1s.ts';
import { outlookOf } from '../forecast/outlook.ts';
import type { Handlers, Job } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import type { ReportInputs } from './tasks.ts';

async function outlooksOf(
  project: Project,
  jobs: Jobs,
  { signal, onProgress }: Job,
): Promise<ReportInputs['outlooks']> {
  const recipients = recipientsOf(inputsOf(project).goal);
  const outlooks: ReportInputs['outlooks'] = [];
  for (const { name, status = 'active' } of recipients.length > 1
    ? recipients
    : [{ name: undefined, status: undefined }]) {
    const watch: Pick<Job, 'signal' | 'onProgress'> = {
      signal,
      onProgress: (share) =>
        onProgress?.((outlooks.length + share) / Math.max(1, recipients.length), 'Making the forecast'),
    };
    try {
      outlooks.push(status === 'active' ? await outlookOf(project, jobs, watch, name) : null);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outlooks.push(error.message);
    }
  }
  return outlooks;
}

export const reportHandlers: Handlers<typeof reportCalls> = {
  'report.pages': async (_, { projects, jobs }, job) => {
    const project = projects.current();
    let [changeId, outlooks]: [number, ReportInputs['outlooks']] = [NaN, []];
    // The report shows one moment of the project, so a change during the forecasts starts them again.
    while (changeId !== project.revision)
      [changeId, outlooks] = [project.revision, await outlooksOf(project, jobs, job)];
    const asked = {
      ...project.read(ABOUT),
      ...{ name: project.name, writtenAt: new Date().toISOString(), version: VERSION, changeId, outlooks },
      inputs: inputsOf(project),
      crosses: project.values(FIELD_CROSSES),
      season: currentSeason(project),
      untested: keptF1s(project),
      generations: generationsGrown(project),
      costs: project.read(COSTS),
      accepted: new Set(project.byKey(ACCEPTED_FINDINGS).keys()),
    };
    return { title: `${project.name} report`, pages: await jobs.run('report.pages', asked, job) };
  },

  'report.pdf': (printable, { jobs }, job) => jobs.runInPool('export.pdf', printable, job),
};
