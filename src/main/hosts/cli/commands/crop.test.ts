import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../project/testing/temporary-project.ts';
import { FILES } from '../../../service/testing/small-files.ts';
import { runCli } from '../testing/run-cli.ts';

function run(line, files = {}) {
  const cwd = temporaryFolder();
  for (const [name, text] of Object.entries<string>({ ...FILES, ...files })) writeFileSync(join(cwd, name), text);
  const inputs = '--genotypes BC1.csv --map map.csv --targets targets.csv --pedigree pedigree.csv --recipient Elite';
  const result = runCli(`${line} ${inputs} --json`.split(' '), { cwd });
  return { ...result, json: () => JSON.parse(result.stdout), read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('a cross has its pollinations and its generation, which its labels begin with', () => {
  const { crosses } = run('crosses --crop soybean --pollinations 10 --no-selfing --crosses 1 --pin P2,Elite').json();
  expect(crosses).toMatchObject([{ family: 'BC2F1-1', generation: 'BC2F1', pollinations: 10, seeds: 15 }]);
});

test('single-seed descent reaches the sample list as selfings', () => {
  const { json, read } = run('crosses --fixing ssd --crosses 1 --sample-list samples.csv');
  expect(json().crosses).toMatchObject([{ female: 'P1', generation: 'BC1F4', pollinations: 0, selfings: 2 }]);
  expect(read('samples.csv')).toMatch(/selfings\r?\nBC1F4-1-001,P1,P1,.*,2/);
});

test('a plan has dates', () => {
  const line =
    'plan --crop wheat --generations-per-year 3 --start 2030-01-01 --method recommended --runs 20 --threads 1';
  expect(run(line).json().plans[0].finishDate).toEqual({ median: '2030-05-01', p90: '2030-05-01' });
});

test('a map in Mb is read at the crop’s usual rate, and says so', () => {
  const { stderr, status } = run('plants --crop rice', { 'map.csv': 'marker,chromosome,Mb\nm1,1,2\nm2,1,4\n' });
  expect([status, stderr]).toEqual([0, expect.stringContaining('4.42 cM per Mb')]);
});

test('doubled haploids with a carried target are refused', () => {
  expect(run('plan --doubled-haploids --finish carried --threads 1').stderr).toMatch(/doubled haploids.*carried/);
});
