import { csvText } from '../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { mapTable, pedigreeTable } from '../src/core/formats/export/lists.ts';
import { Field } from '../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../src/core/simulation/lab.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { trueDrag, trueRpp } from '../src/core/simulation/testing/truth.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { rankedRows } from './screens/small-backcross.ts';

const GENE = 'c1m7';
const PLANTS = 80;
/** After the change of recipient: the cross to it, three backcrosses and a self; and two in hand. */
const MOST_GENERATIONS = 7;
const USUAL_LAB = { errorRate: 0.003, missingRate: 0.02 };

/** Eight chromosomes of 70 cM, with a marker every 5 cM. The newer elite line is like the old one at every other marker. */
function sowFounders(): Field {
  const entries = Array.from({ length: 120 }, (_, at) => ({
    marker: `c${1 + Math.floor(at / 15)}m${1 + (at % 15)}`,
    chromosome: `${1 + Math.floor(at / 15)}`,
    positionCm: 5 * (at % 15),
  }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  field.addFounder('OldElite', Array(120).fill('A'));
  field.addFounder('Landrace', Array(120).fill('G'));
  field.addFounder(
    'NewElite',
    entries.map((_, at) => 'CA'[at % 2]),
  );
  return field;
}

test('a breeder keeps a parent, changes to a newer elite line, and stops at 97% of its genome', async ({
  app,
  page,
}) => {
  test.slow();
  const [breeder, field, random] = [new Breeder(app), sowFounders(), seededRandom(1)];
  const callsOf = (ids, lab = USUAL_LAB) =>
    Buffer.from(writeGenotypes(genotype(field, ids, lab, random), 'csv').bytes).toString();
  const importFiles = async (files, choose = async () => {}) => {
    await breeder.visit('Get calls');
    await breeder.offer('Choose files', files);
    await choose();
    await breeder.button(/^Import \d files?$/).click();
    await expect(page.getByText(`Imported ${Object.keys(files)[0]}`)).toBeVisible();
  };
  const grow = (name, [female, male = female], plants = PLANTS) => {
    const ids = field.cross(
      female,
      male,
      Array.from({ length: plants }, (_, at) => `${name}-${at + 1}`),
      random,
    );
    return importFiles({
      [`${name}.csv`]: callsOf(ids),
      [`${name} parents.csv`]: csvText(pedigreeTable(field.pedigree)),
    });
  };
  const bestCross = async () =>
    (await rankedRows(page).getByRole('link').first().innerText()).replace(' selfed', '').split(' × ');
  const find = async (label, name) => {
    await page.getByRole('combobox', { name: label, exact: true }).fill(name);
    await page.getByRole('option', { name, exact: true }).click();
  };
  const announcement = page.getByRole('alert').filter({ hasText: 'has appeared' });

  await test.step('backcross twice to the old elite line', async () => {
    await breeder.createProject('Adapt');
    await importFiles({
      'founders.csv': callsOf(['OldElite', 'Landrace'], FLAWLESS_LAB),
      'map.csv': csvText(mapTable(field.map)),
      'targets.csv': `name,marker,source\nRust,${GENE},Landrace\n`,
    });
    await breeder.visit('Goal');
    await breeder.choose('Recipient', 'OldElite');
    field.cross('OldElite', 'Landrace', ['F1'], random);
    await grow('BC1', ['F1', 'OldElite']);
    await breeder.visit('Make crosses', 'All crosses');
    await page.getByRole('checkbox', { name: 'Backcrosses only' }).click();
    await expect(page.getByText(`${PLANTS} matching crosses`)).toBeVisible();
    const backcross = await bestCross();
    expect(backcross).toContain('OldElite');
    await grow('BC2', backcross, 20);
  });

  await test.step('keep last season’s parent', async () => {
    const { parent1, parent2 } = field.pedigree.at(-1);
    const kept = parent1 === 'OldElite' ? parent2 : parent1;
    await breeder.visit('Goal');
    await find('Kept parents', kept);
    await breeder.visit('Make crosses', 'All crosses');
    await page.getByRole('combobox', { name: 'Parent', exact: true }).fill(kept);
    await page.keyboard.press('Escape');
    // The 20 BC2 plants, the recipient and itself.
    await expect(page.getByText(`22 partners for ${kept}`)).toBeVisible();
  });

  await test.step('change the recipient', async () => {
    await importFiles({ 'new line.csv': callsOf(['NewElite'], FLAWLESS_LAB) }, () =>
      breeder.choose('These calls are', 'New parents, not a generation'),
    );
    await breeder.visit('Goal');
    await find('Recipient', 'NewElite');
    await breeder.enter('Least RPP', '97');
    await breeder.visit('Overview');
    await expect(page.getByRole('note', { name: 'Nearest plants' })).toContainText(
      /BC2-\d+ \(RPP 0%\).*97.0 points short/,
    );
  });

  const named = [];
  for (let generation = 1; generation <= MOST_GENERATIONS && !(await announcement.isVisible()); generation++) {
    await test.step(`generation ${generation} with the new line`, async () => {
      await breeder.visit('Make crosses', 'All crosses');
      const cross = await bestCross();
      if (generation === 1) expect(cross).toContain('NewElite');
      await grow(`G${generation}`, cross);
      await breeder.visit('Overview');
      await expect(
        page.getByRole('row').filter({ hasText: new RegExp(`^G${generation} ?(\\(\\w+\\))?${PLANTS}`) }),
      ).toBeVisible();
      const news = await announcement.or(page.getByRole('note', { name: 'Nearest plants' })).innerText();
      const [, plant, rpp] = /(G\d-\d+) \(RPP ([\d.]+)%/.exec(news);
      named.push({ plant, stated: Number(rpp), truth: 100 * trueRpp(field, plant, 'NewElite') });
    });
  }

  // Origins 2 and 3 are the donor's haplotypes.
  const origins = field.originsOf(named.at(-1).plant);
  const gene = field.markers.findIndex(({ marker }) => marker === GENE);
  expect(origins.map((side) => side[gene] >> 1)).toEqual([1, 1]);
  expect(named.at(-1).stated).toBeGreaterThanOrEqual(97);
  await expect(announcement).toContainText(
    /^A finished plant has appeared in G\d \(\w+\): \S+ \(RPP [\d.]+%, (over )?9\d% sure\)/,
  );
  expect(named.at(-1).truth).toBeGreaterThanOrEqual(97);
  expect(Math.max(...Object.values(trueDrag(field, named.at(-1).plant, 'NewElite', GENE)))).toBeLessThanOrEqual(10);
  const meanError = named.reduce((sum, { stated, truth }) => sum + Math.abs(stated - truth), 0) / named.length;
  expect(meanError, JSON.stringify(named)).toBeLessThan(1.5);
});
