import { expect, test } from 'vitest';
import { FILES, importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const reportOf = async (service) => Buffer.from((await service.call('history.report')).bytes).toString();

test('a decision keeps its ranking as it stood, after a correction and after its own undo', async () => {
  const service = temporaryService();
  await smallProject(service);
  const { crosses } = await service.call('ranking.get');
  await service.call('ranking.save', { title: 'Spring', chosen: [crosses[0]] });
  const [{ id }] = await service.call('history.list');
  await service.call('checks.exclude', { plants: ['P1'] });
  expect((await service.call('ranking.get')).crosses).not.toEqual(crosses);
  expect(await reportOf(service)).toMatch(/<h3>Spring<\/h3>[^]*P1[^<]* \(chosen\)/);
  await service.call('history.undo', { id });
  expect((await service.call('history.details', { id })).decisions).toMatchObject([{ crosses }]);
  expect(await reportOf(service)).not.toContain('<h3>Spring</h3>');
});

test('the report of an unfinished project says what it lacks, and names in it stay text', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'A & B' });
  expect(await reportOf(service)).toContain('<h1>A &#38; B</h1>');
  const marked = (name) => offered(name, FILES[name].replaceAll('F1', '<b>F1').replaceAll('P2', '</svg><i>'));
  await importFiles(service, ['BC1.csv', 'pedigree.csv', 'map.csv'].map(marked));
  const report = await reportOf(service);
  expect(report).toContain('The goal has no targets yet.');
  expect(report).toContain('&#60;b&#62;F1');
  expect(report).not.toMatch(/<b>|<i>|<script|https?:/);
});
