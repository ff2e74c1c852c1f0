import { mean } from 'simple-statistics';
import { csvText } from '../../src/core/formats/export/csv.ts';
import { noteTable } from '../../src/core/formats/export/traits.ts';
import { seededRandom } from '../../src/core/genome/random.ts';
import { gatherNotes } from '../../src/core/population/traits.ts';
import { simulateBarley } from '../../src/core/simulation/examples/barley.ts';
import { settled } from '../harness/settled.ts';
import { Seasons } from '../programme/seasons.ts';
import { rowsOf, Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const GENES = ['Rust', 'Mildew'];

test('barley lines are crossed for two genes, yield and head blight, after a note on the wrong line is undone', async ({
  breeder,
  page,
}) => {
  const { field, programme, trueIndex } = simulateBarley({ lines: 120, markers: 210 }, seededRandom(7));
  const station = new Station(field, { map: programme.map!, lab: { errorRate: 0.003, missingRate: 0.03 } });
  const seasons = new Seasons(breeder, station);
  const trial = gatherNotes(programme.traits!.notes);
  const bestCross = async () => {
    await breeder.open('crosses');
    await settled(page);
    const link = page.getByRole('grid', { name: 'Ranked crosses' }).getByRole('link').first();
    return (await link.textContent())!.split(/\s*×\s*/);
  };

  await breeder.createProject('Barley', 'Barley');
  await breeder.importFiles({
    ...station.firstFiles('marker,allele\nRust,G\nMildew,G\n'),
    'trial.csv': csvText(noteTable(trial)),
  });
  await expect(page.getByRole('row').filter({ hasText: 'trial.csv' })).toContainText('Field notes');

  await test.step('the traits are weighted, with their accuracy in sight, and tall lines ruled out', async () => {
    await breeder.open('goal');
    await breeder.press('Choose traits');
    await expect(page.getByRole('row').filter({ hasText: 'Yield (t/ha)' })).toContainText(/120.*0\.[3-8]\d/);
    await page.getByLabel('Weight of Yield').fill('10');
    await page.getByLabel('Weight of FHB').fill('-1');
    await breeder.press('Require of a parent');
    await breeder.choose('Trait', 'Height (cm)');
    await page.getByLabel('Limit').fill('90');
    await breeder.inspect('Choose traits');
    await breeder.press('Save');
    await expect(breeder.note('Index')).toContainText(/10 × Yield − FHB.*Accuracy: Yield 0\.\d\d, FHB 0\.\d\d/);
  });

  await breeder.open('crosses');
  await breeder.choose('Rank by', 'Usefulness');
  await expect(page.getByRole('columnheader', { name: 'With targets' })).toBeVisible();
  const best = await bestCross();
  expect(Math.max(...best.map((id) => trial[2].values.get(id) as number))).toBeLessThanOrEqual(90);

  await test.step('a height typed for the wrong line rules it out, until that is undone', async () => {
    await breeder.findPlant(best[0]);
    await breeder.press(/^Field notes/);
    await page.getByRole('dialog').getByLabel(best[0]).fill('104');
    await breeder.inspect('Field notes');
    await breeder.press('Save');
    await expect(page.getByRole('img', { name: 'Ruled out by Height at most 90' })).toBeVisible();
    await breeder.field('Find').fill('');
    expect(await bestCross()).not.toContain(best[0]);
    await breeder.open('history');
    await page
      .getByRole('gridcell', { name: /Height|note/ })
      .first()
      .click();
    await breeder.main.getByRole('button', { name: 'Undo' }).click();
    await expect(breeder.button('Redo')).toBeVisible();
    expect(await bestCross()).toEqual(best);
  });

  await test.step('a click on the plot picks the cross', async () => {
    await breeder.press('Value plots');
    await breeder.inspect('value plots');
    await page
      .locator(`[data-cross="${best.join(' × ')}"]`)
      .first()
      .click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(best.join(' × '));
    await expect(page.getByText('With targets')).toBeVisible();
    await breeder.press(/^Pin/);
  });
  await breeder.tour();

  const usual = { firstCalls: (ids, _, file) => breeder.importFiles({ [file]: station.calls(ids) }) };
  const { plants } = await seasons.play(usual);
  const { plant_id: f1 } = plants.find(({ female, male }) => best.includes(female) && best.includes(male))!;
  await seasons.play({
    ...usual,
    async decide() {
      await breeder.press('Add a cross…');
      await breeder.choose('Female', f1);
      await breeder.choose('Male (the same plant for a self)', f1);
      await breeder.field('Plants to grow').fill('80');
      await breeder.field('The progeny are doubled haploids').check();
      await breeder.press('Add');
      await breeder.press('Keep only my crosses');
    },
  });
  await seasons.playToTheEnd(2);

  await test.step('the best of its doubled haploids truly have both genes, and beat the others that do', async () => {
    await breeder.open('population');
    await breeder.inspect();
    const chosen = rowsOf(await breeder.save(/^Export \d+ plants$/, 'CSV'))
      .slice(0, 3)
      .map(({ id }) => id);
    const lines = seasons.played.at(-1)!.plants.map(({ plant_id }) => plant_id);
    const carriers = lines.filter((id) => station.copiesOf(id, GENES).join() === '2,2');
    expect(carriers).toEqual(expect.arrayContaining(chosen));
    expect(mean(chosen.map(trueIndex))).toBeGreaterThan(mean(carriers.map(trueIndex)));
  });
});
