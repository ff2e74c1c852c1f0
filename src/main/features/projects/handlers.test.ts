import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { EXAMPLE_IDS } from '../../../core/simulation/examples/examples.ts';
import { importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { decisionsInHistory } from '../../service/testing/decisions.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('a ranking is as worked out by hand, and is all there again after closing', async () => {
  const service = temporaryService();
  const { path } = await smallProject(service);
  const ranking = await service.call('crosses.list', {});
  // P1 has one ideal haplotype and differs from the ideal only at the target, so half of all gametes of its progeny
  // are ideal after a self, and a quarter after a backcross.
  const pcvOf = (a, b) => ranking.crosses.find(({ parent1, parent2 }) => parent1 === a && parent2 === b).pcv;
  expect(ranking.crosses[0]).toMatchObject({ parent1: 'P1', parent2: 'P1' });
  expect(pcvOf('P1', 'P1')).toBeCloseTo(0.5, 6);
  expect(pcvOf('Elite', 'P1')).toBeCloseTo(0.25, 6);
  const { season, revision } = await service.call('crossingPlan.propose');
  await service.call('crossingPlan.accept', { season, revision });
  const decisions = () => decisionsInHistory((name, input) => service.call(name, input));
  const [decision] = await decisions();

  await service.call('project.close');
  expect(await service.call('project.current')).toBeNull();
  expect(await service.call('project.recent')).toMatchObject([{ path, name: 'Trial', missing: false }]);
  expect(await service.call('project.open', { path })).toMatchObject({
    plants: 5,
    markers: 2,
    hasMap: true,
    targets: 1,
  });
  expect(await service.call('crosses.list', {})).toEqual(ranking);

  await service.call('goal.set', { ...(await service.call('goal.get')), background: 'none' });
  expect(await decisions()).toEqual([decision]);
  expect(ranking.crosses).toMatchObject(decision.crosses);
  expect(decision).toMatchObject({ provenance: { goal: { background: 'all' } } });
});

test('an unfinished project says what it lacks, and a wrong goal or name changes nothing', async () => {
  const service = temporaryService();
  await expect(service.call('goal.get')).rejects.toThrow('No project is open');
  await expect(service.call('project.create', { name: '../Trial' })).rejects.toThrow('cannot hold /');
  await service.call('project.create', { name: 'Trial' });
  await expect(service.call('project.create', { name: 'Trial' })).rejects.toThrow('already exists');
  await expect(service.call('crosses.list', {})).rejects.toThrow('no plants yet');
  await importFiles(service, [offered('BC1.csv'), offered('map.csv')]);
  await expect(service.call('crosses.list', {})).rejects.toThrow('no targets yet');

  const goal = await service.call('goal.get');
  const target = { kind: 'allele', name: 'Rust', marker: 'm1', allele: 'G' };
  await expect(service.call('goal.set', { ...goal, recipient: 'elit' })).rejects.toThrow('such as Elite');
  await expect(service.call('goal.set', { ...goal, targets: [{ ...target, marker: 'm9' }] })).rejects.toThrow(
    'not on the map',
  );
  await expect(service.call('goal.set', { ...goal, targets: [target, target] })).rejects.toThrow('Another target');
  expect(await service.call('goal.set', goal)).toEqual({ changeId: null });
  await service.call('goal.set', { ...goal, recipient: 'Elite', targets: [target] });
  expect(
    service.context.projects
      .current()
      .history()
      .map(({ summary }) => summary),
  ).toEqual(['Set the recipient to Elite; added the target Rust', 'Imported BC1.csv and map.csv (BC1, 5 plants)']);
  expect(await service.call('goal.alleles', { marker: 'm1' })).toEqual({
    alleles: [
      { allele: 'A', copies: 6 },
      { allele: 'G', copies: 4 },
    ],
    calls: [{ plant: 'Elite', call: 'A/A' }],
  });
});

test('each example opens labelled as simulated and ranks, and a second copy does not replace the first', async () => {
  const service = temporaryService();
  const examples = await service.call('project.examples');
  expect(examples).toHaveLength(EXAMPLE_IDS.length);
  for (const { id, name } of examples) {
    expect(await service.call('project.openExample', { id })).toMatchObject({ name, simulated: true });
    expect((await service.call('crosses.list', { top: 1 })).crosses[0].log10Pcv).toBeLessThan(0);
  }
  expect((await service.call('project.openExample', { id: examples[1].id })).name).toBe(`${examples[1].name} 2`);
});

test('a damaged project is recovered from its latest sound backup, and is itself left alone', async () => {
  const service = temporaryService();
  const { path } = await smallProject(service);
  await service.call('backups.create');
  await service.call('project.describe', { description: 'Later' });
  const latest = await service.call('backups.create');
  await service.call('project.close');
  const damaged = readFileSync(path).subarray(0, 10_000);
  for (const file of [path, latest.path]) writeFileSync(file, damaged);

  await expect(service.call('project.open', { path })).rejects.toThrow('damaged');
  const recovered = await service.call('backups.recover', { path });
  expect(recovered).toMatchObject({
    path: join(dirname(path), 'Trial (recovered).crosswise'),
    plants: 5,
    description: '',
  });
  expect(readFileSync(path).equals(damaged)).toBe(true);
});

test.skipIf(process.platform === 'win32')('work can still be saved as a copy after its file has vanished', async () => {
  const service = temporaryService();
  const { path } = await smallProject(service);
  rmSync(path);
  await expect(service.call('project.describe', { description: 'Lost' })).rejects.toThrow('deleted while it was open');
  const copy = await service.call('project.saveCopy', { path: join(dirname(path), 'Rescued') });
  expect(await service.call('project.open', copy)).toMatchObject({ name: 'Rescued', plants: 5 });
});

test('the exported files give the same ranking in a new project', async () => {
  const service = temporaryService();
  await service.call('project.openExample', { id: 'backcross' });
  const expected = await service.call('crosses.list', { top: 5 });
  const files = unzipSync((await service.call('project.exportAll')).bytes);
  const [{ value: goal }] = JSON.parse(Buffer.from(files['records/goal.json']));

  await service.call('project.create', { name: 'Again' });
  for (const name of Object.keys(files).filter((each) => /^(calls\/|map|pedigree|targets)/.test(each))) {
    await importFiles(service, [{ name: basename(name), bytes: files[name] }]);
  }
  await service.call('goal.set', { ...goal, targets: (await service.call('goal.get')).targets });
  expect((await service.call('crosses.list', { top: 5 })).crosses).toEqual(expected.crosses);
});

test('exported calls keep the markers that are not on the map, and need no map', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial' });
  const exported = (format) => service.call('project.exportGenotypes', { format });
  const lines = async () =>
    Buffer.from((await exported('csv')).bytes)
      .toString()
      .trim()
      .split(/\r?\n/);
  await importFiles(service, [offered('BC1.csv', 'id,m3,m1,m2\nP1,A/T,A/G,C/C\nP2,T/T,G/G,C/T\n')]);
  expect(await lines()).toEqual(['id,m3,m1,m2', 'P1,A/T,A/G,C/C', 'P2,T/T,G/G,C/T']);
  await importFiles(service, [offered('map.csv')]);
  expect(await lines()).toEqual(['id,m1,m2,m3', 'P1,A/G,C/C,A/T', 'P2,G/G,C/T,T/T']);
});
