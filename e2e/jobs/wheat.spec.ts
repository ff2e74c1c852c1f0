import { Field } from '../../src/core/simulation/field.ts';
import { Seasons } from '../programme/seasons.ts';
import { evenMap, Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

const SEQUENCING = { errorRate: 0.005, missingRate: 0.03, heterozygoteAsHomozygote: 0.25 };
/** At 60 cM, in the middle of the alien segment. */
const GENE = 'c2m13';
const WINDOW_CM = 30;

test('a wheat gene on an alien segment ends in a doubled haploid, though the wrong file is imported', async ({
  breeder,
  page,
}) => {
  const shareOfCrossovers = (from, to) =>
    from.chromosome === '2' && from.positionCm >= 40 && to.positionCm <= 80 ? 0.001 : 1;
  const field = new Field(evenMap(3, 25, 5), { interference: 4, shareOfCrossovers });
  field.addFounder(
    'Elite',
    field.markers.map(() => 'A'),
  );
  field.addFounder(
    'Alien',
    field.markers.map(() => 'G'),
  );
  const station = new Station(field, { lab: SEQUENCING });
  const seasons = new Seasons(breeder, station);
  const usual = {
    // Sequencing reads every marker, whatever was ordered.
    firstCalls: (ids, _, file) => breeder.importFiles({ [file]: station.calls(ids) }),
    async accepted() {
      for (const { female, male } of await seasons.recorded())
        expect(
          [female, male].some((id) => station.copiesOf(id, [GENE])[0] > 0),
          `${female} × ${male} has the gene`,
        ).toBe(true);
    },
  };

  await breeder.createProject('Rust', 'Wheat');
  await breeder.importFiles(station.firstFiles(`name,marker,source\nRust,${GENE},Alien\n`));
  await breeder.goOn('Name the recipient');
  await breeder.choose('Recipient', 'Elite');
  await seasons.play();

  await seasons.play({
    proposed: () => breeder.enter('Total plants', '120'),
    // The lab's draft has its calls one row out. No check can see that among sibs, but the breeder sees the file's name.
    async firstCalls(ids, _, file) {
      const sibs = ids.filter((id) => id.startsWith('BC1'));
      const plantIn = (id) => (sibs.includes(id) ? sibs.at(sibs.indexOf(id) - 1)! : id);
      await breeder.importFiles({ 'BC1 draft.csv': station.calls(ids, { plantIn }) });
      await breeder.press('Change BC1 draft.csv');
      await breeder.inspect('Change an import');
      const files = { [file]: station.calls(ids) };
      await breeder.offer('Replace with another file', files);
      await expect(page.getByText(`${file} takes the place of BC1 draft.csv.`)).toBeVisible();
      await breeder.inspect('a preview');
      await breeder.store(files);
    },
    // The calls show the lab and the segment, and no plant is accused.
    async alarmed() {
      await expect(page.getByText(/^1 (open )?alarm among/)).toBeVisible();
      await expect(page.getByText(/and 2[2-8]% of heterozygotes read as homozygous/)).toBeVisible();
      await expect(
        page.getByText(/window of 10 cM at Rust is out of reach.*A window of (25|30) cM.* is within reach/),
      ).toBeVisible();
      await breeder.inspect();
      await breeder.follow('Edit the goal');
      await breeder.showGoalOptions();
      await breeder.enter('Window', String(WINDOW_CM));
      await breeder.enter('Least RPP', '75');
      await breeder.goOn('Review the checks');
      await expect(page.getByText(/^Among 120 plants, the crossovers/)).not.toContainText('out of reach');
      await breeder.press('Accept as it is');
    },
  });
  await breeder.tour();
  await breeder.open('overview');
  await seasons.playToTheEnd(5, usual);

  const line = await breeder.finishedPlant();
  expect(field.pedigree.find(({ id }) => id === line)).toMatchObject({ doubledHaploid: true });
  expect(station.copiesOf(line, [GENE])).toEqual([2]);
  expect(station.dragCmOf(line, 'Elite', [GENE])).toBeLessThanOrEqual(WINDOW_CM);
  expect(station.rppOf(line, 'Elite')).toBeGreaterThanOrEqual(0.75);
  await breeder.expectNoAlarm();
});
