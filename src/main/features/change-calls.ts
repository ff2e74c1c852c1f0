/** The one way to make a change that may take calls away: what was decided about those calls goes with them. */
import { isDeepStrictEqual } from 'node:util';
import { describeCorrection } from '../../core/checks/corrections.ts';
import type { CallsChange } from '../../shared/api/imports.ts';
import { describeWithdrawn } from '../../shared/text/change-summary.ts';
import { inputsOf, type ProjectInputs } from '../project/inputs.ts';
import { ACCEPTED_FINDINGS, CORRECTIONS, GOAL } from '../project/kinds/programme.ts';
import type { PendingChange, Project } from '../project/project.ts';
import type { Jobs } from './jobs.ts';
import type { TaskOutput } from './task-areas.ts';

type Lapsed = TaskOutput<'imports.lapsed'>;

const NOTHING: Lapsed = { corrections: [], findings: [], keptParents: [] };

async function foreseeLapsed(project: Project, jobs: Jobs, { write, undoes }: PendingChange): Promise<Lapsed> {
  const accepted = project.byKey(ACCEPTED_FINDINGS);
  if (accepted.size + project.list(CORRECTIONS).length + (project.read(GOAL).keptParents?.length ?? 0) === 0)
    return NOTHING;
  const [before, after] = [inputsOf(project), project.foresee(write, inputsOf)];
  const callsIn = ({ imports, corrections }: ProjectInputs): unknown => [
    imports,
    corrections.filter(({ kind }) => kind === 'exchange'),
  ];
  if (isDeepStrictEqual(callsIn(before), callsIn(after))) return NOTHING;
  const lapsed = await jobs.run('imports.lapsed', { before, after, findings: [...accepted.keys()] });
  if (undoes === undefined) return lapsed;
  // What was decided before the undone change was about the very calls that now come back.
  const [corrections, findings] = [
    project.heldBefore(undoes, CORRECTIONS),
    project.heldBefore(undoes, ACCEPTED_FINDINGS),
  ];
  return {
    ...lapsed,
    corrections: lapsed.corrections.filter((each) => !corrections.some(({ value }) => isDeepStrictEqual(value, each))),
    findings: lapsed.findings.filter((id) => !findings.some(({ key }) => key === id)),
  };
}

export async function changeCalls(project: Project, jobs: Jobs, change: PendingChange): Promise<CallsChange> {
  const { revision } = project;
  const { corrections, findings, keptParents } = await foreseeLapsed(project, jobs, change);
  project.checkUnchangedSince(revision);
  const withdrawn = [
    ...corrections.map(describeCorrection),
    ...findings.map((id) => `Accepted "${project.get(ACCEPTED_FINDINGS, id)?.summary}"`),
    ...keptParents.map((id) => `Kept ${id} as a parent`),
  ];
  const summary = [change.summary, ...describeWithdrawn(withdrawn)].join('. ');
  const changeId = project.make({
    ...change,
    summary,
    write: (edit) => {
      change.write(edit);
      for (const { key, value } of project.list(CORRECTIONS))
        if (corrections.some((each) => isDeepStrictEqual(each, value))) edit.remove(CORRECTIONS, key);
      for (const id of findings) edit.remove(ACCEPTED_FINDINGS, id);
      const goal = project.read(GOAL);
      if (keptParents.length > 0)
        edit.set(GOAL, { ...goal, keptParents: goal.keptParents?.filter((id) => !keptParents.includes(id)) });
    },
  });
  return { changeId, summary, withdrawn };
}
