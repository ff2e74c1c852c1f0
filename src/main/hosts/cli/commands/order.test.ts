import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const rice = (name) => join(import.meta.dirname, '../../../../../resources/cases/rice', `${name}.csv`);
const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
const folder = mkdtempSync(join(tmpdir(), 'crosswise-order-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const upToBc1 = join(folder, 'pedigree.csv');
writeFileSync(
  upToBc1,
  rowsOf(rice('pedigree'))
    .filter(([id]) => !id.startsWith('BC2'))
    .join('\n'),
);
const GOAL = ['--map', rice('map'), '--targets', rice('targets'), '--recipient', 'Swarna', '--window', '10'];
const FOUNDERS = [...GOAL, '--genotypes', rice('founders'), '--pedigree', upToBc1];
const order = (...args) => JSON.parse(runCli(['order', '--json', ...args]).stdout);

test('seedlings without calls get their first order, with files for the lab', () => {
  const [samples, markerList] = ['samples.csv', 'markers.csv'].map((name) => join(folder, name));
  const files = ['--sample-list', samples, '--marker-list', markerList];
  const { plants, markers, reason, price } = order(...FOUNDERS, '--no-flanks-first', ...files);
  expect(plants).toEqual(
    rowsOf(rice('bc1-kasp'))
      .slice(1)
      .map(([id]) => id),
  );
  expect([markers, price]).toEqual([['xa5', 'xa13', 'Xa21'], 90]);
  expect(reason).toMatch(/all 300 seedlings/);
  expect(rowsOf(samples).slice(0, 2)).toEqual([
    ['id', 'plate', 'well', 'content'],
    ['BC1-001', '1', 'A01', 'plant'],
  ]);
  expect(rowsOf(markerList).map(([marker]) => marker)).toEqual(['marker', ...markers]);
});

test('after the genes, carriers of all three go for the markers of a panel', () => {
  const onPanel = rowsOf(rice('map'))
    .slice(1)
    .map(([marker]) => marker)
    .filter((_, at) => at % 2 === 0);
  const panel = join(folder, 'panel.csv');
  writeFileSync(panel, ['marker', ...onPanel].join('\n'));
  const { plants, markers } = order(...FOUNDERS, '--genotypes', rice('bc1-kasp'), '--panel', panel);
  const carriers = rowsOf(rice('bc1-kasp'))
    .filter((row) => !row.includes('A:A'))
    .map(([id]) => id);
  expect(carriers).toEqual(expect.arrayContaining(plants));
  expect(plants.length).toBeGreaterThanOrEqual(20);
  expect([...onPanel, 'xa5', 'xa13', 'Xa21']).toEqual(expect.arrayContaining(markers));
  expect(markers.length).toBeGreaterThan(50);
});

test('a file that lists no markers is refused as a panel', () => {
  const { status, stderr } = runCli(['order', ...FOUNDERS, '--panel', upToBc1]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/names no marker of the map/);
});

test('a lab that charges by the sample runs the whole panel at once, and the reason says so', () =>
  expect(order(...FOUNDERS, '--charge', 'sample').reason).toMatch(/^Test all \d+ seedlings on the whole panel/));

test('a gene’s marker that was barred from the panel is not ordered, and the order names what stands in for it', () => {
  const panel = join(folder, 'barred.csv');
  writeFileSync(panel, runCli(['panel', ...GOAL, '--genotypes', rice('founders'), '--bar', 'xa13', '--csv']).stdout);
  const { markers, details, reason } = order(...FOUNDERS, '--panel', panel);
  expect(markers.filter((marker) => /^xa/i.test(marker))).toEqual(['xa5', 'Xa21']);
  const linked = details.filter(({ role }) => role === 'linked').map(({ marker }) => marker);
  expect(reason).toContain(`${linked.join(' and ')} stand in for xa13`);
});
