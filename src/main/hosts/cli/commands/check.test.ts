import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backcrossFiles, OUTCROSS, SELF } from '../../../../core/checks/testing/faulty-files.ts';
import { temporaryFolder } from '../../../project/testing/temporary-project.ts';
import { importFiles, offered } from '../../../service/testing/small-files.ts';
import { temporaryService } from '../../../service/testing/temporary-service.ts';
import { runCli } from '../testing/run-cli.ts';
import { textsOfPdf } from '../../../features/export/testing/read-pdf.ts';

function folderWith(faulty) {
  const cwd = temporaryFolder();
  const { files, target } = backcrossFiles(faulty);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { cwd, target, run: (line) => runCli(line.split(' '), { cwd }) };
}

const CHECK = 'check --genotypes founders.csv --genotypes BC1.csv --map map.csv --pedigree pedigree.csv';

test('sound files raise no alarm, and need no goal', () => {
  const { stdout, status } = folderWith(false).run(`${CHECK} --fail-on-alarm`);
  expect(stdout).toContain('Checked 34 plants at 60 markers: no alarm');
  expect(status).toBe(0);
});

test('planted faults are listed with the likelier parents, and a name is no formula in the CSV', () => {
  const { run, target } = folderWith(true);
  const { stdout, status } = run(`${CHECK} --json --fail-on-alarm`);
  expect(JSON.parse(stdout).findings.filter(({ severity }) => severity === 'alarm')).toMatchObject([
    { kind: 'flipped-marker', markers: [target] },
    { kind: 'self', plants: [SELF], likelierParents: ['F1-1', 'F1-1'] },
    { kind: 'outcross', plants: [OUTCROSS], likelierParents: ['F1-1', 'Stray'] },
  ]);
  expect(status).toBe(3);
  const csv = run(`${CHECK} --csv`).stdout;
  expect(csv).toContain(`${SELF} looks like a self of F1-1`);
  expect(csv).not.toMatch(/(^|,)"?=/m);
});

test('a project’s findings are settled from the command line, and its report tells of it', async () => {
  const { run, cwd } = folderWith(true);
  const project = (command, rest = '') => run(`project ${command} trial.crosswise ${rest}`.trim());
  const service = temporaryService();
  await service.call('project.create', { path: join(cwd, 'trial.crosswise') });
  for (const names of [['founders.csv', 'map.csv', 'pedigree.csv'], ['BC1.csv']]) {
    await importFiles(
      service,
      names.map((name) => offered(name, readFileSync(join(cwd, name), 'utf8'))),
    );
  }
  await service.call('project.close');
  expect(project('check').stdout).toContain(`id: self:${SELF}\n    set-parents: Record as a self of F1-1\n`);
  expect(project('resolve', 'flip --kind flipped-marker').stderr).toMatch(/^Flipped m\d+ in BC1, .* as change \d+/);
  expect(project('resolve', `accept self:${SELF}`).status).toBe(0);
  expect(project('set-parents', `${OUTCROSS} --parent1 F1-1 --parent2 Stray`).status).toBe(0);
  expect(project('check', '--fail-on-alarm')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Accepted as they are (1)'),
  });
  project('report', 'report.html');
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toMatch(/^<!doctype html>.*>F1-1<[^]*?>Stray</s);
  project('report', 'report.pdf');
  expect((await textsOfPdf(readFileSync(join(cwd, 'report.pdf'))))[1]).toContain('F1-1 Stray 1');
  expect(project('report', 'report.html')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exists already'),
  });
});

const cases = { cwd: join(import.meta.dirname, '../../../../../resources/cases') };

test('a programme typed at the genes and then on a panel raises no alarm', () => {
  const stages = ['bc1', 'bc2', 'f2'].map(
    (each) => `--genotypes rice/${each}-kasp.csv --retest rice/${each}-panel.csv`,
  );
  const lists = ['map', 'targets', 'pedigree'].map((each) => `--${each} rice/${each}.csv`);
  const line = ['check --json --recipient Swarna --genotypes rice/founders.csv', ...stages, ...lists].join(' ');
  const { findings, plants } = JSON.parse(runCli(line.split(' '), cases).stdout);
  expect(findings.filter(({ severity }) => severity === 'alarm')).toEqual([]);
  expect(plants.filter(({ tested }) => tested === 152)).toHaveLength(4 + 27 + 13 + 8);
});

test('a poor second well of the recipient is told by its name, in the checks and above a ranking', () => {
  const line = 'check --json --recipient Elite --genotypes files/recipient-twice.csv --map base/map.csv';
  expect(JSON.parse(runCli(line.split(' '), cases).stdout).findings[0].id).toBe('duplicate:Elite:Elite_2');
  const { stderr } = runCli([...line.replace('check', 'rank').split(' '), '--targets', 'base/targets.csv'], cases);
  expect(stderr).toMatch(/warning: Elite_2 .* a second sample of that founder/);
});
