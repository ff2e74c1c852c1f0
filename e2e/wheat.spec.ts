import { csvText } from '../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { mapTable } from '../src/core/formats/export/lists.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { Field } from '../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../src/core/simulation/lab.ts';
import { trueDrag } from '../src/core/simulation/testing/truth.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';

const SEQUENCING = { errorRate: 0.005, missingRate: 0.03, heterozygoteAsHomozygote: 0.25 };
const GENE = '2A_60';
const WINDOW_CM = 30;
const entries = ['1A', '2A', '3A'].flatMap((chromosome) =>
  Array.from({ length: 25 }, (_, at) => ({ marker: `${chromosome}_${5 * at}`, chromosome, positionCm: 5 * at })),
);

test('a wheat breeder takes a gene on an alien segment, called by shallow sequencing, as far as doubled haploids', async ({
  app,
  page,
}) => {
  test.slow();
  const breeder = new Breeder(app);
  const random = seededRandom(1);
  const shareOfCrossovers = (from, to) =>
    from.chromosome === '2A' && from.positionCm >= 40 && to.positionCm <= 80 ? 0.001 : 1;
  const field = new Field({ entries, mapFunction: 'haldane' }, { interference: 4, shareOfCrossovers });
  field.addFounder('Elite', Array(entries.length).fill('A'));
  field.addFounder('Alien', Array(entries.length).fill('G'));
  const calls = (ids, lab = SEQUENCING) =>
    Buffer.from(writeGenotypes(genotype(field, ids, lab, random), 'csv').bytes).toString();
  const pedigreeOf = (ids) =>
    csvText({
      header: ['id', 'parent1', 'parent2', 'doubled_haploid'],
      rows: field.pedigree
        .filter(({ id }) => ids.includes(id))
        .map(({ id, parent1, parent2, doubledHaploid }) => [id, parent1, parent2, doubledHaploid ? 'yes' : '']),
    });
  const copiesOf = (id) =>
    field.allelesOf(id).filter((alleles) => alleles[entries.findIndex(({ marker }) => marker === GENE)] === 'G').length;
  const named = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}-${at + 1}`);
  const importGeneration = async (name, ids) => {
    await breeder.visit('Get calls');
    await breeder.importFiles({ [`${name}.csv`]: calls(ids), [`${name}-pedigree.csv`]: pedigreeOf(ids) });
  };
  /** The plant of the last generation in the best cross. */
  const advisedParent = async (generation) => {
    await breeder.visit('Make crosses', 'All crosses');
    const best = page
      .getByRole('grid')
      .getByRole('link', { name: new RegExp(`${generation}-`) })
      .first();
    const [parent] = (await best.innerText()).match(new RegExp(`${generation}-\\d+`));
    expect(copiesOf(parent), `${parent} has the gene in truth`).toBeGreaterThan(0);
    return parent;
  };

  await test.step('the BC1 shows the lab and the segment, and no plant is accused', async () => {
    await breeder.button('New project').click();
    await breeder.choose('Crop', 'Wheat');
    await breeder.enter('Project name', 'Rust');
    await breeder.importFiles({
      'founders.csv': calls(['Elite', 'Alien'], { ...FLAWLESS_LAB, heterozygoteAsHomozygote: 0 }),
      'map.csv': csvText(mapTable(field.map)),
      'targets.csv': `name,marker,source\nRust,${GENE},Alien\n`,
      'F1-pedigree.csv': pedigreeOf(field.cross('Elite', 'Alien', ['F1'], random)),
    });
    await breeder.visit('Goal');
    await breeder.choose('Recipient', 'Elite');
    await importGeneration('BC1', field.cross('F1', 'Elite', named('BC1', 120), random));
    await breeder.visit('Get calls', 'Checks');
    await expect(page.getByText(/^1 alarm among/)).toBeVisible();
    await expect(page.getByText(/and 2[2-8]% of heterozygotes read as homozygous/)).toBeVisible();
    await expect(
      page.getByText(/window of 10 cM at Rust is out of reach.*A window of (25|30) cM.* is within reach/),
    ).toBeVisible();
  });

  await test.step('with a window that is within reach, the advice ends in a doubled haploid that meets the goal', async () => {
    await breeder.follow('Edit the goal');
    await breeder.enter('Window', String(WINDOW_CM));
    await breeder.enter('Least RPP', '75');
    await importGeneration('BC2', field.cross(await advisedParent('BC1'), 'Elite', named('BC2', 120), random));
    await breeder.visit('Make crosses', 'Plan');
    await expect(page.getByRole('table', { name: 'Planned crosses' })).toContainText(/BC2-\d+doubled haploidsDHnone/);
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();
    const samples = (await breeder.save('Sample list, CSV')).trim().split(/\r?\n/).slice(1);
    expect(samples.every((row) => /^DH-\d-\d+,.*,yes$/.test(row))).toBe(true);
    const lines = samples
      .map((row) => row.split(','))
      .flatMap(([id, parent]) => field.doubledHaploids(parent, [id], random));
    // The labels alone say whose doubled haploids they are.
    await breeder.visit('Get calls');
    await breeder.importFiles({ 'run 3.csv': calls(lines) });
    await breeder.visit('Overview');
    const line = await page.getByRole('alert').getByRole('link', { name: /^DH-/ }).first().innerText();
    expect(copiesOf(line)).toBe(2);
    const { leftCm, rightCm } = trueDrag(field, line, 'Elite', GENE);
    expect(Math.max(leftCm, rightCm)).toBeLessThanOrEqual(WINDOW_CM);
    await breeder.visit('Get calls', 'Checks');
    await expect(page.getByText(/^1 alarm among/)).toBeVisible();
  });
});
