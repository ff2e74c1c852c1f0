import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const CASES = join(import.meta.dirname, '../../../../../resources/cases');
const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(name, line, ...more) {
  const { stdout, stderr } = runCli([...line.split(' '), ...more, '--json'], { cwd: join(CASES, name) });
  return { ...JSON.parse(stdout), stderr };
}
function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const rowOf = (crosses) => crosses.map(({ female, male, seeds }) => `${female} × ${male}: ${seeds}`).sort();
const parentsOf = (crosses) => [...new Set(crosses.flatMap(({ female, male }) => [female, male]))].sort();

const THREE_DONORS = '--genotypes f.csv --map map.csv --targets t.csv --recipient Elite';

test('three donors: the first crosses carry every gene and the recipient forward, and are the scheme’s first row', () => {
  const { crosses, warnings, retests, route } = run('three-donors', `crosses ${THREE_DONORS}`);
  // The policy may join the F1s or backcross them, so the words leave that to the scheme.
  expect(route).toMatch(/crossed with each other, or backcrossed first.*the scheme shows/);
  expect(route).not.toContain('Next season');
  expect([parentsOf(crosses), warnings, retests]).toEqual([['D1', 'D2', 'D3', 'Elite'], [], []]);
  const svg = join(folder, 'scheme.svg');
  const { plans } = run('three-donors', `plan ${THREE_DONORS} --runs 10 --threads 1 --scheme`, svg);
  expect(rowOf(plans[0].scheme.generations[0].crosses)).toEqual(rowOf(crosses));
  expect(plans.map(({ scheme }) => scheme.generations.at(-1).crosses[0].select[0].fixed)).toEqual(
    Array(3).fill(['g1', 'g2', 'g3']),
  );
  expect(readFileSync(svg, 'utf8')).toContain(`${crosses[0].female} × ${crosses[0].male}`);
});

test('F1s that were never genotyped are parents', () => {
  const pedigree = written('f1s.csv', 'id,parent1,parent2\nFa,Elite,D2\nFb,D1,D3\n');
  const { crosses, warnings } = run('three-donors', `crosses ${THREE_DONORS} --pedigree`, pedigree);
  // Three genes and two background loci, all unlinked, are each on one of the four haplotypes.
  expect([crosses, warnings]).toMatchObject([
    [{ parent1: 'Fa', parent2: 'Fb', seeds: 100, pcv: expect.closeTo(4 ** -5, 9) }],
    [],
  ]);
});

test('three introgression lines are combined over two generations, with no retest of a gene that a line lacks', () => {
  const { crosses, route, retests, stderr } = run(
    'pyramid-sparse',
    'crosses --genotypes lines.csv --targets targets.csv --recipient A',
  );
  expect(parentsOf(crosses.filter(({ backsUp }) => !backsUp))).toEqual(['IL-clean1', 'IL-clean2', 'IL-clean3']);
  expect(route).toContain('into one plant in 2 generations');
  expect(retests.filter(({ target, call }) => target !== null && call === 'A/A')).toEqual([]);
  expect(stderr).not.toContain('Retest the parents');
});

test('eleven elite lines, no two of which have all 15 genes, get a scheme over several crosses', () => {
  const essential = readFileSync(join(CASES, 'elite-lines/targets.csv'), 'utf8').replaceAll(
    'nice to have',
    'essential',
  );
  const inputs = ['--genotypes lines11.csv --map map.csv --targets', written('targets.csv', essential)];
  const { crosses, retests } = run('elite-lines', `crosses ${inputs[0]}`, inputs[1]);
  expect([crosses.length, new Set(crosses.flatMap(({ carries }) => carries)).size, retests]).toEqual([2, 15, []]);
  const { cheapest } = run('elite-lines', `plan --by 5 --runs 20 --threads 1 ${inputs[0]}`, inputs[1]);
  expect(rowOf(cheapest.scheme.generations[0].crosses)).toEqual(rowOf(crosses));
  expect(cheapest.scheme.generations.at(-1).crosses[0].select[0].fixed).toHaveLength(15);
});

test('simulate needs no recipient, and counts the first family of parents that segregate', () => {
  const calls = written('two.csv', 'id,g1,g2,g3,b1,b2\nP,A/G,A/A,G/G,A/A,A/A\nQ,A/A,A/G,G/G,A/A,A/A\n');
  const targets = written('two-targets.csv', 'marker,allele\ng1,G\ng2,G\n');
  const result = run(
    'three-donors',
    'simulate --map map.csv --runs 10 --progeny 300 --threads 1',
    '--genotypes',
    calls,
    '--targets',
    targets,
  );
  expect(result).toMatchObject({ successes: 10, meanGenerations: 2, effort: { plants: 600 } });
});

test('the plan says that the goal is met once an F2 has the essential genes fixed, and asks for no donors', () => {
  const inputs = '--genotypes lines.csv --map map.csv --targets targets.csv';
  const ofLines = run('elite-lines', `crosses ${inputs}`);
  expect(ofLines.warnings).toEqual([]);
  expect(ofLines.stderr).not.toContain('donors');

  const withF2s = `${inputs} --genotypes f2.csv --pedigree pedigree.csv`;
  const { crosses, warnings, stderr } = run('elite-lines', `crosses ${withF2s}`);
  const { plants, stop } = run('elite-lines', `plants ${withF2s}`);
  expect([stop, run('elite-lines', `plants ${inputs}`).stop]).toEqual([true, false]);
  expect(warnings[0]).toMatch(/^The goal is met/);
  expect(warnings[0].match(/F2-\d+/g)).toEqual([plants[0].id]);
  expect(stderr).toContain(warnings[0]);
  expect(crosses).toHaveLength(3);
}, 30_000);
