import { expect, test } from 'vitest';
import { FILES, importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { textsOfPdf } from '../export/testing/read-pdf.ts';
import { pagesAsHtml } from './html.ts';

const pagesOf = async (service) => textsOfPdf(await service.call('report.pdf', await service.call('report.pages')));

test('the report of an unfinished project says what it lacks, and names in it stay text', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'A & B' });
  expect(await pagesOf(service)).toEqual([
    expect.stringMatching(/^A & B .*No forecast yet.*No goal has been set/),
    expect.any(String),
  ]);
  const marked = (name) => offered(name, FILES[name].replaceAll('F1', '</svg><i>F1'));
  await importFiles(service, ['BC1.csv', 'pedigree.csv', 'map.csv'].map(marked));
  const html = pagesAsHtml(await service.call('report.pages'));
  expect(html).toContain('The goal has no targets yet.');
  expect(html).toContain('&#60;i&#62;F1');
  expect(html).not.toMatch(/<i>|<script/);
});

test('the plants are the best ones until a cross is recorded, and then its parents, with their notes', async () => {
  const service = temporaryService();
  await smallProject(service);
  await service.call('population.mark', { plants: ['P2'], note: 'Хороший колос' });
  expect((await pagesOf(service))[1]).toMatch(/^The best plants .*P1.*P2.*“Хороший колос”/);
  await service.call('field.addCross', {
    season: 'S',
    female: 'P2',
    male: 'P2',
    doubledHaploid: false,
    plants: 10,
  });
  const [, second] = await pagesOf(service);
  expect(second).toMatch(/^The selected plants .*P2.*“Хороший колос”.*1 still to be made.* P2 itself planned 10/);
  expect(second).not.toContain('P1');
});
