import type { Correction } from '../../../core/population/programme.ts';
import { describeCorrection, distinctCorrections, summariseCorrections } from '../../../core/checks/corrections.ts';
import type { ActionKind, Finding } from '../../../core/checks/finding.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { checksCalls, ChecksChange, ListedFinding } from '../../../shared/api/checks.ts';
import type { Edit } from '../../project/edit.ts';
import { inputsOf } from '../../project/inputs.ts';
import { ACCEPTED_FINDINGS, CORRECTIONS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { changeCalls } from '../change-calls.ts';
import type { Handlers } from '../handler.ts';

export function withAcceptance(accepted: Map<string, { summary: string }>, findings: Finding[]): ListedFinding[] {
  return findings.map((finding) => {
    const summary = accepted.get(finding.id)?.summary;
    // A note gathers many plants or markers under one id, so it comes back when its title counts others.
    return {
      ...finding,
      accepted: summary !== undefined && (finding.severity === 'alarm' || summary === finding.title),
    };
  });
}

function change(project: Project, summary: string, write: (edit: Edit) => void): ChecksChange {
  return { summary, changeId: project.changeWithId('correction', summary, write) };
}

function quoteOrCount(titles: string[], noun: string): string {
  return titles.length === 1 ? `"${titles[0]}"` : countOf(titles.length, noun);
}

function accept(project: Project, findings: Finding[]): ChecksChange {
  return change(
    project,
    `Accepted ${quoteOrCount(
      findings.map(({ title }) => title),
      'finding',
    )}`,
    (edit) => {
      for (const { id, title } of findings) edit.put(ACCEPTED_FINDINGS, id, { summary: title });
    },
  );
}

function correctionsOf(findings: Finding[], kind: ActionKind): Correction[] {
  return findings.flatMap(({ title, actions }) => {
    const action = actions.find((each) => each.kind === kind);
    if (action !== undefined) return action.corrections;
    const offered = [...actions.map((each) => each.kind), 'accept'].join(', ');
    throw new InputError({}, `"${title}" does not offer ${kind}.`, `Choose one of its actions: ${offered}.`);
  });
}

function correct(project: Project, wanted: Correction[]): ChecksChange {
  const corrections = distinctCorrections(wanted);
  if (corrections.length === 0) return { summary: 'It was so already', changeId: null };
  return change(project, summariseCorrections(corrections), (edit) => {
    for (const correction of corrections) edit.add(CORRECTIONS, correction);
  });
}

/** A job's answer, provided that it still describes the project. */
async function whileUnchanged<Result>(project: Project, job: Promise<Result>): Promise<Result> {
  const { revision } = project;
  const result = await job;
  if (project.revision === revision) return result;
  throw new InputError({}, 'The project changed meanwhile.', 'Look at the findings again.');
}

function valuesOf<Value>(ids: string[], get: (id: string) => Value | undefined, noun: string): Value[] {
  return [...new Set(ids)].map((id) => {
    const value = get(id);
    if (value !== undefined) return value;
    throw new InputError({}, `There is no ${noun} ${id}.`, 'It may have been settled already. List them again.');
  });
}

export const checksHandlers: Handlers<typeof checksCalls> = {
  'checks.list': async (_input, { projects, jobs }, job) => {
    const project = projects.current();
    const accepted = project.byKey(ACCEPTED_FINDINGS);
    const result = await jobs.run('checks.findings', inputsOf(project), job);
    return { ...result, findings: withAcceptance(accepted, result.findings) };
  },

  'checks.tables': (_input, { projects, jobs }, job) => jobs.run('checks.tables', inputsOf(projects.current()), job),

  'checks.resolve': async ({ findings: ids, action }, { projects, jobs }, job) => {
    const project = projects.current();
    const findings = await whileUnchanged(project, jobs.run('checks.named', { inputs: inputsOf(project), ids }, job));
    const byId = new Map(findings.map((finding) => [finding.id, finding]));
    const chosen = valuesOf(ids, (id) => byId.get(id), 'finding');
    return action === 'accept' ? accept(project, chosen) : correct(project, correctionsOf(chosen, action));
  },

  'checks.exclude': async (exclusion, { projects, jobs }, job) => {
    const project = projects.current();
    const input = { ...exclusion, inputs: inputsOf(project) };
    return correct(project, await whileUnchanged(project, jobs.run('checks.exclusions', input, job)));
  },

  'checks.setParents': async (parentage, { projects, jobs }, job) => {
    const project = projects.current();
    const input = { ...parentage, inputs: inputsOf(project) };
    return correct(project, await whileUnchanged(project, jobs.run('checks.parentCorrections', input, job)));
  },

  'checks.plantNames': (_input, { projects, jobs }, job) =>
    jobs.run('checks.plantNames', inputsOf(projects.current()), job),

  'checks.reopen': ({ findings }, { projects }) => {
    const project = projects.current();
    const titles = valuesOf(findings, (id) => project.get(ACCEPTED_FINDINGS, id)?.summary, 'accepted finding');
    return change(project, `Reopened ${quoteOrCount(titles, 'finding')}`, (edit) => {
      for (const id of findings) edit.remove(ACCEPTED_FINDINGS, id);
    });
  },

  'checks.corrections': (_input, { projects }) =>
    projects
      .current()
      .list(CORRECTIONS)
      .map(({ key, value }) => ({ id: key, description: describeCorrection(value) })),

  'checks.withdraw': ({ corrections }, { projects, jobs }) => {
    const project = projects.current();
    const descriptions = valuesOf(corrections, (id) => project.get(CORRECTIONS, id), 'correction').map(
      describeCorrection,
    );
    return changeCalls(project, jobs, {
      topic: 'correction',
      summary: `Withdrew ${quoteOrCount(descriptions, 'correction')}`,
      write: (edit) => corrections.forEach((id) => edit.remove(CORRECTIONS, id)),
    });
  },
};
