import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { ONE_PLATE, PLATE_COUNTS, PLINK_MAP, PLINK_PED } from '../../../../core/formats/testing/one-plate.ts';
import { runCli } from '../testing/run-cli.ts';

const cwd = mkdtempSync(join(tmpdir(), 'crosswise-inspect-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const FILES = {
  'plate.gz': gzipSync(ONE_PLATE.vcf),
  'odd.csv': 'id,m1,m9\nP1,0,odd\nP2,1,1\n',
  'bc1.ped': PLINK_PED,
  'bc1.map': PLINK_MAP,
};
for (const [name, contents] of Object.entries(FILES)) writeFileSync(join(cwd, name), contents);
const run = (line) => runCli(line.split(' '), { cwd });

test('inspect gives the format and the counts as one object', () => {
  expect(JSON.parse(run('inspect plate.gz --json').stdout)).toMatchObject({ format: 'vcf', ...PLATE_COUNTS });
});

test('inspect refuses an unknown code until a flag explains it, and names the flag for a doubt', () => {
  const refused = run('inspect odd.csv --json');
  expect(refused).toMatchObject({ status: 1, stdout: '' });
  expect(refused.stderr).toContain('odd.csv, row 2, column 3, marker m9: "odd"');

  const { stdout, stderr } = run('inspect odd.csv --missing odd --map bc1.map');
  expect(stdout).toMatch(/Missing codes +"odd" \(1\)[^]*Not on the map +m9/);
  expect(stderr).toContain('Add --coding doses');
});

test("convert finds a PLINK file's map beside it, and never writes over what it reads", () => {
  expect(run('convert bc1.ped -o out.csv --map-output map.csv').status).toBe(0);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(ONE_PLATE.plain);
  expect(readFileSync(join(cwd, 'map.csv'), 'utf8')).toBe('marker,chromosome,cM\nm1,1,0\nm2,1,12.5\nm3,2,3\n');
  expect(run('convert bc1.ped -o ./bc1.map').status).toBe(1);
  expect(readFileSync(join(cwd, 'bc1.map'), 'utf8')).toBe(PLINK_MAP);
});
