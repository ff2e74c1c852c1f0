import { seededRandom } from '../../src/core/genome/random.ts';
import { threeDonorField } from '../../src/core/simulation/examples/three-donors.ts';
import { Seasons } from '../programme/seasons.ts';
import { Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const SEEDLINGS = 300;
const LEAST_RPP = 0.85;
/** Wide enough for each side of each gene to have a SNP inside that tells its donor. */
const WINDOW_CM = 25;
/** The F1s, two generations to bring three genes together, one to clean them and one to fix them; and two in hand. */
const MOST_SEASONS = 7;

test('three genes from three donors go into one line, genotyped in stages, though a cross fails', async ({
  breeder,
}) => {
  const { field, goal } = threeDonorField(12, seededRandom(1));
  const genes = goal.targets.map(({ name }) => name);
  const station = new Station(field);
  const seasons = new Seasons(breeder, station);

  await breeder.createProject('Three genes');
  await breeder.importFiles(
    station.firstFiles(['marker,source', ...genes.map((gene, at) => `${gene},${goal.donors[at]}`)].join('\n')),
  );
  await breeder.goOn('Name the recipient');
  await breeder.choose('Recipient', 'Elite');
  await breeder.showGoalOptions();
  await breeder.enter('Least RPP', String(100 * LEAST_RPP));
  await breeder.enter('Window', String(WINDOW_CM));
  await seasons.play({ proposed: () => breeder.enter('Total plants', String(SEEDLINGS)) });
  await seasons.play();
  await breeder.tour();

  let failed: string[] = [];
  const { plants } = await seasons.play({
    seedsOf: ({ femaleDbId, maleDbId, wishMax }, at) => {
      if (at === 0) failed = [femaleDbId, maleDbId];
      return at === 0 ? 0 : 3 * +wishMax;
    },
    async harvested() {
      await breeder.goOn('Record the crosses');
      await seasons.crosses.getByRole('button', { name: 'Failed' }).first().click();
      await breeder.goOn('Make up the shortfall');
      await breeder.inspect('a shortfall');
      await breeder.press(/^Grow \d+ more$/);
    },
  });
  expect(plants).toHaveLength(SEEDLINGS);
  expect(plants.map(({ female, male }) => [female, male])).not.toContainEqual(failed);
  await seasons.playToTheEnd(MOST_SEASONS);

  const plant = await breeder.finishedPlant();
  expect(station.copiesOf(plant, genes)).toEqual([2, 2, 2]);
  expect(station.rppOf(plant, 'Elite')).toBeGreaterThanOrEqual(LEAST_RPP);
  expect(station.dragCmOf(plant, 'Elite', genes)).toBeLessThanOrEqual(WINDOW_CM);
  await breeder.expectNoAlarm();
  const ofStage = (words) =>
    seasons.played.flatMap(({ orders }) => orders).filter(({ stage }) => stage.includes(words));
  expect(Math.max(...ofStage('All seedlings').map(({ plants }) => plants))).toBe(SEEDLINGS);
  // Each gene, with at most two markers on each side.
  expect(Math.max(...ofStage('All seedlings').map(({ markers }) => markers))).toBeLessThanOrEqual(3 * (1 + 4));
  expect(ofStage('background').length).toBeGreaterThan(1);
  expect(Math.max(...ofStage('background').map(({ plants }) => plants))).toBeLessThan(SEEDLINGS / 4);
});
