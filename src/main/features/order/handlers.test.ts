import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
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

test('of twelve elite lines, only the parents of the F2 are controls', async () => {
  const service = await projectOf('elite-lines', ['lines.csv', 'map.csv', 'targets.csv'], ['f2.csv', 'pedigree.csv']);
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
