import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../project/testing/temporary-project.ts';
import { FILES, smallProject } from '../../../service/testing/small-files.ts';
import { temporaryService } from '../../../service/testing/temporary-service.ts';
import { runCli } from '../testing/run-cli.ts';

test('a project made on the command line ranks exactly as `rank` does on its files, and exports them', () => {
  const cwd = temporaryFolder();
  const files = { ...FILES, 'BC2.csv': 'id,m1,m2\nQ1,,C/C\nQ2,A/G,C/T\nQ3,A/G,\n' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const run = (line) => {
    const { stdout, stderr, status } = runCli(line.split(' '), { cwd });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  run('project create T');
  run('project import T.crosswise BC1.csv map.csv pedigree.csv targets.csv');
  expect(JSON.parse(run('project import T BC2.csv --json'))).toEqual({
    changeId: 2,
    imports: [
      { id: '5', file: 'BC2.csv', kind: 'genotypes', generation: 'BC2', retest: false, summary: expect.any(String) },
    ],
  });
  expect(runCli(['project', 'import', 'T', 'BC2.csv'], { cwd }).stderr).toMatch(/^error: BC2.csv: .* add --again.\n$/);
  run('project goal T.crosswise --recipient elite');

  const inputs = '--genotypes BC1.csv --genotypes BC2.csv --map map.csv --pedigree pedigree.csv --targets targets.csv';
  const expected = JSON.parse(run(`rank ${inputs} --recipient Elite --no-selfing --json`));
  const { crosses, retests } = JSON.parse(run('project rank T.crosswise --no-selfing --json --save Spring'));
  expect(crosses).toHaveLength(6);
  expect({ crosses, retests }).toEqual({ crosses: expected.crosses, retests: expected.retests });

  run('project export T calls.dat');
  expect(readFileSync(join(cwd, 'calls.map'), 'utf8')).toMatch(/^# fjFile = MAP\n(m\d\t\w+\t[\d.]+\n)+$/);
  writeFileSync(join(cwd, 'plink.map'), 'mine');
  expect(runCli(['project', 'export', 'T', 'plink.dat'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('plink.map exists already'),
  });
  expect(readFileSync(join(cwd, 'plink.map'), 'utf8')).toBe('mine');

  run('project export T.crosswise out');
  expect(readFileSync(join(cwd, 'out/flapjack.map'))).toEqual(readFileSync(join(cwd, 'calls.map')));
  expect(readFileSync(join(cwd, 'out/originals/05 BC2.csv'), 'utf8')).toBe(files['BC2.csv']);
  expect(readdirSync(join(cwd, 'out/decisions'))).toEqual(['01 Spring.csv']);
  expect(runCli(['project', 'export', 'T.crosswise', 'out'], { cwd }).stderr).toContain('exists already');
  run('project export T BC2.vcf --generation BC2');
  expect(readFileSync(join(cwd, 'BC2.vcf'), 'utf8')).toMatch(/^##fileformat=VCF[^]*\tQ1\tQ2\tQ3\n/);
  expect(runCli(['project', 'export', 'T', 'all.xlsx'], { cwd }).stderr).toContain('Name a folder');
});

test('while the window has a project open, a command can rank it but not change it', async () => {
  const { path } = await smallProject(temporaryService());
  expect(runCli(['project', 'rank', path, '--csv', '--top', '1']).stdout).toMatch(/^parent1.*\nP1,P1,/);
  expect(runCli(['project', 'undo', path, '1'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already open'),
  });
});

test('naming A as the recipient of an AA/AB/BB file makes founders of A and B, in a project as in `rank`', () => {
  const cwd = temporaryFolder();
  const files = {
    'BC1.csv': 'id,m1,m2\nP1,AB,AA\nP2,AB,AB\nP3,AA,AB\n',
    'map.csv': FILES['map.csv'],
    'targets.csv': 'marker,source\nm1,B\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const run = (line) => {
    const { stdout, stderr, status } = runCli(line.split(' '), { cwd });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  run('project create T');
  run('project import T BC1.csv map.csv targets.csv');
  run('project goal T --recipient A');
  const plain = JSON.parse(run('rank --genotypes BC1.csv --map map.csv --targets targets.csv --recipient A --json'));
  expect(plain.crosses[0]).toMatchObject({ parent1: 'P1', parent2: 'P1' });
  expect(JSON.parse(run('project rank T --json')).crosses).toEqual(plain.crosses);
});
