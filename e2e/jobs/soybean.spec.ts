import { fieldOf, JOBS } from '../../bench/support/crop-jobs.ts';
import { Seasons } from '../programme/seasons.ts';
import { Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const GENES = ['GeneA', 'GeneB'];
const [POLLINATIONS, SEEDS_EACH] = [40, 1.5];

test('40 pollinations a season give six soybean lines from three families by a date, despite slips in typing', async ({
  breeder,
  page,
}) => {
  const station = new Station(fieldOf({ ...JOBS.soybean, flanksCm: [-29, 29] }), { lab: JOBS.soybean.lab });
  const seasons = new Seasons(breeder, station);
  const usual = {
    seedsOf: ({ wishMin }) => +wishMin,
    async accepted() {
      const pollinations = (await seasons.recorded()).map((cross) => +cross.pollinations);
      expect(pollinations.reduce((sum, each) => sum + each)).toBeLessThanOrEqual(POLLINATIONS);
    },
  };

  await breeder.createProject('Two genes', 'Soybean');
  await breeder.importFiles(station.firstFiles('marker,source\nGeneA,Donor\nGeneB,Donor\n'));
  await breeder.goOn('Name the recipient');
  await breeder.choose('Recipient', 'Elite');
  await breeder.showGoalOptions();
  await breeder.enter('Window', '30');
  await breeder.enter('Least RPP', '88');
  await breeder.enter('Finished lines', '6');
  await breeder.enter('From families', '7');
  await expect(page.getByText('6 lines come from at most 6 families.')).toBeVisible();
  await breeder.enter('From families', '3');

  await test.step('a slip that cannot be read is refused, and one that can shows in the date', async () => {
    await breeder.open('crop');
    await expect(breeder.field('Pollinations a season')).toHaveValue('40');
    await breeder.enter('Start', '2090-01-01');
    await breeder.enter('Deadline', '2092-06-01');
    await breeder.enter('Generations a year', 'e');
    await expect(breeder.field('Generations a year')).toHaveAccessibleDescription('Enter a number.');
    await breeder.enter('Generations a year', '0,3');
    await breeder.open('plan');
    await expect(breeder.note('Deadline')).toContainText(/the deadline of Jun 2092 leaves (0|no) generation/i, {
      timeout: 120_000,
    });
    await breeder.open('crop');
    await breeder.enter('Generations a year', '3');
    await breeder.open('plan');
    await expect(breeder.note('Deadline')).toContainText(/On time: the deadline of Jun 2092 leaves 7 generations/i, {
      timeout: 120_000,
    });
    await expect(page.getByRole('status', { name: 'Forecast' })).toContainText(/by \w+ 209[12]/);
  });
  await breeder.open('overview');
  await expect(breeder.note('Finished lines')).toContainText('6 finished lines from 3 families');

  await seasons.play(usual);
  await seasons.play(usual);
  await breeder.tour('crop');
  await breeder.open('scheme');
  await expect(page.getByRole('img', { name: /Scheme.*pollinations.*\(BC2F1, \w+ 209\d\)/s })).toBeVisible({
    timeout: 120_000,
  });
  await breeder.open('overview');
  await seasons.playToTheEnd(7, usual);

  expect(seasons.names).toMatch(/^F1 BC1F1 .*BC\dF[2-4]$/);
  for (const { plants } of seasons.played)
    expect(plants.filter(({ female, male }) => female !== male).length).toBeLessThanOrEqual(POLLINATIONS * SEEDS_EACH);
  await expect(breeder.note('Finished lines')).toContainText('The goal is met, with 6 finished lines');
  const lines = [...new Set((await breeder.note('Finished lines').innerText()).match(/BC\w+-\d+-\d+/g))];
  expect(new Set(lines.map((id) => station.parentsOf(id).join())).size).toBeGreaterThanOrEqual(3);
  expect(lines.map((id) => station.copiesOf(id, GENES))).toEqual(Array(6).fill([2, 2]));
  expect(Math.min(...lines.map((id) => station.rppOf(id, 'Elite')))).toBeGreaterThan(0.86);
});
