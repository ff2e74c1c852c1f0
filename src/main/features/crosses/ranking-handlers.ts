import type { rankingCalls } from '../../../shared/api/ranking.ts';
import type { Decision } from '../../../shared/schemas/project.ts';
import type { Project } from '../../project/project.ts';
import { inputsOf } from '../../project/inputs.ts';
import { DECISIONS } from '../../project/kinds/programme.ts';
import { provenanceOf } from '../../project/provenance.ts';
import type { Handlers } from '../handler.ts';

export function keepRanking(project: Project, ranking: Omit<Decision, 'decidedAt'>): Decision {
  const decision = { ...ranking, decidedAt: new Date().toISOString() };
  project.change('decision', `Saved "${decision.title}"`, (edit) => edit.add(DECISIONS, decision));
  return decision;
}

export const rankingHandlers: Handlers<typeof rankingCalls> = {
  'ranking.get': (options, { projects, jobs }, job) =>
    jobs.run('ranking.rank', { inputs: inputsOf(projects.current()), options }, job),

  'ranking.retests': (input, { projects, jobs }, job) =>
    jobs.run('ranking.retests', { inputs: inputsOf(projects.current()), ...input }, job),

  'ranking.save': async ({ title, note, chosen, options }, { projects, jobs }, job) => {
    const project = projects.current();
    const provenance = provenanceOf(project);
    const ranking = await jobs.run('ranking.rank', { inputs: inputsOf(project), options, chosen }, job);
    const { generation, options: used, crosses } = ranking;
    return keepRanking(project, {
      title: title ?? `Ranking of ${generation}`,
      note,
      chosen,
      options: used,
      crosses,
      provenance,
    });
  },
};
