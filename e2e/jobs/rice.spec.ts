import { sum } from 'simple-statistics';
import { fieldOf, JOBS } from '../../bench/support/crop-jobs.ts';
import { cropNamed } from '../../src/core/crop/presets.ts';
import { csvText } from '../../src/core/formats/export/csv.ts';
import { seededRandom } from '../../src/core/genome/random.ts';
import { textsOfPdf } from '../../src/main/features/export/testing/read-pdf.ts';
import { settled } from '../harness/settled.ts';
import { Seasons } from '../programme/seasons.ts';
import { Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const [TALLEST, USUAL_DAYS, FORTNIGHT] = [110, 90, 14];
const PRICES = { plant: 3, 'data point': 0.25, season: 400, pollination: 1.5 };

test('rice keeps its donor’s cytoplasm and no tall or late parent, though the notes come after the plan, and is reported', async ({
  app,
  breeder,
  page,
}) => {
  const genes = [{ marker: 'Sub1', chromosome: '9', positionCm: 60 }];
  const station = new Station(fieldOf({ ...JOBS.soybean, crop: cropNamed('rice'), genes, flanksCm: [-29, 29] }));
  const seasons = new Seasons(breeder, station);

  // A quarter of the plants are tall and a quarter late, which no marker shows.
  const random = seededRandom(5);
  const truth = new Map([['Elite', { height: 98, days: USUAL_DAYS }]]);
  const takeNotes = async () => {
    const { name, plants } = seasons.played.at(-1)!;
    const rows = ['Elite', ...plants.map(({ plant_id }) => plant_id)].map((id) => {
      if (!truth.has(id))
        truth.set(id, { height: random() < 0.25 ? 125 : 101, days: USUAL_DAYS + (random() < 0.25 ? FORTNIGHT : 1) });
      return [id, truth.get(id)!.height, truth.get(id)!.days];
    });
    await breeder.open('import');
    await breeder.importFiles({
      [`${name} notes.csv`]: csvText({ header: ['plant_id', 'Height (cm)', 'Days to flowering'], rows }),
    });
  };
  const inUse = async () => (await seasons.recorded()).filter(({ role }) => role !== 'spare');
  const savePdf = async () => {
    await breeder.open('report');
    await settled(page);
    const { name, bytes } = await app.download(() => breeder.button('Save as PDF').click());
    expect(name).toBe('Sub1 rice report.pdf');
    const pages = await textsOfPdf(bytes);
    const shown = await breeder.main.getByRole('group', { name: /^Page/ }).allTextContents();
    expect(pages.map((text) => text.replace(/\s/g, ''))).toEqual(shown.map((text) => text.replace(/\s/g, '')));
    expect(pages).toHaveLength(2);
    return pages;
  };

  await breeder.createProject('Sub1 rice', 'Rice');
  await breeder.importFiles(station.firstFiles('marker,source\nSub1,Donor\n'));
  await breeder.goOn('Name the recipient');
  await breeder.choose('Recipient', 'Elite');
  await breeder.press('Show options');
  await breeder.enter('Window', '30');
  await breeder.enter('Least RPP', '85');
  await breeder.choose('Cytoplasm', 'Donor');
  await breeder.open('crop');
  await breeder.enter('Start', '2090-01-01');
  await breeder.enter('Deadline', '2093-06-01');

  let pollinations = 0;
  const count = async () => void (pollinations += sum((await seasons.recorded()).map((cross) => +cross.pollinations)));
  await seasons.play({ accepted: count });
  await seasons.play({ accepted: count });

  let parents: string[] = [];
  await seasons.play({
    async accepted() {
      const [tall, late] = new Set((await seasons.recorded()).map(({ female }) => female));
      truth.set(tall, { height: 128, days: USUAL_DAYS }).set(late, { height: 100, days: USUAL_DAYS + FORTNIGHT });
      await takeNotes();
      await breeder.open('goal');
      await breeder.press('Choose traits');
      await breeder.press('Require of a parent');
      await breeder.choose('Trait', 'Height (cm)');
      await page.getByLabel('Limit').fill(`${TALLEST}`);
      await breeder.press('Save');

      await breeder.goOn('Mend the crosses');
      await expect(breeder.main).toContainText(`notes of ${tall} rule it out`);
      await breeder.button('Plan again').first().click();
      await seasons.accept();
      parents = [...new Set((await inUse()).flatMap(({ female, male }) => [female, male]))].filter(
        (id) => id !== 'Elite',
      );
      expect([tall, late].map((id) => id && parents.includes(id))).toEqual([false, false]);
      await count();
    },
    async harvested() {
      await breeder.findPlant(parents[0]);
      await breeder.press(/^Note/);
      await breeder.field('Note').fill('Survived 14 days under water');
      await breeder.press('Save');
      await breeder.field('Find').fill('');
      await breeder.open('plan');
      await settled(page);
      const [headline] = /The goal is reached by \w+ 209\d.*?%\./.exec(await breeder.main.innerText())!;
      const [first, second] = await savePdf();
      expect(first).toMatch(/^Sub1 rice .*? On time .* Not priced /);
      expect(first).toContain(headline);
      expect(first).toMatch(/cytoplasm of Donor.*Height at most 110/);
      expect(second).toMatch(/^The selected plants /);
      for (const id of parents)
        expect(second).toMatch(new RegExp(`${id} \\d\\d.\\d% [^%]*Height ${truth.get(id)!.height} cm`));
      expect(second).toContain('“Survived 14 days under water”');
      await breeder.inspect();
    },
  });
  await takeNotes();
  while ((await breeder.nextStep()) !== 'Report the programme') {
    expect(seasons.played.length, seasons.names).toBeLessThan(6);
    await seasons.play({ accepted: count });
    await takeNotes();
  }

  const best = await breeder.finishedPlant();
  await test.step('the field bears the advice out', () => {
    const foundingMother = (id: string): string =>
      station.parentsOf(id).length === 0 ? id : foundingMother(station.parentsOf(id)[0]);
    expect([foundingMother(best), station.copiesOf(best, ['Sub1'])]).toEqual(['Donor', [2]]);
    expect(truth.get(best)!.height).toBeLessThanOrEqual(TALLEST);
    expect(station.rppOf(best, 'Elite')).toBeGreaterThan(0.83);
    for (const { female, male } of seasons.played.slice(2).flatMap(({ plants }) => plants)) {
      const [one, other] = [truth.get(female)!, truth.get(male)!];
      expect(Math.max(one.height, other.height)).toBeLessThanOrEqual(TALLEST);
      expect(Math.abs(one.days - other.days)).toBeLessThanOrEqual(7);
    }
  });

  await test.step('the report ends it, with the money that the station and the lab counted', async () => {
    await breeder.goOn('Report the programme');
    await breeder.press('Prices…');
    for (const [name, price] of Object.entries(PRICES)) await page.getByLabel(`of a ${name}`).fill(`${price}`);
    await breeder.press('Save');
    const [first, second] = await savePdf();
    const orders = seasons.played.flatMap((season) => season.orders);
    const amounts = [
      // The F1 was not tested, and one plant stands for it.
      PRICES.plant * (1 + sum(seasons.played.slice(1).map(({ plants }) => plants.length))),
      PRICES['data point'] * sum(orders.map(({ plants, markers }) => plants * markers)),
      PRICES.season * seasons.played.length,
      PRICES.pollination * pollinations,
    ];
    expect(first).toContain(`Total ${Math.round(sum(amounts)).toLocaleString('en-US')} `);
    expect(first).not.toContain('example');
    expect(first).toMatch(new RegExp(`Goal reached .* The plant ${best} is`));
    for (const { name, plants } of seasons.played.slice(1, -1))
      expect(first).toMatch(new RegExp(`${name}[^%]* ${plants.length} `));
    expect(second).toMatch(
      new RegExp(
        `^The best plants .* ${best} [^%]*% [^%]*% sure to be finished Height 101 cm.* in ${seasons.played.length} seasons`,
      ),
    );
  });
  await breeder.tour('history');
});
