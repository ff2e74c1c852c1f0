import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
afterAll(() => rmSync(folder, { recursive: true }));
const lines = Array.from({ length: 24 }, (_, at) => ({
  id: `L${at}`,
  doses: [1, 2, 4].map((bit) => (at & bit ? 1 : -1)),
}));
for (const [name, rows] of Object.entries({
  'map.csv': ['marker,chromosome,recombination_to_next', 'm1,1,0.1', 'm2,1,0.2', 'm3,1,'],
  'two.csv': ['line,m1,m2,m3', 'Low,-1,-1,-1', 'High,1,1,1'],
  'letters.csv': ['line,m1,m2,m3', 'Low,A/A,A/A,A/A', 'High,G/G,G/G,G/G'],
  'effects.csv': ['"","Yield"', '"m1",0', '"m2",-2', '"m3",0.5'],
  'targets.csv': ['marker,source', 'm1,High'],
  'lines.csv': ['line,m1,m2,m3', ...lines.map(({ id, doses }) => [id, ...doses].join())],
  'trial.csv': [
    'line,Yield (t/ha)',
    ...lines.map(({ id, doses }, at) => `${id},${7 + doses[0] - doses[2] / 2 + ((at >> 3) - 1) / 100}`),
    'L99,7',
  ],
}))
  writeFileSync(join(folder, name), `${rows.join('\n')}\n`);
const run = (line) => runCli([...line.split(' '), '--json'], { cwd: folder });

test('a cross gains the figures of its lines that have the target', () => {
  const { stdout, stderr } = run(
    'rank --genotypes two.csv --map map.csv --targets targets.csv --donor Low --effects effects.csv --trait Yield=1 --method usefulness --no-selfing --progeny 4',
  );
  const [cross] = JSON.parse(stdout).crosses;
  // Two of the four lines have the target, and the larger of two normal draws is 1/√π.
  const usefulness = -1.36 + Math.sqrt(1.2004 / Math.PI);
  expect(cross).toMatchObject({
    carrying: expect.closeTo(0.5, 9),
    mean: expect.closeTo(-1.36, 9),
    sd: expect.closeTo(Math.sqrt(1.2004), 9),
    usefulness: expect.closeTo(usefulness, 5),
    score: cross.usefulness,
  });
  expect(stderr).toContain('count the allele that the genotype file codes higher');
});

test('effects that name no allele are refused where the calls are letters', () => {
  const { status, stderr } = run('rank --genotypes letters.csv --map map.csv --effects effects.csv --trait Yield=1');
  expect([status, stderr]).toEqual([1, expect.stringContaining('do not say which allele they count')]);
});

test('effects are fitted to the notes without a map, and a name that is no plant is reported with its row', () => {
  const { stdout, stderr } = run('effects --genotypes lines.csv --notes trial.csv');
  const near = (value) => expect.closeTo(value, 3);
  expect(JSON.parse(stdout).traits).toMatchObject([
    { trait: 'Yield', intercept: near(7), accuracy: near(1), effects: { m1: near(1), m2: near(0), m3: near(-0.5) } },
  ]);
  expect(stderr).toContain('L99 (row 26)');
});
