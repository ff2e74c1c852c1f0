import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const cwd = join(import.meta.dirname, '../../../../../resources/cases');
const RICE = '--genotypes rice/founders.csv --map rice/map.csv --targets rice/targets.csv --recipient Swarna';
const run = (line, ...more) => runCli([...line.split(' '), ...more], { cwd });
const json = (line, ...more) => JSON.parse(run(line, ...more, '--json').stdout);

test('a panel has the size asked for, the genes, and markers for each donor', () => {
  const { markers, coverage, gaps } = json(`panel ${RICE} --size 60 --pin snp01_001 --bar SNP01_002`);
  expect(new Set(markers).size).toBe(60);
  expect(markers).toEqual(expect.arrayContaining(['xa5', 'xa13', 'Xa21', 'SNP01_001']));
  expect(markers).not.toContain('SNP01_002');
  expect(coverage.map(({ pair }) => pair.join())).toEqual(['Swarna,IRBB5', 'Swarna,IRBB13', 'Swarna,IRBB21']);
  expect(Math.min(...gaps.map(({ startCm, endCm }) => endCm - startCm))).toBeGreaterThan(20);
});

test('where the targets name only alleles, the donor is the founder that has them', () => {
  const { pairs } = json(
    'panel --genotypes base/BC1.csv --map base/map.csv --targets base/targets.csv --recipient Elite',
  );
  expect(pairs).toEqual([['Elite', 'Wild']]);
});

test('a project keeps the panel that the same files give, and later flags add to its choices', () => {
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const project = join(folder, 'rice.crosswise');
  run('project create', project);
  run('project import', project, 'rice/founders.csv', 'rice/map.csv', 'rice/targets.csv');
  run('project goal', project, '--recipient', 'Swarna', '--window', '10');
  expect(run('project panel --size 40 --bar SNP01_002 --save', project).stderr).toContain('Saved the panel');
  expect(json('project panel', project).markers).toEqual(
    json(`panel ${RICE} --window 10 --size 40 --bar SNP01_002`).markers,
  );
  expect(json('project panel --pin SNP01_002', project).markers).toContain('SNP01_002');
}, 60_000);
