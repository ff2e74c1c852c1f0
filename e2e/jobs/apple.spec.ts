import { seededRandom } from '../../src/core/genome/random.ts';
import { CULTIVARS, isResistant, orchard, ORCHARD_LAB, trueRpp } from '../../src/core/simulation/examples/orchard.ts';
import { Seasons } from '../programme/seasons.ts';
import { Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

test('scab resistance goes from a wild apple to a new cultivar each time, though a cross is turned round', async ({
  breeder,
}) => {
  const { field } = orchard(seededRandom(3), 3, 5);
  const station = new Station(field);
  const seasons = new Seasons(breeder, station);
  /** From the founder down to the plant itself. */
  const mothersOf = (id) => [...station.parentsOf(id).slice(0, 1).flatMap(mothersOf), id];

  await breeder.createProject('Scab', 'Apple');
  await breeder.importFiles(station.firstFiles('name,marker,allele\nScab,Scab,G\n', field.founderIds, ORCHARD_LAB));
  await breeder.open('goal');
  for (const name of CULTIVARS.slice(0, 4)) await breeder.choose('Elites', name);
  await breeder.choose('Donors', 'Wild');
  await breeder.showGoalOptions();
  await breeder.choose('Finish', 'Carried: one is enough');
  await breeder.enter('Window', '25');
  await breeder.enter('Least RPP', '88');
  await breeder.choose('Cytoplasm', 'Wild');
  await seasons.play({
    proposed: () => breeder.enter('Total plants', '48'),
  });
  await breeder.tour('goal');

  // The cultivar flowers first, so the breeder would have it bear the seed. That would lose the wild cytoplasm.
  const swap = breeder.button(/^Swap female and male of/).first();
  await seasons.play({
    async proposed() {
      await expect(seasons.crosses).toContainText('inbreeding none');
      await swap.click();
    },
    async accepted() {
      expect(CULTIVARS).toContain((await seasons.recorded())[0].female);
      await expect(breeder.main.getByRole('alert').filter({ hasText: /cytoplasm/ })).toBeVisible();
      await breeder.inspect('a cross turned round');
      await swap.click();
      await expect(breeder.main.getByRole('alert').filter({ hasText: /cytoplasm/ })).toBeHidden();
    },
  });
  await seasons.playToTheEnd(4);

  expect(seasons.names).toMatch(/^F1 BC1F1/);
  for (const { plant_id: id } of seasons.played.flatMap(({ plants }) => plants)) {
    // The wild clone's line bears the seed, and the pollen is of a cultivar that is not yet in it.
    const [founder, ...line] = mothersOf(id);
    const fathers = line.map((each) => station.parentsOf(each)[1]);
    expect([founder, new Set(fathers).intersection(new Set(CULTIVARS)).size]).toEqual(['Wild', line.length]);
  }
  const finished = await breeder.finishedPlant();
  expect(isResistant(field, finished)).toBe(true);
  expect(trueRpp(field, finished)).toBeGreaterThan(0.87);
  await breeder.expectNoAlarm();
});
