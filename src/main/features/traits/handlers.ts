import { summaryOf } from '../../../core/formats/describe.ts';
import { listNames } from '../../../core/text/names.ts';
import type { traitsCalls } from '../../../shared/api/traits.ts';
import { inputsOf } from '../../project/inputs.ts';
import { packContents, type PackedImport, storeImport } from '../../project/store-import.ts';
import type { Handlers } from '../handler.ts';

export const traitsHandlers: Handlers<typeof traitsCalls> = {
  'traits.list': (_input, { jobs, projects }, job) => jobs.run('traits.list', inputsOf(projects.current()), job),

  'traits.accuracy': (query, { jobs, projects }, job) =>
    jobs.run('traits.accuracy', { inputs: inputsOf(projects.current()), ...query }, job),

  'traits.note': async (query, { jobs, projects }, job) => {
    const project = projects.current();
    const { table, id } = await jobs.run('traits.withTyped', { inputs: inputsOf(project), ...query }, job);
    const typed: PackedImport = {
      ...packContents({ name: 'Typed notes', contents: { notes: table } }),
      kind: 'notes',
      batch: null,
      retest: false,
      original: null,
      format: 'typed',
      summary: summaryOf({ notes: table }),
      choices: {},
      warnings: [],
    };
    const summary = `Noted ${query.trait}: ${listNames(query.notes.map(({ plant, text }) => `${plant} ${text || 'cleared'}`))}`;
    return { changeId: project.changeWithId('plants', summary, (edit) => void storeImport(edit, typed, id)) };
  },

  'traits.exportEffects': (query, { jobs, projects }, job) =>
    jobs.run('traits.exportEffects', { inputs: inputsOf(projects.current()), ...query }, job),
};
