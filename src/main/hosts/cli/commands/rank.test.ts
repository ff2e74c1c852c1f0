import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const cwd = mkdtempSync(join(tmpdir(), 'crosswise-rank-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const lines = (...rows) => `${rows.join('\n')}\n`;
const FILES = {
  // The paper's Example 0.2, with G as the desirable allele.
  'example.csv': lines('id,m1,m2,m3,m4,m5,m6', 'P1,G|G,G|A,G|G,A|G,G|G,A|A', '"=P2, b",A|G,G|G,G|A,A|G,G|A,G|G'),
  'fractions.csv': lines(
    'marker,chromosome,recombination_to_next',
    ...[0.2, 0.35, 0.3, 0.4, 0.25, 0.5].map((r, at) => `m${at + 1},1,${r}`),
  ),
  'all.csv': lines('marker,allele', ...[1, 2, 3, 4, 5, 6].map((at) => `m${at},G`)),
  'founders.csv': lines('id,m1,m2,m3', 'R,A/A,A/A,A/A', 'D,G/G,G/G,G/G'),
  'bc1.csv': lines('id,m1,m2,m3', 'X,A/A,A/G,A/A', 'Y,A/G,A/G,A/A'),
  'lost.csv': lines('id,m1,m2,m3', 'X,A/A,A/A,A/G', 'Y,A/G,A/A,A/A'),
  'retest.csv': lines('id,m2', 'X,A/G'),
  'map.csv': lines('marker,chromosome,cM', 'm1,1,0', 'm2,1,5', 'm3,1,10'),
  'gene.csv': lines('marker,source', 'm2,D'),
  'pedigree.csv': lines('id,parent1,parent2', 'F1,R,D', 'X,F1,R', 'Y,F1,R'),
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);

const rank = (flags) => runCli(['rank', ...flags.split(' ')], { cwd });
const EXAMPLE = '--genotypes example.csv --map fractions.csv --targets all.csv --no-selfing';
const backcross = (file) =>
  `--genotypes founders.csv --genotypes ${file} --map map.csv --targets gene.csv --recipient R --pedigree pedigree.csv`;

test.each(['--method water-pipe', '--solver milp'])('%s scores the water pipe, with exact PCV beside it', (flags) => {
  const { crosses } = JSON.parse(rank(`${EXAMPLE} ${flags} --json`).stdout);
  expect(crosses).toMatchObject([{ parent1: 'P1', parent2: '=P2, b', lossRisk: 0 }]);
  expect(crosses[0].score).toBeCloseTo(0.048084165, 9);
  expect(crosses[0].pcv).toBeCloseTo(0.0482067018, 9);
  expect(crosses[0].log10Pcv).toBeCloseTo(Math.log10(0.0482067018), 8);
});

test('CSV has a row for each cross', () => {
  const [header, row, ...rest] = rank(`${EXAMPLE} --method gebv --csv`).stdout.trim().split(/\r?\n/);
  expect(header).toBe('parent1,parent2,score,pcv,log10Pcv,lossRisk,lossLocus');
  expect(row).toMatch(/^P1,".*P2, b",16,0\.048206/);
  expect(rest).toEqual([]);
});

test('a doubtful carrier is passed over until a retest confirms it', () => {
  const before = JSON.parse(rank(`${backcross('bc1.csv')} --retests-for 6 --json`).stdout);
  expect(before.pairs).toBe(6);
  expect(before.crosses[0]).toMatchObject({ parent1: 'X', parent2: 'Y' });
  expect(before.retests[0]).toMatchObject({ plant: 'X', marker: 'm2' });
  const riskOfSelf = ({ crosses }) =>
    crosses.find(({ parent1, parent2 }) => parent1 === 'X' && parent2 === 'X').lossRisk;
  const after = JSON.parse(rank(`${backcross('bc1.csv')} --retest retest.csv --json`).stdout);
  // One wrong call (0.0025) against a double crossover (0.0476² / 0.9524²) is an even chance, and two are not.
  expect(riskOfSelf(before)).toBeCloseTo(0.5, 1);
  expect(riskOfSelf(after)).toBeLessThan(0.003);
});

test('a lost target is explained, with no table of zeros', () => {
  const { stdout, stderr, status } = rank(`${backcross('lost.csv')} --error-rate 0`);
  expect([stdout, status]).toEqual(['', 1]);
  expect(stderr).toContain('No candidate carries what is wanted at target m2');
});
