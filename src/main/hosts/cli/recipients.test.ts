import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulateConversion } from '../../../core/simulation/examples/conversion.ts';
import { seededRandom } from '../../../core/genome/random.ts';
import { conversionFiles, inputFlags } from '../../features/recipients/testing/conversion-files.ts';
import { temporaryFolder } from '../../project/testing/temporary-project.ts';
import { runCli } from './testing/run-cli.ts';
import { numberedIds } from '../../../core/simulation/field.ts';

const simulated = simulateConversion(
  { backcrosses: { Ash: 2, Elm: 1 }, familySize: 24, markers: 100 },
  seededRandom(5),
);

function runnerOf(files) {
  const cwd = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return (line) => runCli([...line.split(' '), ...inputFlags(files), '--window', '10', '--json'], { cwd });
}

const run = (line) => runnerOf(conversionFiles(simulated))(line);

test('each family is ranked as in a project of its own, and --top counts for each', () => {
  const { crosses } = JSON.parse(run('rank --recipients ash Elm --top 4').stdout);
  const alone = ['Ash', 'Elm'].flatMap(
    (line) => JSON.parse(runnerOf(conversionFiles(simulated, line))(`rank --recipient ${line} --top 4`).stdout).crosses,
  );
  expect(crosses.map(({ recipient }) => recipient)).toEqual([...Array(4).fill('Ash'), ...Array(4).fill('Elm')]);
  expect(crosses).toEqual(alone);
});

test('a repeated --recipient means the last, and both it and the family left over are warned of', () => {
  const { stdout, stderr } = run('rank --recipient Ash --recipient Elm --top 1');
  expect(JSON.parse(stdout).crosses[0].recipient).toBe('Elm');
  expect(stderr).toContain('so Elm takes the place of Ash. For several, use --recipients.');
  expect(stderr).toContain('49 plants belong to the family of Ash, which is not a recipient');
});

test('a misspelt recipient is refused, not left out', () => {
  expect(run('rank --recipients Ash Elk')).toMatchObject({ status: 1, stderr: expect.stringContaining('Elk') });
});

test('sound families on shared plates raise no alarm, and each plant is listed once', () => {
  const { findings, plants } = JSON.parse(run('check --recipients Ash Elm').stdout);
  expect(findings.filter(({ severity }) => severity === 'alarm')).toEqual([]);
  expect(plants).toHaveLength(3 + 2 + 3 * 24);
});

test('--plants counts for all together, and every cross names its recipient and has a family of its own', () => {
  const { crosses, spares, shares } = JSON.parse(run('crosses --recipients Ash Elm --plants 90').stdout);
  const seedsOf = (line) => crosses.reduce((sum, { recipient, seeds }) => sum + (recipient === line ? seeds : 0), 0);
  expect(shares).toEqual(['Ash', 'Elm'].map((recipient) => ({ recipient, plants: seedsOf(recipient) })));
  expect(seedsOf('Ash') + seedsOf('Elm')).toBe(90);
  expect(spares.map(({ recipient }) => recipient)).toEqual(['Ash', 'Elm']);
  expect(new Set([...crosses, ...spares].map(({ family }) => family)).size).toBe(crosses.length + 2);
});

test('one order holds the seedlings of every line, within the budget, and one panel serves every line', () => {
  const files = conversionFiles(simulated);
  const seedlings = ['Ash', 'Elm'].flatMap((line) => numberedIds(`${line}-next`, 30).map((id) => [id, line]));
  const [ash, elm] = JSON.parse(run('rank --recipients Ash Elm --top 1').stdout).crosses;
  const parents = { Ash: ash.parent1, Elm: elm.parent1 };
  const rows = seedlings.map(([id, line]) => `${id},${line},${parents[line]}\n`).join('');
  const pedigree = [
    'id,parent1,parent2\n',
    ...simulated.programme.pedigree.map((each) => `${each.id},${each.parent1},${each.parent2}\n`),
    rows,
  ];
  const withSeedlings = runnerOf({ ...files, 'pedigree.csv': pedigree.join('') });

  const order = JSON.parse(withSeedlings('order --recipients Ash Elm').stdout);
  expect(order.plants).toEqual(seedlings.map(([id]) => id));
  expect(order.markers).toEqual(expect.arrayContaining(['Event', 'Rust']));
  const cheaper = JSON.parse(withSeedlings(`order --recipients Ash Elm --budget ${order.price / 2}`).stdout);
  expect(cheaper.price).toBeLessThanOrEqual(order.price / 2);
  expect(new Set(cheaper.plants.map((id) => id.slice(0, 3)))).toEqual(new Set(['Ash', 'Elm']));

  const { field } = simulated;
  const { markers } = JSON.parse(run('panel --recipients Ash Elm --size 40').stdout);
  for (const line of ['Ash', 'Elm']) {
    const telling = field.markers.filter(
      ({ marker }, at) => markers.includes(marker) && field.allelesOf(line)[0][at] !== field.allelesOf('Donor')[0][at],
    );
    expect(new Set(telling.map(({ chromosome }) => chromosome)).size).toBe(10);
  }
});
