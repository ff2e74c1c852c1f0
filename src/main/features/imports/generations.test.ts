import { expect, test } from 'vitest';
import { caseBytes } from '../../../core/formats/testing/cases.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { generationsAmong } from './generations.ts';

const files = (...names) => names.map((name) => offered(name, caseBytes(`two-generations/${name}`)));
const batchesOf = async (service) =>
  (await service.call('project.current')).batches.map(({ name, retest }) => (retest ? `(${name})` : name));

test('only descent from a bred plant makes a later generation', () => {
  const rows = ['F1 E W', 'a F1 E', 'b F1 E', 'c a E', 'd a E', 'g c c', 'x F1 F1'].map((row) => row.split(' '));
  const entries = new Map(rows.map(([id, parent1, parent2]) => [id, { id, parent1, parent2 }]));
  const among = (...plants) =>
    generationsAmong(
      plants.map((each) => each.split(' ')),
      { entries },
    );
  expect(among('E W', 'a', 'b', 'x')).toEqual([[0, 1, 2, 3]]);
  expect(among('g', 'c d a', 'a b', 'E W')).toEqual([[2, 3], [1], [0]]);
  expect(among('b', 'c d')).toEqual([[0, 1]]);
});

test('files imported together are the generations that the pedigree shows, and their export ranks the same', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial' });
  const map = offered('map.csv', caseBytes('two-generations/map.csv'), { choices: { mapFunction: 'kosambi' } });
  await importFiles(service, [...files('BC2.csv', 'pedigree.csv', 'BC1.csv', 'targets.csv'), map]);
  await importFiles(service, [offered('again.csv', 'id,snpOS0004,snpOS0005\nBC2-3,C/T,G/T\n')]);
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Elite', windowCm: 5 });
  await service.call('project.setSettings', { errorRate: 0.02 });
  expect(await batchesOf(service)).toEqual(['BC1', 'BC2', '(again)']);
  const { crosses } = await service.call('crosses.list', {});
  expect(
    crosses.flatMap(({ parent1, parent2 }) => [parent1, parent2]).filter((id) => !/^(BC2|Elite)/.test(id)),
  ).toEqual([]);

  const { name, bytes } = await service.call('project.exportAll');
  await service.call('project.create', { name: 'Copy' });
  await importFiles(service, [{ name, bytes }]);
  expect(await batchesOf(service)).toEqual(['BC1', 'BC2', '(again)']);
  expect((await service.call('crosses.list', {})).crosses).toEqual(crosses);
});

test('a pedigree beside a table says which column names its plants', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial' });
  const table = offered('BC1.csv', 'Sample ID,Alias,m1,m2\nS1,K1,A/G,C/C\nS2,K2,A/A,C/T\n');
  const { batches } = await service.call('imports.preview', {
    files: [table, offered('p.csv', 'id,female,male\nK1,F1,E\nK2,F1,E\n')],
  });
  expect(batches[0].plantIds).toEqual(['K1', 'K2']);
});
