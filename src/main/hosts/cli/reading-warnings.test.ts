import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from './testing/run-cli.ts';

const cwd = fileURLToPath(new URL('../../../../resources/cases/', import.meta.url));
const run = (line) => runCli(line.split(' '), { cwd });

test('the flag that a doubt names settles it', () => {
  const [, flag] = /use (--code \S+);/.exec(run('inspect files/null-call.csv').stderr);
  const { stdout, stderr } = run(`inspect files/null-call.csv --json ${flag}`);
  expect([JSON.parse(stdout).missingCalls, stderr]).toEqual([0, '']);
});

test('stand-ins for every file rank as the plain ones do, and only the flag that did nothing is named', () => {
  const files =
    '--genotypes files/count-row.csv --map files/map-physical-mb.csv --targets files/targets-bare-mb.csv --pedigree files/es-pedigree.csv';
  const { stdout, stderr } = run(`rank ${files} --recipient Elite --cm-per-mb 4 --missing redo --top 1 --json`);
  expect(JSON.parse(stdout).crosses).toMatchObject([
    { parent1: 'BC1-004', parent2: 'BC1-013', pcv: expect.closeTo(6.331e-4, 6) },
  ]);
  expect(stderr.match(/\S+ \S+ had no effect/g)).toEqual(['--missing redo had no effect']);
});
