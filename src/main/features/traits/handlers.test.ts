import { expect, test } from 'vitest';
import { importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('notes are typed over imported ones, rule a parent out, and go into History and the export', async () => {
  const service = temporaryService();
  await smallProject(service);
  expect(await service.call('population.plants', {})).not.toHaveProperty('traits');
  await importFiles(service, [offered('notes.csv', 'plant,Height (cm)\nP1,100\nP2,104\nP2,106\n')]);
  const goal = await service.call('goal.get');
  const requiring = (trait) =>
    service.call('goal.set', { ...goal, requirements: [{ trait, comparison: '<=', limit: '110' }] });
  await expect(requiring('Width')).rejects.toThrow('They have Height.');
  await requiring('Height');
  const parents = async () => (await service.call('crosses.list', {})).plantIds;
  const note = (text) => service.call('traits.note', { trait: 'Height', notes: [{ plant: 'P1', text }] });
  expect(await parents()).toContain('P1');

  await expect(note('tall')).rejects.toThrow('Height holds numbers');
  await note('130');
  expect(await parents()).not.toContain('P1');
  expect(await service.call('overview.latest')).toMatchObject([{ plants: 2, uncounted: { ruledOut: 1, dead: 0 } }]);
  expect(JSON.stringify(await service.call('history.list'))).toContain('Noted Height: P1 130');
  const table = Buffer.from(await service.call('population.export', { format: 'csv' })).toString();
  expect(table).toMatch(/Height \(cm\).*\nP1,[^\n]*,130,.*\nP2,[^\n]*,105,/s);

  await note('');
  expect(await parents()).toContain('P1');
  expect((await service.call('crossingPlan.propose')).plan.warnings.join()).toMatch(
    /P1.* no note for "Height at most 110"/,
  );
});
