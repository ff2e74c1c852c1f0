import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SMALL_BACKCROSS } from '../../../../core/field/testing/small-backcross.ts';
import { temporaryFolder } from '../../../project/testing/temporary-project.ts';
import { planRequestOf } from '../plan-flags.ts';
import { runCli } from '../testing/run-cli.ts';

function crosses(...flags) {
  const cwd = temporaryFolder();
  for (const [name, text] of Object.entries(SMALL_BACKCROSS)) writeFileSync(join(cwd, name), text);
  const inputs = '--genotypes BC1.csv --map map.csv --targets targets.csv --pedigree pedigree.csv --recipient Elite';
  const result = runCli(['crosses', ...inputs.split(' '), ...flags], { cwd });
  return { ...result, lines: (name) => readFileSync(join(cwd, name), 'utf8').trimEnd().split('\n') };
}

test('the plan comes as JSON, with the files for the field and the lab', () => {
  const { stdout, stderr, status, lines } = crosses(
    ...['--crosses', '2', '--max-uses', '1', '--no-selfing', '--plants', '30', '--max-seeds', '20', '--json'],
    ...['--method', 'pcv', '--pin', 'Good, 2,Elite', '--female-only', 'best', '--dead', 'Bare', '--dead', 'Wild'],
    ...['--season', 'BC2', '--wish-list', 'wishes.csv', '--sample-list', 'samples.csv'],
  );
  expect(status).toBe(0);
  const plan = JSON.parse(stdout);
  expect(plan).toMatchObject({
    crosses: [
      { family: 'BC2-1', female: 'Best', male: 'Elite', seeds: 20, pinned: false },
      { family: 'BC2-2', female: 'Elite', male: 'Good, 2', seeds: 10, pinned: true },
    ],
    spare: { family: 'BC2-3', female: 'Elite', male: '=Fair' },
  });
  expect(plan.retests).toContainEqual(expect.objectContaining({ plant: 'Best', marker: 'm4', call: '' }));
  expect(lines('wishes.csv').slice(1, 2)).toEqual(['Best,Elite,Best,Elite,seeds,20,30']);
  expect(stderr).toMatch(/wishes.csv: BC2-2 is left out/);
  expect(lines('samples.csv')).toHaveLength(31);
}, 30_000);

test('a cross that is made already takes its plants and its parents’ uses, and is on the sample list', () => {
  const { stdout, lines } = crosses(
    ...['--crosses', '2', '--max-uses', '1', '--no-selfing', '--plants', '30', '--method', 'pcv', '--no-spare'],
    ...['--made', 'Bare,Best,12', '--sample-list', 'samples.csv', '--json'],
  );
  expect(JSON.parse(stdout).crosses).toMatchObject([{ female: 'Elite', male: 'Good, 2', seeds: 18 }]);
  expect(lines('samples.csv').at(-1)).toMatch(/^X-2-012,Bare,Best,/);
}, 30_000);

test('limits that conflict are named, and nothing is printed', () => {
  const { stdout, stderr, status } = crosses(
    '--pin',
    'Best,Best',
    '--no-selfing',
    '--crosses',
    '3',
    '--min-seeds',
    '40',
  );
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/120 plants, and the total is 100[^]*Best selfed is pinned, but selfing is off/);
}, 30_000);

test('a list is never written over an input', () => {
  const { stderr, status, lines } = crosses('--sample-list', './pedigree.csv');
  expect([status, lines('pedigree.csv')[0]]).toEqual([1, 'id,parent1,parent2']);
  expect(stderr).toContain('already reads or writes this file');
}, 30_000);

test.each([
  [{ pin: ['A,Z'] }, '--pin "A,Z" does not name two'],
  [{ bar: ['A,B,C'] }, 'more than one pair'],
  [{ dead: ['Z'] }, '--dead "Z" names no genotyped plant'],
  [{ maleOnly: ['A'], femaleOnly: ['a'] }, 'both male only and female only'],
])('the flags %j are refused', (flags, message) => {
  expect(() => planRequestOf(flags, ['A', 'A,B', 'B,C', 'C'], [])).toThrow(message);
});
