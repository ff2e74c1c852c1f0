import { mean } from 'simple-statistics';
import { Field } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB } from '../../src/core/simulation/lab.ts';
import { Seasons } from '../programme/seasons.ts';
import { evenMap, Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const GENE = 'c1m7';
const PLANTS = 80;
/** Three with the old line. Then the cross to the new one, three backcrosses and a self; and two in hand. */
const MOST_SEASONS = 10;

/** The newer elite line is like the old one at every other marker. */
function sowFounders(): Field {
  const field = new Field(evenMap(8, 15, 5));
  field.addFounder(
    'OldElite',
    field.markers.map(() => 'A'),
  );
  field.addFounder(
    'Landrace',
    field.markers.map(() => 'G'),
  );
  field.addFounder(
    'NewElite',
    field.markers.map((_, at) => 'CA'[at % 2]),
  );
  return field;
}

test('a breeder loses a parent, changes to a newer elite line, and stops at 97% of its genome', async ({
  breeder,
  page,
}) => {
  const station = new Station(sowFounders());
  const seasons = new Seasons(breeder, station);
  // This lab runs its whole chip on every plant.
  const firstCalls = (ids, _, file) => breeder.importFiles({ [file]: station.calls(ids) });
  const headlines = page.getByRole('group', { name: 'Headlines' });
  const parentsOf = ({ plants }) => [...new Set<string>(plants.flatMap(({ female, male }) => [female, male]))];

  await breeder.createProject('Adapt');
  await breeder.importFiles(
    station.firstFiles(`name,marker,source\nRust,${GENE},Landrace\n`, ['OldElite', 'Landrace']),
  );
  await breeder.goOn('Name the recipient');
  await breeder.choose('Recipient', 'OldElite');
  await seasons.play();
  await seasons.play({ firstCalls, proposed: () => breeder.enter('Total plants', String(PLANTS)) });

  let dead = '';
  const bc2 = await seasons.play({
    firstCalls,
    async accepted() {
      const [{ female, male }] = await seasons.recorded();
      dead = female === 'OldElite' ? male : female;
      await breeder.findPlant(dead);
      await breeder.pick('Mark as', /as dead$/);
      await breeder.field('Find').fill('');
      await breeder.open('overview');
      await expect(breeder.advice).toContainText(`${dead} is marked as dead`);
      await breeder.goOn('Mend the crosses');
      await breeder.inspect('a dead parent');
      await breeder.press('See a new plan');
      await seasons.accept();
    },
  });
  expect(bc2.plants).toHaveLength(PLANTS);
  expect(parentsOf(bc2)).not.toContain(dead);
  const carriers = parentsOf(bc2).filter((id) => id !== 'OldElite');
  for (const id of carriers) expect(station.copiesOf(id, [GENE])).toEqual([1]);

  await test.step('keep last season’s parent', async () => {
    await breeder.open('goal');
    await breeder.showGoalOptions();
    await breeder.choose('Kept parents', carriers[0]);
    await breeder.open('crosses');
    await breeder.choose('Parent', carriers[0]);
    // The BC2 plants, the recipient and itself.
    await expect(page.getByText(`${PLANTS + 2} partners for ${carriers[0]}`)).toBeVisible();
  });

  await test.step('change the recipient', async () => {
    // With no known line beside it, its third alleles would be taken for the other strand.
    const files = { 'new line.csv': station.calls(['NewElite', 'OldElite'], { lab: FLAWLESS_LAB }) };
    await breeder.open('import');
    await breeder.offer('Choose files', files);
    await breeder.choose('These calls are', 'New parents, not a generation');
    await breeder.store(files);
    await breeder.open('goal');
    await breeder.choose('Recipient', 'NewElite');
    await breeder.enter('Least RPP', '97');
    await breeder.open('overview');
    await expect(headlines).toContainText(/Nearest to the goalBC2\S+RPP 0%/);
  });
  await breeder.tour();

  const named: { plant: string; stated: number; truth: number }[] = [];
  do {
    expect(seasons.played.length, seasons.names).toBeLessThan(MOST_SEASONS);
    const season = await seasons.play({ firstCalls });
    if (named.length === 0) expect(parentsOf(season)).toContain('NewElite');
    await expect(headlines).toContainText('Nearest to the goal');
    const [, plant, rpp] = /Nearest to the goal(\S+)RPP ([\d.]+)%/.exec((await headlines.textContent())!)!;
    expect(season.plants.map(({ plant_id }) => plant_id)).toContain(plant);
    named.push({ plant, stated: Number(rpp), truth: 100 * station.rppOf(plant, 'NewElite') });
  } while (!(await breeder.announcement.isVisible()));

  const { plant, stated, truth } = named.at(-1)!;
  await expect(breeder.announcement).toContainText(/^A finished plant has .*: \S+ \(RPP [\d.]+%, (over )?9\d% sure\)/);
  await expect(breeder.advice).toContainText('Report the programme');
  expect(station.copiesOf(plant, [GENE])).toEqual([2]);
  expect(Math.min(stated, truth)).toBeGreaterThanOrEqual(97);
  expect(station.dragCmOf(plant, 'NewElite', [GENE])).toBeLessThanOrEqual(10);
  expect(mean(named.map((each) => Math.abs(each.stated - each.truth))), JSON.stringify(named)).toBeLessThan(1.5);
});
