import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../core/genome/random.ts';
import { CONVERSION_LAB, simulateConversion } from '../../../core/simulation/examples/conversion.ts';
import { numberedIds } from '../../../core/simulation/field.ts';
import { genotype } from '../../../core/simulation/lab.ts';
import { conversionFiles } from '../recipients/testing/conversion-files.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('the order follows the season from the panel to the next seedlings, at the project’s prices', async () => {
  const service = temporaryService();
  await service.call('project.openExample', { id: 'stack' });
  const panel = await service.call('order.get', {});
  expect(panel).toMatchObject({ stage: 'background', forBackground: [{ plants: panel.plants.length }] });
  expect((await service.call('order.get', { secondStage: 30 })).plants).toHaveLength(30);

  await service.call('population.mark', { plants: [panel.plants[0]], status: 'dead' });
  await service.call('order.setTerms', { charge: 'both', perSample: 4 });
  // The costs of a forecast have no say in how the lab charges, and must not reset it.
  await service.call('plan.setCosts', { perPlant: 2, perDataPoint: 0.2, perSeason: 1000, perDoubledHaploid: 25 });
  const bySample = await service.call('order.get', {});
  expect(bySample.plants).not.toContain(panel.plants[0]);
  expect(bySample.bill.price).toBe(4 * bySample.plants.length);

  const cross = { season: 'G4', female: panel.plants[1], male: 'Elite', plants: 50, doubledHaploid: false };
  const { family } = await service.call('field.addCross', cross);
  expect((await service.call('order.get', {})).stage).toBe('background');
  await service.call('field.updateCross', { family, seedsHarvested: 40 });
  const first = await service.call('order.get', {});
  expect([first.stage, first.plants.length, first.plants[0]]).toEqual(['targets', 40, 'G4-1-001']);
  expect(first.bill.price).toBeCloseTo(40 * first.markers.length * 0.2);
  const { bytes } = await service.call('order.file', { kind: 'samples-csv' });
  expect(new TextDecoder().decode(bytes)).toContain('G4-1-040,1,H05,plant\nElite,1,A06,founder');
});

async function projectOf(folder: string, ...imports: string[][]) {
  const service = temporaryService();
  await service.call('project.create', { name: folder });
  const textOf = (name) => readFileSync(join(import.meta.dirname, '../../../../resources/cases', folder, name), 'utf8');
  for (const names of imports)
    await importFiles(
      service,
      names.map((name) => offered(name, textOf(name))),
    );
  return service;
}

test('a pedigree that runs on to the BC2F2 does not hide the background order of the BC1', async () => {
  const service = await projectOf('rice', ['founders.csv', 'map.csv', 'targets.csv', 'pedigree.csv', 'bc1-kasp.csv']);
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Swarna' });
  expect((await service.call('project.current')).batches.map(({ name }) => name)).toEqual(['bc1-kasp']);
  const { stage, plants } = await service.call('order.get', {});
  expect(stage).toBe('background');
  expect(plants.filter((id) => !id.startsWith('BC1-'))).toEqual([]);
}, 30_000);

test('an F2 with a finished plant needs no test, and if it goes on, only its parents of twelve lines are controls', async () => {
  const service = await projectOf('elite-lines', ['lines.csv', 'map.csv', 'targets.csv'], ['f2.csv', 'pedigree.csv']);
  expect(await service.call('order.get', {})).toMatchObject({ stage: null, reason: expect.stringMatching(/can stop/) });
  const self = { season: 'F3', female: 'F2-001', male: 'F2-001', plants: 20, doubledHaploid: false };
  await service.call('field.updateCross', {
    family: (await service.call('field.addCross', self)).family,
    status: 'made',
  });
  const { wells } = await service.call('order.get', {});
  expect(wells.filter(({ content }) => content === 'founder').map(({ id }) => id)).toEqual(['Line08', 'Line12']);
}, 30_000);

test('F1s that go on without genotyping are not ordered, and the F2 has its own founders as controls', async () => {
  const service = await projectOf('elite-lines', ['lines.csv', 'map.csv', 'targets.csv']);
  const cross = (season, female, male) =>
    service.call('field.addCross', { season, female, male, plants: 10, doubledHaploid: false });
  await service.call('field.updateCross', { family: (await cross('G1', 'Line08', 'Line12')).family, status: 'made' });
  expect((await service.call('order.get', {})).plants).toHaveLength(10);
  await service.call('field.keepUntestedF1s');
  expect(await service.call('order.get', {})).toMatchObject({ stage: null, plants: [] });
  // They are parents now, so Population lists and draws them.
  const { plants: rows } = await service.call('population.plants', {});
  expect(rows.find(({ id }) => id === 'G1-1-001')).toMatchObject({ parents: ['Line08', 'Line12'] });
  expect(await service.call('population.paint', { plants: ['G1-1-001'], colouring: 'origin' })).toHaveLength(1);

  await cross('G2', 'G1-1-001', 'G1-1-001');
  const { plants, beforeCrossing, wells } = await service.call('order.get', {});
  expect([plants.length, plants[0], beforeCrossing]).toEqual([10, 'G2-1-001', true]);
  expect(wells.filter(({ content }) => content === 'founder').map(({ id }) => id)).toEqual(['Line08', 'Line12']);
}, 30_000);

test('the last order tests the parents of the crossing plan, pinned ones too, and lists its calls', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial' });
  const rows = [
    'Elite,A/A,A/A,A/A',
    'Donor,G/G,G/G,G/G',
    'Pinned,A/G,?,A/G',
    ...[1, 2, 3].map((n) => `Sure${n},A/A,A/G,A/G`),
  ];
  await importFiles(service, [
    offered('map.csv', 'marker,chromosome,cM\nm0,1,0\nm1,1,30\nm2,1,60\n'),
    offered('targets.csv', 'marker,allele\nm1,G\n'),
    offered('BC1.csv', ['id,m0,m1,m2', ...rows].join('\n')),
  ]);
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Elite' });
  expect((await service.call('order.get', {})).plants).not.toContain('Pinned');

  await service.call('crossingPlan.markPair', { parent1: 'Elite', parent2: 'Pinned', mark: 'pinned' });
  const { stage, plants, markers, retests } = await service.call('order.get', {});
  expect([stage, retests[0]]).toMatchObject(['retest', { plant: 'Pinned', marker: 'm1', call: '' }]);
  expect(new Set(retests.map(({ plant }) => plant))).toEqual(new Set(plants));
  expect(new Set(retests.map(({ marker }) => marker))).toEqual(new Set(markers));

  await service.call('order.setTerms', { perDataPoint: 1000 });
  expect(await service.call('order.get', {})).not.toHaveProperty('retests');
}, 30_000);

const rowsOf = ({ bytes }) => Papa.parse(new TextDecoder().decode(bytes), { header: true, skipEmptyLines: true }).data;
const wellsIn = (file) =>
  new Map(
    rowsOf(file).flatMap(({ id, plate, well }) =>
      /^G\d/.test(id) && well ? [[id, `${/\d+$/.exec(plate)} ${well}`]] : [],
    ),
  );

/** Three lines at BC1, each with a made cross for 60 seedlings, entered in another order than the lines'. */
async function crossedConversion() {
  const simulated = simulateConversion(
    { backcrosses: { Ash: 1, Elm: 1, Oak: 1 }, familySize: 16, markers: 60 },
    seededRandom(6),
  );
  const service = temporaryService();
  const call = (name, input?) => service.call(name, input);
  await call('project.create', { name: 'Conversion' });
  for (const [name, text] of Object.entries(conversionFiles(simulated)))
    await importFiles(service, [offered(name, text)]);
  await call('goal.set', simulated.goal);
  const { field } = simulated;
  const random = seededRandom(7);
  const families = {};
  for (const line of ['Oak', 'Ash', 'Elm']) {
    const isCarrier = (id) =>
      ['Event', 'Rust'].every((gene) => {
        const at = field.markers.findIndex(({ marker }) => marker === gene);
        return field.allelesOf(id)[0][at] !== field.allelesOf(id)[1][at];
      });
    const male = numberedIds(`${line}-BC1`, 16).find(isCarrier);
    const { family } = await call('field.addCross', {
      season: 'G3',
      female: line,
      male,
      plants: 60,
      doubledHaploid: false,
    });
    await call('field.updateCross', { family, status: 'made' });
    families[line] = field.cross(line, male, numberedIds(family, 60), random);
  }
  const answer = (name, plants, markers) => {
    const columns = markers.map((marker) => field.markers.findIndex((each) => each.marker === marker));
    const batches = [{ table: genotype(field, plants, CONVERSION_LAB, random, columns) }];
    const files = conversionFiles({ ...simulated, programme: { ...simulated.programme, batches } });
    return importFiles(service, [offered(name, files['season0.csv'])]);
  };
  return { call, families, answer };
}

test('Field and Lab order give one layout, which outlasts a short harvest, new terms and a further cross', async () => {
  const { call, families } = await crossedConversion();
  await call('order.setTerms', { controlWells: 4 });
  const shown = (await call('order.get', {})).wells.filter(({ content }) => content === 'plant');
  const exported = wellsIn(await call('field.file', { season: 'G3', kind: 'samples-csv' }));
  expect(exported).toEqual(new Map(shown.map(({ id, plate, well }) => [id, `${plate} ${well}`])));
  expect([exported.size, exported.get('G3-1-001'), exported.get('G3-2-033')]).toEqual([180, '1 A01', '2 A01']);

  await call('field.updateCross', { family: 'G3-1', seedsHarvested: 50 });
  await call('order.setTerms', { controlWells: 0 });
  await call('field.addCross', { season: 'G3', female: 'Ash', male: 'Ash-BC1-001', plants: 3, doubledHaploid: false });
  const later = wellsIn(await call('order.file', { kind: 'samples-csv' }));
  expect(later.size).toBe(173);
  for (const id of [...families.Oak.slice(0, 50), ...families.Ash, ...families.Elm])
    expect(later.get(id)).toBe(exported.get(id));
  expect([...exported.values()]).not.toContain(later.get('G3-4-001'));
  expect(wellsIn(await call('field.file', { season: 'G3', kind: 'samples-csv' }))).toEqual(later);
  expect((await call('history.list')).filter(({ summary }) => summary.startsWith('Kept the layout'))).toHaveLength(2);
}, 60_000);

test('a line whose calls are late still has its seedlings ordered, beside the background of the others', async () => {
  const { call, families, answer } = await crossedConversion();
  await call('order.setTerms', { budget: 300 });
  const first = await call('order.get', {});
  await answer('early.csv', [...families.Oak, ...families.Ash], first.markers);
  const [late, others] = [await call('order.get', {}), await call('order.get', { stage: 'background' })];
  expect(late).toMatchObject({ stage: 'targets', plants: families.Elm, alsoReady: ['background'] });
  expect(others.lines.map(({ recipient }) => recipient)).toEqual(['Ash', 'Oak']);
  expect(120 * first.markers.length * 0.1 + late.bill.price + others.bill.price).toBeLessThanOrEqual(300);
}, 60_000);

test('a dropped line is gone from every list, and is back once it is active again', async () => {
  const { call } = await crossedConversion();
  const goal = await call('goal.get');
  const listed = async () => {
    const kinds = ['crosses-csv', 'wish-list', 'field-book', 'samples-csv'];
    const files = await Promise.all(kinds.map((kind) => call('field.file', { season: 'G3', kind })));
    const { recorded } = await call('crossingPlan.propose');
    const lists = [files.map(rowsOf), await call('field.record'), recorded, (await call('order.get', {})).wells].flat();
    return lists.filter((list) => /Elm-BC1|G3-3/.test(JSON.stringify(list))).length;
  };
  const recipients = goal.recipients.map((each) => (each.name === 'Elm' ? { ...each, status: 'dropped' } : each));
  await call('goal.set', { ...goal, recipients });
  expect(await listed()).toBe(0);
  await call('goal.set', goal);
  // Three files, the record, the plan's made cross and 60 wells. The wish list may name it too.
  expect(await listed()).toBeGreaterThanOrEqual(65);
}, 60_000);
