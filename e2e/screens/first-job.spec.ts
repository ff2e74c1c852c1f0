import { expect, test } from '../programme/test.ts';
import { seededRandom } from '../../src/core/genome/random.ts';
import { Field, numberedIds } from '../../src/core/simulation/field.ts';
import { evenMap, Station } from '../programme/station.ts';

test('from two files to a printed crossing sheet takes 11 clicks', async ({ breeder, page }) => {
  const field = new Field(evenMap(3, 8, 15));
  for (const [name, allele] of [
    ['Elite', 'A'],
    ['Wild', 'G'],
  ])
    field.addFounder(
      name,
      field.markers.map(() => allele),
    );
  const random = seededRandom(1);
  field.cross('Elite', 'Wild', ['F1'], random);
  const plants = field.cross('F1', 'Elite', numberedIds('BC1', 30), random);
  const station = new Station(field);
  await page.evaluate(() => {
    const seen = (window.seen = { clicks: 0, printed: '' });
    addEventListener('mousedown', () => seen.clicks++, true);
    window.print = () => (seen.printed = document.querySelector('.print-only').textContent);
  });

  await breeder.button('New project').click();
  await page.keyboard.type('Rust into Elite');
  await breeder.button('Create').click();
  const choosing = page.waitForEvent('filechooser');
  await breeder.button('Choose files').first().click();
  const files = {
    'BC1.csv': station.calls(['Elite', 'Wild', ...plants]),
    'map.csv': station.firstFiles('')['map.csv'],
  };
  await (
    await choosing
  ).setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })));
  await breeder.button('Import 2 files').click();
  await breeder.follow('Set the goal');
  await page
    .getByRole('group', { name: 'Which line is the recipient?' })
    .getByRole('button', { name: 'Elite' })
    .click();
  await breeder.button('Add target').click();
  await page.keyboard.type('c2m4');
  await page.getByRole('option', { name: /c2m4/ }).click();
  await breeder.button('Add').click();
  await breeder.follow('Make crosses');
  await breeder.button('Accept and print').click();

  await expect.poll(() => page.evaluate(() => window.seen.printed)).toMatch(/Crossing sheet.*BC1-\d+/);
  expect(await page.evaluate(() => window.seen.clicks)).toBe(11);
});
