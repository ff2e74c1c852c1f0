import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { FILES, importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { ALL_KINDS } from '../../project/all-kinds.ts';
import { unpackPlants } from '../../../shared/genotypes/packed-plants.ts';

const plate = (name, rows, more) => offered(name, `id,m1,m2\n${rows.join('\n')}\n`, more);
const MENDED = FILES['BC1.csv'].replace('P2,A/G', 'P2,A/A');
const BC2 = plate('BC2.csv', ['Q1,A/G,C/C', 'Q2,A/A,C/T']);
const CROSS = { female: 'P1', male: 'Elite', doubledHaploid: false, plants: 9 };

async function start() {
  const service = temporaryService();
  await smallProject(service);
  const call = (name, input) => service.call(name, input);
  const plants = async () => unpackPlants(await call('population.plants', {})).plants;
  return {
    service,
    call,
    plants,
    add: (files, choices) => importFiles(service, files, choices),
    idOf: async (name) => (await call('imports.list')).find((each) => each.name === name).id,
    batches: async () => (await call('project.current')).batches.map(({ name }) => name),
    carriers: async () =>
      (await plants()).flatMap(({ id, targets }) => (targets[0][0] < 0.01 && id !== 'Donor' ? id : [])),
    corrections: async () => (await call('checks.corrections')).map(({ description }) => description),
  };
}

describe('what was imported can be corrected', { timeout: 60_000 }, () => {
  test("the lab's corrected file is asked about, and takes the place and the marks of the first", async () => {
    const { call, add, idOf, batches, carriers, corrections } = await start();
    const id = await idOf('BC1.csv');
    await call('population.mark', { plants: ['P1'], note: 'Tall' });
    await call('crossingPlan.markPair', { parent1: 'P1', parent2: 'Elite', mark: 'pinned' });
    await call('checks.exclude', { plants: ['P2', 'P3'] });
    await expect(add([offered('mended.csv', MENDED)])).rejects.toThrow('whether it replaces that file or repeats it');

    const { withdrawn, changeId } = await add([offered('mended.csv', MENDED, { replaces: id })]);
    expect(withdrawn).toEqual(['Excluded plant P2']);
    expect(await corrections()).toEqual(['Excluded plant P3']);
    expect([await batches(), await carriers()]).toEqual([['BC1'], ['P1']]);
    expect((await call('population.marks')).get('P1').note).toBe('Tall');
    expect((await call('crossingPlan.settings')).pinned).toHaveLength(1);
    await call('history.undo', { id: changeId });
    expect(await corrections()).toHaveLength(2);
  });

  test('a second run takes the place of a plate that is removed, and a generation that comes back goes before its progeny', async () => {
    const { call, add, idOf, batches } = await start();
    await add([BC2, offered('more.csv', 'id,parent1,parent2\nQ1,P1,Elite\nQ2,P1,Elite\n')]);
    await add([offered('again.csv', MENDED, { retest: true })]);
    await call('imports.remove', { id: await idOf('BC1.csv') });
    expect(await batches()).toEqual(['BC1', 'BC2']);
    await call('imports.remove', { id: await idOf('again.csv') });
    await add([offered('BC1.csv')]);
    expect(await batches()).toEqual(['BC1', 'BC2']);
  });

  test('undoing an import withdraws what was decided about its calls', async () => {
    const { call, add, corrections } = await start();
    const { changeId } = await add([BC2]);
    await call('checks.exclude', { plants: ['Q1', 'P3'] });
    expect(await call('history.undo', { id: changeId })).toMatchObject({ withdrawn: ['Excluded plant Q1'] });
    expect(await corrections()).toEqual(['Excluded plant P3']);
  });

  test('two plates are exchanged row by row', async () => {
    const { call, add, carriers } = await start();
    const { imports } = await add([BC2, plate('BC2 b.csv', ['Q3,A/A,C/C', 'Q4,A/G,C/C'])], { batch: 'BC2' });
    expect(await carriers()).toEqual(['Q1', 'Q4']);
    await call('imports.exchange', { imports: imports.map(({ id }) => id) });
    expect((await carriers()).sort()).toEqual(['Q2', 'Q3']);
    await expect(call('imports.exchange', { pairs: [['P1', 'Q1']] })).rejects.toThrow('not in one generation');
  });

  test.each([
    ['with a pedigree', [offered('more.csv', 'id,parent1,parent2\nQ1,P1,Elite\nQ2,P1,Elite\nQ3,P1,Elite\n')]],
    ['without one', []],
  ])("parents on their progeny's plate do not hide that the progeny lost the target, %s", async (_, pedigree) => {
    const { call, add } = await start();
    await add([
      plate('BC2.csv', ['Q1,A/A,C/C', 'Q2,A/A,C/C', 'Q3,A/A,C/C', 'P1,A/G,C/C', 'Donor,G/G,T/T']),
      ...pedigree,
    ]);
    expect((await call('crosses.list', {})).plantIds).toEqual(['Q1', 'Q2', 'Q3', 'Elite']);
    // No cross is left that could give the target.
    expect((await call('crosses.list', {})).crosses).toEqual([]);
  });

  test('a target in Mb waits for a rate, and follows the rate and a map in both units', async () => {
    const { call, add } = await start();
    const target = async () => (await call('goal.get')).targets[0];
    await add([
      offered('physical.csv', 'marker,chromosome,Mb\nm1,1,1\nm2,1,11\n'),
      offered('genes.csv', 'name,chromosome,start_Mb,end_Mb,source\nYr,1,2,6,Donor\n'),
    ]);
    expect(await call('project.current')).toMatchObject({ hasMap: false, usesRate: true });
    await call('project.setSettings', { cmPerMb: 3 });
    expect(await target()).toMatchObject({ startCm: 6, endCm: 18, megabases: [2, 6] });
    await add([offered('both.csv', 'marker,chromosome,cM,Mb\nm1,1,0,1\nm2,1,50,11\n')]);
    expect(await target()).toMatchObject({ startCm: 5, endCm: 25, megabases: [2, 6] });
    const exported = unzipSync((await call('project.exportAll')).bytes)['targets.csv'];
    expect(Buffer.from(exported).toString()).toMatch(/start_Mb,end_Mb,source\s+Yr,1,2,6,Donor/);

    await call('project.setSettings', { cmPerMb: null });
    await add([offered('genetic.csv', 'marker,chromosome,cM\nm1,1,0\nm2,1,30\n')]);
    await expect(call('crosses.list', {})).rejects.toThrow('no map turns those into cM');
  });

  test('an undo is refused in another project', async () => {
    const { service, call } = await start();
    const { path, revision } = await call('project.current');
    await service.call('project.openExample', { id: 'backcross' });
    await expect(call('history.undo', { id: revision, project: path })).rejects.toThrow('made in this project');
  });

  test('a family number is never given twice, and a renamed season keeps its printed labels', async () => {
    const { call, add, plants } = await start();
    const cross = async (season) => (await call('field.addCross', { season, ...CROSS })).family;
    expect(await cross('G3')).toBe('G3-1');
    await call('history.undo', { id: (await call('project.current')).revision });
    expect(await cross('g3')).toBe('g3-2');
    await call('field.renameSeason', { from: 'g3', to: 'Spring', relabel: true });
    await call('field.renameSeason', { from: 'Spring', to: 'Autumn' });
    expect(await cross('Autumn')).toBe('Autumn-3');
    await add([plate('lab.csv', ['Spring-2-001,A/G,C/C', 'Spring-2-002,A/A,C/C'])]);
    expect((await plants())[0]).toMatchObject({ id: 'Spring-2-001', parents: ['P1', 'Elite'] });
    await expect(call('field.renameSeason', { from: 'Autumn', to: 'X', relabel: true })).rejects.toThrow(
      'has its label',
    );
  });

  test('a cross that is entered after its seedlings gives them their parents', async () => {
    const { call, add, plants } = await start();
    await add([plate('BC2.csv', ['BC2-1-001,A/G,C/C', 'BC2_1_2,A/A,C/C'])]);
    await call('field.addCross', { season: 'BC2', ...CROSS });
    expect((await plants()).slice(0, 2).map(({ parents }) => parents)).toEqual([
      ['P1', 'Elite'],
      ['P1', 'Elite'],
    ]);
    expect((await call('field.record')).seasons[0]).toMatchObject({ name: 'BC2', current: false });
  });

  test('an export gives the same project back, unless its tables were edited, and then those count', async () => {
    const { service, call, add, carriers } = await start();
    await add([BC2, plate('BC2 b.csv', ['Q3,G/G,T/T', 'Q4,A/G,C/C'])], { batch: 'BC2' });
    await add([offered('physical.csv', 'marker,chromosome,Mb\nm1,1,1\nm2,1,11\n', { choices: { cmPerMb: 2 } })]);
    await add([offered('notes.csv', 'id,Height\nQ1,90\nQ2,120\n', { kind: 'notes' })]);
    await call('imports.exchange', { pairs: [['Q1', 'Q2']] });
    await call('field.addCross', { season: 'G4', ...CROSS, female: 'Q2' });
    await call('crossingPlan.markPair', { parent1: 'Q2', parent2: 'Elite', mark: 'pinned' });
    const { findings } = await call('checks.list');
    await call('checks.resolve', { findings: findings.map(({ id }) => id), action: 'accept' });
    const stateOf = async () => [
      service.context.projects.current().everything(),
      await call('checks.list'),
      await carriers(),
    ];
    const [before, { name, bytes }] = [await stateOf(), await call('project.exportAll')];

    await call('project.create', { name: 'Copy' });
    await add([{ name, bytes }]);
    expect(await stateOf()).toEqual(before);

    const parts = Object.entries(unzipSync(bytes)).map(([part, text]) =>
      part.startsWith('calls/02')
        ? offered(part, Buffer.from(text).toString().replace('Q4,A/G', 'Q4,A/A'))
        : { name: part, bytes: text },
    );
    await call('project.create', { name: 'Edited' });
    expect((await add(parts)).imports.at(-1).name).toBe('notes.csv');
    expect((await carriers()).sort()).toEqual(['Q2', 'Q3']);
    expect((await call('crossingPlan.settings')).pinned).toHaveLength(1);
    expect((await call('field.record')).seasons).toMatchObject([{ name: 'G4', current: true }]);
  });

  test('an export carries every kind of record', () => {
    const kinds = Object.values(import.meta.glob('../../project/kinds/*.ts', { eager: true })).flatMap(Object.values);
    expect(kinds.filter((kind) => !ALL_KINDS.includes(kind)).map(({ name }) => name)).toEqual(['contents']);
  });
});
