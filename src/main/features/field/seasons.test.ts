import { expect, test } from 'vitest';
import { seasonStanding } from '../../../core/field/season-standing.ts';
import { FILES, importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const SLOW = 60_000;
const plate = (name, ids) => offered(name, `id,m1,m2\n${ids.map((id) => `${id},A/G,C/T\n`).join('')}`);
const pedigree = (...rows) => offered('more.csv', `id,parent1,parent2\n${rows.join('\n')}\n`);

/** The small BC1, with the cross G3-1 of Elite and P1 planned. */
async function midSeason() {
  const service = temporaryService();
  await smallProject(service);
  const call = (name, input) => service.call(name, input);
  const seasons = async () => (await call('field.record')).seasons.map(({ name }) => name);
  const [season] = await seasons();
  await call('field.addCross', { season, female: 'Elite', male: 'P1', doubledHaploid: false, plants: 50 });
  return { call, seasons, add: (files, choices) => importFiles(service, files, choices) };
}

test(
  'a season and its pins outlast every import but that of its progeny, who take its name',
  async () => {
    const { call, seasons, add } = await midSeason();
    const pair = { parent1: 'P1', parent2: 'Elite' };
    await call('crossingPlan.markPair', { ...pair, mark: 'pinned' });
    await add([plate('retest.csv', ['P2'])]);
    expect((await call('history.list')).at(0).summary).toBe('Imported retest.csv (a retest of 1 plant)');
    await add([offered('map2.csv', 'marker,chromosome,cM\nm1,1,0\nm2,1,20\n')]);
    await add([pedigree('P4,Elite,F1', 'F1b,Elite,Other', 'Q1,F1b,Elite')]);
    for (const [id, reason] of [
      ['P4', 'have sibs'],
      ['Q1', 'as many generations'],
      ['F1', 'founders or parents'],
    ]) {
      expect(await add([plate('late.csv', [id])])).toMatchObject({
        batches: [{ name: 'BC1', exists: true, plantIds: [id] }],
        warnings: [expect.stringMatching(`late joins BC1 .*${reason}`)],
      });
    }
    expect(await seasons()).toEqual(['G3']);
    expect((await call('crossingPlan.settings')).pinned).toEqual([pair]);

    const first = await add([plate('plate2.csv', ['G3-1-001', 'g3_1_2', 'G3-1-003', 'G3-1-004', 'Elite'])]);
    expect(first).toMatchObject({ batches: [{ name: 'G3', exists: false }], warnings: [] });
    expect((await add([plate('plate3.csv', ['G3-1-005'])])).batches).toMatchObject([{ name: 'G3', exists: true }]);
    await add([plate('straggler.csv', ['P5']), pedigree('P5,F1,Elite')]);
    expect((await call('crosses.list', {})).plantIds).toEqual(expect.arrayContaining(['G3-1-001', 'G3-1-005']));
    expect(await seasons()).toEqual(['G3', 'G4']);
    expect((await call('crossingPlan.settings')).pinned).toEqual([]);
  },
  SLOW,
);

test(
  'a corrected file keeps the season, and plants of unknown descent warn and never number it backwards',
  async () => {
    const { call, seasons, add } = await midSeason();
    const { id } = (await call('imports.list')).find(({ kind }) => kind === 'genotypes');
    expect(await call('imports.removalWarnings', { id })).toEqual([
      'It holds the only calls of Elite and Donor, which the goal names.',
      'It holds the only calls of P1, used in crosses.',
      'No plants will be left to rank.',
    ]);
    await call('imports.remove', { id });
    await add([offered('mended.csv', FILES['BC1.csv'])]);
    expect(await seasons()).toEqual(['G3']);

    const { warnings } = await add([plate('lab.csv', ['x', 'y', 'z'])]);
    expect(warnings).toEqual([expect.stringContaining('Its 3 plants will be ranked in place of the 5 of mended')]);
    expect(await seasons()).toEqual(['G3', 'G4']);
  },
  SLOW,
);

test(
  'a map that shares no marker with the calls is flagged, and so are they',
  async () => {
    const service = temporaryService();
    await service.call('project.create', { name: 'Trial' });
    const wrong = offered('map.csv', 'marker,chromosome,cM\nz1,1,0\nz2,1,20\n');
    const { files, warnings } = await service.call('imports.preview', {
      files: [offered('BC1.csv'), wrong, offered('pedigree.csv')],
    });
    expect(files.map(({ misfit }) => misfit)).toEqual([true, true, false]);
    expect(warnings[0]).toMatch(/None of its markers \(such as m1\).*z1/);
  },
  SLOW,
);

test(
  'the crosses file counts the plants that can be sampled, and a later mark of sex hinders a cross',
  async () => {
    const { call } = await midSeason();
    const hindranceAfter = async (plant, status) => {
      await call('population.mark', { plants: [plant], status });
      const record = await call('field.record');
      return seasonStanding(record.seasons[0].crosses, record).blocked[0] ?? null;
    };
    expect(await hindranceAfter('P1', 'male-only')).toBeNull();
    expect(await hindranceAfter('Elite', 'male-only')).toMatchObject({ swapHelps: false });
    expect(await hindranceAfter('P1', 'female-only')).toMatchObject({ swapHelps: true });

    const rowAfter = async (update) => {
      await call('field.updateCross', { family: 'G3-1', ...update });
      const { bytes } = await call('field.file', { season: 'G3', kind: 'crosses-csv' });
      return Buffer.from(bytes).toString().split('\n')[1];
    };
    expect(await rowAfter({ seedsHarvested: 20 })).toBe('G3-1,Elite,P1,main,made,50,20,20,');
    expect(await rowAfter({ status: 'failed' })).toBe('G3-1,Elite,P1,main,failed,50,20,0,');
  },
  SLOW,
);

test(
  'a season cannot take the name of a generation, nor give ids that plants have already',
  async () => {
    const service = temporaryService();
    await smallProject(service);
    await importFiles(service, [plate('more.csv', ['G3-1-001', 'Rice-2-014'])], { batch: 'BC1' });
    const start = (season) =>
      service.call('field.addCross', { season, female: 'Elite', male: 'P1', doubledHaploid: false, plants: 50 });
    for (const season of ['bc1', 'G3', 'Rice']) await expect(start(season)).rejects.toThrow('already has plants of');
    const [{ name }] = (await service.call('field.record')).seasons;
    expect(await start(name)).toMatchObject({ family: 'G4-1' });
  },
  SLOW,
);
