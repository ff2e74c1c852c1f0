import { csvText } from '../../src/core/formats/export/csv.ts';
import { targetTable } from '../../src/core/formats/export/lists.ts';
import { formatCall } from '../../src/core/genome/calls.ts';
import { seededRandom } from '../../src/core/genome/random.ts';
import { conversionField } from '../../src/core/simulation/examples/conversion.ts';
import { Seasons } from '../programme/seasons.ts';
import { Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const LINES = ['Alder', 'Birch', 'Cedar', 'Hazel', 'Maple', 'Rowan'];
const GENES = ['Event', 'Rust'];
/** Two plates, less their controls. */
const PLANTS = 188;
const [LEAST_RPP, WINDOW_CM] = [0.75, 40];
const ZYGOSITY = ['Null', 'Hemi', 'Homo'];

test('two genes go into six lines on shared plates, though a leaf goes into the wrong tube', async ({
  breeder,
  page,
}) => {
  const { field, goal } = conversionField(LINES, 100, seededRandom(2));
  const station = new Station(field, {
    spell: (call, marker) =>
      marker === 'Event' ? ZYGOSITY[+(call.first === '+') + +(call.second === '+')] : formatCall(call),
  });
  const seasons = new Seasons(breeder, station);
  const linesIn = (id) => (LINES.includes(id) ? [id] : [...new Set(station.parentsOf(id).flatMap(linesIn))]);
  const showing = page.getByRole('combobox', { name: 'Showing' });
  const recipients = page.getByRole('table', { name: 'Recipients', exact: true });

  await breeder.createProject('Six lines');
  await breeder.importFiles(station.firstFiles(csvText(targetTable(goal.targets))));
  await breeder.goOn('Name the recipient');
  await expect(showing).toHaveCount(0);
  await breeder.press('several…');
  for (const line of LINES) await breeder.choose('Elite lines', line);
  await breeder.press('Save');
  await expect(showing).toHaveText('Alder');
  await breeder.showGoalOptions();
  await breeder.enter('Least RPP', String(100 * LEAST_RPP));
  await breeder.enter('Window', String(WINDOW_CM));
  const f1s = await seasons.play();
  expect(new Set(f1s.plants.flatMap(({ plant_id }) => linesIn(plant_id)))).toEqual(new Set(LINES));

  let mislabelled = '';
  const bc1s = await seasons.play({
    proposed: () => breeder.enter('Total plants', String(PLANTS)),
    async firstCalls(ids, _, file) {
      const ofLine = (line) => ids.filter((id) => id !== line && linesIn(id).includes(line));
      const stray = ofLine('Maple').at(-1);
      [mislabelled] = ofLine('Cedar');
      // This lab runs its whole chip on the first backcross, whatever was ordered.
      await breeder.importFiles({ [file]: station.calls(ids, { plantIn: (id) => (id === mislabelled ? stray : id) }) });
      await breeder.open('overview');
      await expect(recipients.getByRole('row').filter({ hasText: '2 of 2' })).toHaveCount(6);
      await expect(recipients.getByRole('row').filter({ hasText: 'Review the checks' })).toHaveText(/^Cedar/);
    },
    async alarmed() {
      await expect(showing).toHaveText('Cedar');
      await expect(page.getByText(`${mislabelled} fits the family of Maple, not that of Cedar`).first()).toBeVisible();
      await breeder.press(`Exclude ${mislabelled}`);
    },
  });
  expect(bc1s.plants).toHaveLength(PLANTS);
  await breeder.tour('field', 'overview');

  await breeder.open('overview');
  await expect(recipients.getByRole('row').filter({ hasText: /\d more/ })).toHaveCount(6, { timeout: 120_000 });
  await breeder.press('Edit recipients…');
  await breeder.inspect('Recipients');
  await page.getByRole('dialog').getByRole('row', { name: /Rowan/ }).getByRole('combobox').click();
  await page.getByRole('option', { name: 'Dropped' }).click();
  await breeder.press('Save');
  const kept = LINES.slice(0, 5);
  await seasons.play({
    async accepted() {
      const crosses = (await seasons.recorded()).filter(({ role }) => role === 'main');
      expect(new Set(crosses.map(({ recipient }) => recipient))).toEqual(new Set(kept));
      expect(crosses.reduce((sum, { plants }) => sum + +plants, 0)).toBe(PLANTS);
      for (const { recipient, female, male } of crosses) {
        expect([linesIn(female), linesIn(male)]).toEqual([[recipient], [recipient]]);
        expect([female, male]).not.toContain(mislabelled);
        for (const gene of GENES) expect([female, male].some((id) => station.copiesOf(id, [gene])[0])).toBe(true);
      }
      const plant = crosses
        .flatMap(({ female, male }) => [female, male])
        .find((id) => id !== 'Hazel' && linesIn(id)[0] === 'Hazel');
      await breeder.follow(plant);
      await expect(showing).toHaveText('Hazel');
      await breeder.open('field');
    },
  });
  await seasons.playToTheEnd(7);

  for (const line of kept) {
    await breeder.choose('Showing', line);
    await expect.poll(async () => linesIn(await breeder.finishedPlant())).toEqual([line]);
    const plant = await breeder.finishedPlant();
    expect(station.copiesOf(plant, GENES)).toEqual([2, 2]);
    expect(station.rppOf(plant, line)).toBeGreaterThanOrEqual(LEAST_RPP);
    expect(station.dragCmOf(plant, line, GENES)).toBeLessThanOrEqual(WINDOW_CM);
  }
});
