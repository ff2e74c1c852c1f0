import { countOf } from '../../../core/text/numbers.ts';
import type { panelCalls } from '../../../shared/api/panel.ts';
import { inputsOf } from '../../project/inputs.ts';
import { PANEL } from '../../project/kinds/panel.ts';
import type { Handlers } from '../handler.ts';

export const panelHandlers: Handlers<typeof panelCalls> = {
  'panel.get': (query, { jobs, projects }, job) =>
    jobs.run('panel.view', { inputs: inputsOf(projects.current()), ...query }, job),

  'panel.save': async (choices, { jobs, projects }, job) => {
    const project = projects.current();
    const panel = await jobs.run('panel.choose', { inputs: inputsOf(project), choices }, job);
    const summary = `Chose a panel of ${countOf(panel.markers.length, 'marker')}`;
    return { changeId: project.changeWithId('settings', summary, (edit) => edit.set(PANEL, panel)) };
  },

  'panel.remove': (_input, { projects }) => {
    const project = projects.current();
    if (project.read(PANEL) === null) return { changeId: null };
    return { changeId: project.changeWithId('settings', 'Removed the panel', (edit) => edit.set(PANEL, null)) };
  },

  'panel.export': (query, { jobs, projects }, job) =>
    jobs.run('panel.exportPanel', { inputs: inputsOf(projects.current()), ...query }, job),
};
