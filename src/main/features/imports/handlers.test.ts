import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FILES, importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const batchesOf = async (service) => (await service.call('project.current')).batches;

test('a preview, a bad file and a cancelled import leave the project file as it was', async () => {
  const service = temporaryService();
  const { path } = await smallProject(service);
  const before = readFileSync(path);
  const good = offered('BC2.csv', 'id,m1,m2\nQ1,A/G,C/C\nQ2,A/A,C/C\nP1,A/G,C/C\n');

  const preview = await service.call('imports.preview', { files: [good] });
  expect(preview.batches).toMatchObject([{ name: 'BC2', retest: false, plants: 3, newPlants: 2, withParents: 0 }]);
  const cancel = new AbortController();
  const committing = service.call('imports.commit', { previewId: preview.previewId }, { signal: cancel.signal });
  cancel.abort();
  await expect(committing).rejects.toThrow('Cancelled');

  const bad = offered('plate 2.csv', 'id,m1,m2\nQ3,A/G,C/C\nQ4,A:G:T,C/C\n');
  const refused = await service.call('imports.preview', { files: [good, bad] });
  expect(refused.previewId).toBeNull();
  expect(refused.files.map(({ error }) => error)).toEqual([null, expect.stringMatching(/plate 2\.csv, row 3/)]);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('plates dropped together are one generation and one change, and a late plate can join them', async () => {
  const service = temporaryService();
  await smallProject(service);
  const plate = (number, ids) =>
    offered(`BC2 plate ${number}.csv`, `id,m1,m2\n${ids.map((id) => `${id},A/G,C/T\n`).join('')}`);
  const { changeId } = await importFiles(service, [plate(1, ['007', '1E5']), plate(2, ['7', '=1+1'])]);
  await importFiles(service, [plate(3, ['late'])], { batch: 'BC2' });
  expect((await batchesOf(service)).at(-1)).toEqual({ name: 'BC2', retest: false, plants: 5 });
  const { crosses } = await service.call('crosses.list', {});
  expect(new Set(crosses.map(({ parent1 }) => parent1))).toEqual(new Set(['007', '1E5', '7', '=1+1', 'late', 'Elite']));

  service.context.projects.current().undo(changeId);
  expect((await batchesOf(service)).at(-1)).toEqual({ name: 'BC2', retest: false, plants: 1 });
});

test('the same calls are noticed under another name and saved another way, and one preview is stored once', async () => {
  const service = temporaryService();
  await smallProject(service);
  const resaved = offered('copy.csv', FILES['BC1.csv'].replaceAll(',', ';').replaceAll('\n', '\r\n'));
  const { previewId, files } = await service.call('imports.preview', { files: [resaved] });
  expect(files[0].duplicateOf).toMatchObject({ name: 'BC1.csv' });
  await expect(service.call('imports.commit', { previewId })).rejects.toThrow('Its calls are those of BC1.csv');

  const twice = [1, 2].map(() => service.call('imports.commit', { previewId, again: true }));
  expect((await Promise.allSettled(twice)).map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  expect(await batchesOf(service)).toHaveLength(2);
});

test('calls of known plants are a retest, which changes the ranking and not the generation', async () => {
  const service = temporaryService();
  await smallProject(service);
  await importFiles(service, [offered('BC2.csv', 'id,m1,m2\nQ1,,C/C\nQ2,A/G,C/T\n')]);
  const selfOfQ1 = async () =>
    (await service.call('crosses.list', {})).crosses.find(
      ({ parent1, parent2 }) => parent1 === 'Q1' && parent2 === 'Q1',
    );
  expect((await selfOfQ1()).lossRisk).toBeGreaterThan(0.5);
  await service.call('crossingPlan.markPair', { parent1: 'Q1', parent2: 'Q1', mark: 'pinned' });
  const { retests } = await service.call('order.get', { stage: 'retest' });
  expect(retests[0]).toMatchObject({ plant: 'Q1', marker: 'm1' });

  const { batches, imports } = await importFiles(service, [offered('again.csv', 'id,m1\nQ1,A/G\n')]);
  expect(batches).toMatchObject([{ retest: true }]);
  expect((await selfOfQ1()).lossRisk).toBeCloseTo(0, 6);
  expect((await service.call('crosses.list', {})).plantIds.toSorted()).toEqual(['Elite', 'Q1', 'Q2']);

  await service.call('imports.remove', { id: imports[0].id });
  expect((await selfOfQ1()).lossRisk).toBeGreaterThan(0.5);
  expect((await service.call('backups.list')).backups).toMatchObject([{ reason: 'before-deletion' }]);
  await expect(importFiles(service, [offered('x.csv', 'id,m1\nX,A/G\n')], { retest: true })).rejects.toThrow(
    'none of these',
  );
});

test("a lab's missing code holds for the plates beside it, and is remembered for its next file", async () => {
  const service = temporaryService();
  await smallProject(service);
  const fileOf = (name, more) =>
    offered(`${name}.csv`, `id,m1,m2\n${name}1,A/G,dunno\n${name}2,A/A,C/T\n${name}3,A/G,C/C\n`, more);
  await expect(importFiles(service, [fileOf('Q')])).rejects.toThrow('dunno');
  await importFiles(service, [fileOf('U'), fileOf('Q', { choices: { missingCodes: ['dunno'] } })]);
  const { files } = await service.call('imports.preview', { files: [fileOf('R'), fileOf('S', { choices: {} })] });
  expect(files).toMatchObject([
    { remembered: true, error: null, choices: { missingCodes: ['dunno'] } },
    { remembered: false, error: expect.stringContaining('dunno') },
  ]);
});

test('files give the same ranking in whichever order they come, and the originals come back byte for byte', async () => {
  const service = temporaryService();
  await smallProject(service);
  const expected = await service.call('crosses.list', { method: 'pcv' });
  await service.call('project.create', { name: 'Backwards' });
  await importFiles(service, [offered('targets.csv', 'marker,source\nM1,donor\n')]);
  await importFiles(service, [offered('pedigree.csv')]);
  const { imports } = await importFiles(service, [offered('lab.csv', FILES['BC1.csv'].replaceAll('P', 'S'))], {
    batch: 'BC1',
  });
  await importFiles(service, [offered('names.csv', 'sample,plant\nS1,P1\nS2,P2\nS3,P3\n', { kind: 'sample-names' })]);
  await expect(service.call('crosses.list', {})).rejects.toThrow('no map');
  await importFiles(service, [offered('map.csv')]);
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Elite' });
  await service.call('project.setSettings', { errorRate: 0 });
  expect((await service.call('crosses.list', { method: 'pcv' })).crosses).toEqual(expected.crosses);

  const { bytes } = await service.call('imports.original', { id: imports[0].id });
  expect(Buffer.from(bytes).toString()).toBe(FILES['BC1.csv'].replaceAll('P', 'S'));
});

test("the project's map shows which way round a bare table lies", async () => {
  const service = temporaryService();
  await smallProject(service);
  const { batches } = await service.call('imports.preview', {
    files: [offered('BC2.csv', 'id,x,y\nm1,A/G,A/A\nm2,C/C,C/T\n')],
  });
  expect(batches).toMatchObject([{ plantIds: ['x', 'y'], unmappedMarkers: [] }]);
});

test('a file of targets replaces those of the goal unless they are to be added', async () => {
  const service = temporaryService();
  await smallProject(service);
  const markers = async () => (await service.call('goal.get')).targets.map(({ marker }) => marker);
  await importFiles(service, [offered('more.csv', 'marker,allele\nm2,T\n')], { addTargets: true });
  expect(await markers()).toEqual(['m1', 'm2']);
  const { warnings } = await importFiles(service, [offered('other.csv', 'marker,allele\nm9,T\n')]);
  expect(await markers()).toEqual(['m9']);
  expect(warnings).toEqual([expect.stringContaining('m9 is not on the map')]);
});

test('founders that a pedigree lists do not count as plants with known parents', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial' });
  const pedigree = offered('pedigree.csv', 'id,parent1,parent2\nElite,,\nDonor,,\nP1,Elite,Donor\n');
  const { batches } = await service.call('imports.preview', { files: [offered('BC1.csv'), pedigree] });
  expect(batches).toMatchObject([{ newPlants: 5, withParents: 1 }]);
});

test('a line that is imported as a parent is ranked with the generation, and does not replace it', async () => {
  const service = temporaryService();
  await smallProject(service);
  const before = (await service.call('crosses.list', {})).plantIds;
  await importFiles(service, [{ ...offered('new.csv', 'id,m1,m2\nNewElite,A/A,T/T\nP1,A/G,C/C\n'), asParents: true }]);
  expect((await service.call('crosses.list', {})).plantIds).toEqual([...before, 'NewElite']);
  expect((await service.call('goal.get')).keptParents).toEqual(['NewElite']);
  expect(await service.call('overview.generations')).toHaveLength(1);
});
