import { InputError } from '../../../core/text/input-error.ts';
import type { historyCalls } from '../../../shared/api/history.ts';
import { detailsOfChange } from './change-details.ts';
import type { OrReason, RecipientFacts } from './report-facts.ts';
import { reportOf } from './report.ts';
import { inputsOf } from '../../project/inputs.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { ABOUT, ACCEPTED_FINDINGS, DECISIONS } from '../../project/kinds/programme.ts';
import { VERSION } from '../../version.ts';
import { changeCalls } from '../change-calls.ts';
import { withAcceptance } from '../checks/handlers.ts';
import { keptScheme } from '../forecast/scheme.ts';
import type { Handlers } from '../handler.ts';
import { hasSeveralRecipients, recipientsOf } from '../../../core/goal/recipients.ts';

function orReason<Result>(job: Promise<Result>): Promise<OrReason<Result>> {
  return job.catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
}

export const historyHandlers: Handlers<typeof historyCalls> = {
  'history.list': (_input, { projects }) => projects.current().history(),

  'history.details': ({ id }, { projects }) => detailsOfChange(projects.current(), id),

  'history.undo': async ({ id, project: path }, { projects, jobs }) => {
    const project = projects.current();
    if (path !== undefined && path !== project.path)
      throw new InputError({ file: path }, 'That change was made in this project.', 'Open it, and undo it in History.');
    const { withdrawn } = await changeCalls(project, jobs, project.undoOf(id));
    return { ...project.history()[0], withdrawn };
  },

  'history.pedigree': ({ focus }, { projects, jobs }, job) =>
    jobs.run('history.pedigree', { inputs: inputsOf(projects.current()), focus }, job),

  'history.report': async (_input, { projects, jobs }, { signal, onProgress }) => {
    const project = projects.current();
    const job = { signal, onProgress };
    // All is read before the first job starts, so that the report shows one moment of the project.
    const inputs = inputsOf(project);
    const accepted = project.byKey(ACCEPTED_FINDINGS);
    const stored = {
      ...inputs,
      ...project.read(ABOUT),
      name: project.name,
      writtenAt: new Date().toISOString(),
      version: VERSION,
      fieldCrosses: project.values(FIELD_CROSSES),
      decisions: project.values(DECISIONS),
      changes: project.history(),
    };
    const recipients: RecipientFacts[] = [];
    for (const name of hasSeveralRecipients(inputs.goal)
      ? recipientsOf(inputs.goal).map((each) => each.name)
      : [undefined]) {
      const own = { ...inputs, recipient: name };
      recipients.push({
        name,
        scheme: keptScheme(project, name),
        findings: await orReason(
          jobs.run('checks.findings', own, job).then(({ findings }) => withAcceptance(accepted, findings)),
        ),
        ranking: await orReason(jobs.run('ranking.rank', { inputs: own, options: {} }, job)),
        generations: await orReason(jobs.run('overview.generations', own, job)),
      });
    }
    const pedigree = await orReason(jobs.run('history.families', inputs, job));
    const report = reportOf({ ...stored, recipients, pedigree });
    return { name: `${project.name} report.html`, bytes: new TextEncoder().encode(report) };
  },
};
