import { seededRandom } from '../../src/core/genome/random.ts';
import { threeDonorField } from '../../src/core/simulation/examples/three-donors.ts';
import { settled } from '../harness/settled.ts';
import { Station } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';

test('from founders alone come 100 of 3,000 SNPs and a scheme, after a start with the wrong recipient', async ({
  breeder,
  page,
}) => {
  const { field, goal } = threeDonorField(0.5, seededRandom(2));
  const genes = goal.targets.map(({ name }) => name);
  // A sister line that is like the first donor outside its gene, so that it needs quite another panel.
  const [ofDonor] = field.allelesOf(goal.donors[0]);
  field.addFounder(
    'Elite2',
    field.markers.map(({ marker }, at) => (genes.includes(marker) ? 'A' : at % 3 ? ofDonor[at] : 'A')),
  );
  const station = new Station(field);
  expect(field.markers.length).toBeGreaterThan(3000);
  const proposedPanel = async () => {
    await breeder.open('panel');
    await settled(page);
    await expect(page.locator('[data-marker]')).toHaveCount(100);
    return page.locator('[data-marker]').evaluateAll((marks) => marks.map(({ dataset }) => dataset.marker!));
  };
  /** The share of the pairs of a marker and a donor in which the marker truly tells that donor from Elite. */
  const telling = (markers) =>
    markers.flatMap((marker) => goal.donors.filter((donor) => station.copiesOf(donor, [marker])[0] > 0)).length /
    (3 * markers.length);

  await breeder.createProject('Proposal');
  await breeder.importFiles(
    station.firstFiles(['marker,source', ...genes.map((gene, at) => `${gene},${goal.donors[at]}`)].join('\n')),
  );
  await breeder.open('goal');
  await breeder.choose('Recipient', 'Elite2');
  const wrong = await proposedPanel();
  await breeder.open('goal');
  await breeder.choose('Recipient', 'Elite');
  const panel = await proposedPanel();
  expect(panel).toEqual(expect.arrayContaining(genes));
  // A SNP taken blindly tells a donor in 70% of cases, and a gene's own marker tells one donor of three.
  expect(telling(panel)).toBeGreaterThan(0.9);
  expect(telling(wrong)).toBeLessThan(telling(panel));
  await breeder.inspect();
  await breeder.press('Use this panel');

  await breeder.open('scheme');
  const picture = breeder.main.getByRole('img', { name: /^Scheme/ });
  await expect(picture).toBeVisible({ timeout: 400_000 });
  await settled(page);
  const words = (await picture.getAttribute('alt'))!;
  for (const founder of ['Elite', ...goal.donors]) expect(words).toContain(founder);
  expect(words).not.toContain('Elite2');
  const finish = /Finished: (.*) fixed/.exec(words)![1];
  for (const gene of genes) expect(finish).toContain(gene);
  const figures = (pattern) =>
    pattern
      .exec(words)
      .slice(1)
      .map((figure) => Number(figure.replaceAll(',', '')));
  const [generations] = figures(/Finished by generation (\d+)/);
  const [plants, cost] = figures(/about ([\d,]+) plants and a cost of ([\d,]+)/);
  // An F1, two crosses to join three genes, and a self to fix them.
  expect(generations).toBeGreaterThanOrEqual(4);
  // At 1,000 a season, 2 a plant and 0.1 a data point: more than the three genes, and far less than the panel, for each
  // plant.
  const pointsPerPlant = (cost - 1000 * generations - 2 * plants) / 0.1 / plants;
  expect(pointsPerPlant, words).toBeGreaterThan(3);
  expect(pointsPerPlant, words).toBeLessThan(40);
  expect(await breeder.save('Export SVG')).toMatch(/<svg.*BlastDonor/s);
  expect(await breeder.save('Export PDF')).toMatch(/^%PDF/);
  await breeder.tour('scheme');
});
