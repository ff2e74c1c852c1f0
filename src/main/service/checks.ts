import {
  describeCorrection,
  distinctCorrections,
  summariseCorrections,
} from '../../core/inference/checks/corrections.ts';
import type { ActionKind, Finding } from '../../core/inference/checks/finding.ts';
import { countOf } from '../../core/inference/checks/phrases.ts';
import { InputError } from '../../core/input-error.ts';
import type { checksCalls, ChecksChange, ListedFinding } from '../../shared/api/checks.ts';
import type { Edit } from '../project/edit.ts';
import { inputsOf } from '../project/inputs.ts';
import { ACCEPTED_FINDINGS, CORRECTIONS } from '../project/kinds/programme.ts';
import type { Project } from '../project/project.ts';
import type { Handlers } from './handler.ts';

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

function correct(project: Project, findings: Finding[], kind: ActionKind): ChecksChange {
  const corrections = distinctCorrections(
    findings.flatMap(({ title, actions }) => {
      const action = actions.find((each) => each.kind === kind);
      if (action !== undefined) return action.corrections;
      throw new InputError({}, `"${title}" cannot be mended in that way.`, 'Choose one of the actions that it offers.');
    }),
  );
  return change(project, summariseCorrections(corrections), (edit) => {
    for (const correction of corrections) edit.add(CORRECTIONS, correction);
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
    const { revision } = project;
    const { findings } = await jobs.run('checks.findings', inputsOf(project), job);
    const wanted = new Set(ids);
    const chosen = findings.filter(({ id }) => wanted.has(id));
    if (chosen.length < wanted.size || project.revision !== revision) {
      throw new InputError({}, 'The findings have changed since they were listed.', 'Look at them again.');
    }
    return action === 'accept' ? accept(project, chosen) : correct(project, chosen, action);
  },

  'checks.reopen': ({ findings }, { projects }) => {
    const project = projects.current();
    const titles = findings.flatMap((id) => project.get(ACCEPTED_FINDINGS, id)?.summary ?? []);
    return change(project, `Reopened ${quoteOrCount(titles, 'finding')}`, (edit) => {
      for (const id of findings) edit.remove(ACCEPTED_FINDINGS, id);
    });
  },

  'checks.corrections': (_input, { projects }) =>
    projects
      .current()
      .list(CORRECTIONS)
      .map(({ key, value }) => ({ id: key, description: describeCorrection(value) })),

  'checks.withdraw': ({ corrections }, { projects }) => {
    const project = projects.current();
    const descriptions = corrections.flatMap((id) => project.get(CORRECTIONS, id) ?? []).map(describeCorrection);
    return change(project, `Withdrew ${quoteOrCount(descriptions, 'correction')}`, (edit) => {
      for (const id of corrections) edit.remove(CORRECTIONS, id);
    });
  },
};
