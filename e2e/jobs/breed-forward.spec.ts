import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Field } from '../../src/core/simulation/field.ts';
import { ROOT } from '../harness/session.ts';
import { Seasons } from '../programme/seasons.ts';
import { rowsOf, Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const ESSENTIAL = ['Gene1', 'Gene2', 'Gene3', 'Gene4'];
const read = (name) => readFileSync(join(ROOT, 'resources/cases/elite-lines', name), 'utf8');

function fieldOf(files) {
  const entries = rowsOf(files['map.csv']).map(({ marker, chromosome, cM }) => ({
    marker,
    chromosome,
    positionCm: +cM,
  }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  for (const line of rowsOf(files['lines.csv']))
    field.addFounder(
      line.Sample,
      field.markers.map(({ marker }) => line[marker][0]),
    );
  return field;
}

test('twelve inbreds with no recurrent parent are bred forward, from a cross that was already made', async ({
  breeder,
  page,
}) => {
  const files = Object.fromEntries(['lines.csv', 'map.csv', 'targets.csv'].map((name) => [name, read(name)]));
  // This breeder would not wait a generation for a gene that is only nice to have.
  files['targets.csv'] = files['targets.csv'].replaceAll('nice to have,1', 'nice to have,0.25');
  const station = new Station(fieldOf(files), { lab: { errorRate: 0.005, missingRate: 0.03 } });
  const seasons = new Seasons(breeder, station);

  await breeder.createProject('Elite lines');
  await breeder.importFiles(files);
  await breeder.goOn('Make the crosses');
  // These two have the essential genes, and all but one of the others.
  await expect(seasons.crosses.getByRole('row').nth(1)).toContainText(/Line08.*Line12/);
  await breeder.open('scheme');
  await expect(
    page.getByRole('img', { name: /^Scheme.* 1a? +Line08 × Line12\. 10 seeds.*Finished by generation 2/s }),
  ).toBeVisible({ timeout: 120_000 });
  expect(await breeder.save('Export SVG')).toMatch(/^<svg.*Crossing scheme: Elite lines.*Line08 × Line12/s);
  expect(await breeder.save('Export PDF')).toMatch(/^%PDF-/);
  await breeder.press('Keep this scheme');

  const f1s = await seasons.play({
    // A colleague made that very cross last week, the other way round.
    async proposed() {
      await breeder.press('Add a cross…');
      await breeder.choose('Female', 'Line12');
      await breeder.choose('Male (the same plant for a self)', 'Line08');
      await breeder.field('Plants to grow').fill('6');
      await breeder.field('It is already made').check();
      await breeder.inspect('Add a cross');
      await breeder.press('Add');
    },
    async accepted() {
      const same = (await seasons.recorded()).filter(
        ({ female, male }) => [female, male].sort().join() === 'Line08,Line12',
      );
      expect(same).toMatchObject([{ female: 'Line12', status: 'made', plants: '6' }]);
    },
  });
  expect(f1s.orders).toEqual([]);
  await expect(page.getByText('is next, step 2 of 2')).toBeVisible();
  await expect(page.getByText('Among the living plants of F1 (not genotyped)')).toBeVisible();
  await breeder.tour('field');

  await seasons.play({
    // This lab puts its job number before each id.
    async firstCalls(ids, markers, file) {
      const calls = { [file]: station.calls(ids, { markers }).replace(/^(?=\w+-\d+-\d+,)/gm, 'Job7/') };
      const plants = ids.filter((id) => /-\d+-\d+$/.test(id)).length;
      await breeder.offer('Choose files', calls);
      await breeder.press('Match by name…');
      await breeder.field('Name pattern').fill('*/{family}-#');
      await expect(page.getByText(`Fits ${plants} of ${plants}`)).toBeVisible();
      await breeder.inspect('Match by name');
      await breeder.press('Record these parents');
      await expect(page.getByText(`Parents found for ${plants} plants`)).toBeVisible();
      await breeder.store(calls);
    },
  });
  await seasons.playToTheEnd(2);

  const named = await breeder.finishedPlant();
  const best = named.replace('Job7/', '');
  expect(station.copiesOf(best, ESSENTIAL)).toEqual([2, 2, 2, 2]);
  expect(station.parentsOf(station.parentsOf(best)[0])).toEqual(['Line12', 'Line08']);
  await breeder.open('field');
  await expect(page.getByText(`The goal is met: ${named}`)).toBeVisible();
});
