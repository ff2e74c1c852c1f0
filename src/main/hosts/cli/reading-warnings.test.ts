import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from './testing/run-cli.ts';
import { temporaryFolder } from '../../project/testing/temporary-project.ts';

const cwd = fileURLToPath(new URL('../../../../resources/cases/', import.meta.url));
const run = (line) => runCli(line.split(' '), { cwd });

let plain;
function plainPcv() {
  const files = '--genotypes base/BC1.csv --map base/map.csv --targets base/targets.csv --pedigree base/pedigree.csv';
  plain ??= JSON.parse(run(`rank ${files} --recipient Elite --top 1 --json`).stdout).crosses[0].pcv;
  return expect.closeTo(plain, 6);
}

test('the flag that a doubt names settles it', () => {
  const [, flag] = /or (--code \S+) /.exec(run('inspect files/null-call.csv').stderr);
  const { stdout, stderr } = run(`inspect files/null-call.csv --json ${flag}`);
  expect([JSON.parse(stdout).missingCalls, stderr]).toEqual([0, '']);
});

test('stand-ins for every file rank as the plain ones do, and only the flag that did nothing is named', () => {
  const files =
    '--genotypes files/count-row.csv --map files/map-physical-mb.csv --targets files/targets-bare-mb.csv --pedigree files/es-pedigree.csv';
  const { stdout, stderr } = run(`rank ${files} --recipient Elite --cm-per-mb 4 --missing redo --top 1 --json`);
  expect(JSON.parse(stdout).crosses).toMatchObject([{ parent1: 'BC1-004', parent2: 'BC1-013', pcv: plainPcv() }]);
  expect(stderr.match(/\S+ \S+ had no effect/g)).toEqual(['--missing redo had no effect']);
});

test('an event among A/H/B calls ranks as the marker that it replaces', () => {
  const folder = temporaryFolder();
  const [header, , , ...plants] = readFileSync(join(cwd, 'files/abh-named-parents.csv'), 'utf8').trim().split(/\r?\n/);
  const rows = plants
    .map((row) => row.split(','))
    .map((cells) => cells.with(5, { A: 'Null', H: 'Hemi' }[cells[5]] ?? ''));
  writeFileSync(join(folder, 'BC1.csv'), `${[header, ...rows].join('\n')}\n`);
  writeFileSync(join(folder, 'targets.csv'), 'marker,allele\nsnpOS0005,Homo\nsnpOS0011,B\n');
  const line = [
    'rank',
    '--genotypes',
    'BC1.csv',
    '--targets',
    'targets.csv',
    '--map',
    join(cwd, 'base/map.csv'),
    '--recipient',
    'A',
    '--json',
  ];
  const [best] = JSON.parse(runCli(line, { cwd: folder }).stdout).crosses;
  expect(best).toMatchObject({ parent1: 'BC1-004', parent2: 'BC1-013', pcv: plainPcv() });
});

test('A/H/B calls whose parents have rows under their own names rank as the bases do', () => {
  const targets = join(temporaryFolder(), 'targets.csv');
  writeFileSync(targets, 'marker,source\nsnpOS0005,Wild\nsnpOS0011,Wild\n');
  const files = '--genotypes files/abh-named-parents.csv --map base/map.csv --pedigree base/pedigree.csv';
  const line = [...`rank ${files} --recipient Elite --json --targets`.split(' '), targets];
  const { stdout, stderr } = runCli(line, { cwd });
  expect(JSON.parse(stdout).crosses[0]).toMatchObject({
    parent1: 'BC1-004',
    parent2: 'BC1-013',
    pcv: plainPcv(),
  });
  expect(stderr).not.toMatch(/undefined|without a pedigree/);
});

test('a file that can be read in two ways is refused, with the flag for each', () => {
  const line =
    'rank --genotypes base/BC1.csv --map reading/map-two-sheets.xlsx --targets base/targets.csv --recipient Elite';
  const [asked, answered, mistyped] = ['', ' --sheet Final', ' --sheet Finl'].map((flag) => run(line + flag));
  expect([asked.stdout, answered.status, mistyped.stdout]).toEqual(['', 0, '']);
  expect(asked.stderr).toContain('Add --sheet Final, which is likelier, or --sheet Draft.');
});
