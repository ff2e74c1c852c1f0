import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const cwd = join(import.meta.dirname, '../../../../../resources/examples/han2017');
const paper =
  '--genotypes founders.csv --map map.csv --targets targets-7.csv --recipient Recipient --donor Donor'.split(' ');

test('simulate gives the paper’s 8.9 generations, and the same result on one thread as on all', () => {
  const args = ['simulate', ...paper, '--method', 'pcv', '--runs', '60', '--seed', '3', '--json'];
  const result = JSON.parse(runCli(args, { cwd }).stdout);
  expect(result).toMatchObject({ runs: 60, successes: 60 });
  expect(Math.abs(result.meanGenerations - 8.9)).toBeLessThan(0.3);
  const total = Object.entries<number>(result.generations).reduce(
    (sum, [generation, runs]) => sum + Number(generation) * runs,
    0,
  );
  expect(total / 60).toBeCloseTo(result.meanGenerations, 10);
  expect(JSON.parse(runCli([...args, '--threads', '1'], { cwd }).stdout)).toEqual(result);
});

test('when no run finishes there is no mean', () => {
  const { stdout } = runCli(['simulate', ...paper, '--runs', '3', '--max-generations', '3', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    successes: 0,
    meanGenerations: null,
    generations: {},
    failures: { 'out-of-time': 3 },
  });
});

test('plan finds that fixing two unlinked genes by selfing takes about 36 plants for 90%', () => {
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'calls.csv'), 'id,M1,M2\nP1,A|G,A|G\n');
  writeFileSync(join(folder, 'map.csv'), 'marker,chromosome,cM\nM1,1,0\nM2,2,0\n');
  writeFileSync(join(folder, 'targets.csv'), 'marker,allele\nM1,G\nM2,G\n');
  const args =
    'plan --genotypes calls.csv --map map.csv --targets targets.csv --from current --by 1 --max-generations 1 --runs 600 --json';
  const { cheapest } = JSON.parse(runCli(args.split(' '), { cwd: folder }).stdout);
  // 1 − (15/16)³⁶ = 0.902.
  expect(Math.abs(cheapest.forecast.effort.plants - 36)).toBeLessThanOrEqual(7);
  expect(cheapest.cost).toBeCloseTo(1000 + cheapest.forecast.effort.plants * (2 + 2 * 0.1), 6);
});
