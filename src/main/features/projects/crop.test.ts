import { expect, test } from 'vitest';
import { cropNamed } from '../../../core/crop/presets.ts';
import { FILES, importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';

async function projectOf(crop) {
  const service = temporaryService();
  await smallProject(service);
  await service.call('project.setSettings', { crop, ranking: { method: 'recommended' } });
  return { service, call: (name, input?) => service.call(name, input) };
}

test.each([
  ['dh', 'DH', { doubledHaploid: true }],
  ['ssd', 'BC1F4', { selfings: 2 }],
])('%s is advised, recorded, and inferred as %s', async (fixing, name, descent) => {
  const { service, call } = await projectOf({ ...cropNamed('soybean'), fixing });
  await call('crossingPlan.setSettings', { crosses: 1 });
  const { season, revision } = await call('crossingPlan.propose');
  await call('crossingPlan.accept', { season, revision });
  expect(await call('crossingPlan.propose')).toMatchObject({ season: name, accepted: true });
  await call('field.updateCross', { family: `${name}-1`, status: 'made' });
  await importFiles(service, [offered('plate 7.csv', `id,m1,m2\n${name}-1-001,G/G,C/C\n${name}-1-002,A/A,C/C\n`)]);
  expect((await call('field.parentage', {})).found[0]).toMatchObject({ parent1: 'P1', parent2: 'P1', ...descent });
  expect(await call('overview.latest')).toMatchObject([{ name, kinds: [name], stop: { plant: `${name}-1-001` } }]);
});

test('more doubled haploids of a doubled haploid are no surer than it is', async () => {
  const { service, call } = await projectOf({ ...cropNamed('soybean'), fixing: 'dh' });
  await call('field.addCross', { season: 'DH', female: 'P1', male: 'P1', doubledHaploid: true, plants: 2, made: true });
  await importFiles(service, [offered('plate 7.csv', 'id,m1,m2\nDH-1-001,-,C/C\nDH-1-002,A/A,C/C\n')]);
  const cross = { female: 'DH-1-001', male: 'DH-1-001', doubledHaploid: true };
  const [{ aim }] = await call('field.aims', { crosses: [cross] });
  expect(aim.chances).toEqual([{ logChance: 0, probability: expect.closeTo(0.5, 1) }]);
});

test('doubled haploids that are entered as made are not proposed again', async () => {
  const { call } = await projectOf({ ...cropNamed('soybean'), fixing: 'dh' });
  const { plan, season } = await call('crossingPlan.propose');
  const [{ female, male }] = plan.crosses;
  await call('field.addCross', { season, female, male, doubledHaploid: true, plants: 5, made: true });
  const again = (await call('crossingPlan.propose')).plan;
  expect([again.conflicts, again.crosses.filter((cross) => cross.female === female)]).toEqual([[], []]);
});

test('the programme stops only at lines enough, from families enough', async () => {
  const { service, call } = await projectOf(null);
  await importFiles(service, [
    offered('F2.csv', 'id,m1,m2\nA1,G/G,C/C\nA2,G/G,C/C\nB1,G/G,C/C\n'),
    offered('parents.csv', 'id,parent1,parent2\nA1,P1,P1\nA2,P1,P1\nB1,P2,P2\n'),
  ]);
  const stopsAt = async (lines, families) => {
    await call('goal.set', { ...(await call('goal.get')), windowCm: 0, minRpp: null, lines, families });
    return (await call('overview.latest'))[0].stop?.lines.plants.map((id) => id[0]).sort();
  };
  expect([await stopsAt(2, 2), await stopsAt(3, 2)]).toEqual([[...'AB'], [...'AAB']]);
  expect([await stopsAt(3, 3), await stopsAt(4, 1)]).toEqual([undefined, undefined]);
});

test('a deadline is judged, and a change of it outdates no forecast', async () => {
  const { call } = await projectOf(cropNamed('wheat'));
  // On a genome of 11 cM, the donor's stretch around the target alone would break a least RPP.
  await call('goal.set', { ...(await call('goal.get')), minRpp: null });
  const { key } = (await call('plan.setup')).provenance;
  await call('project.setSettings', { dates: { start: '2090-01-01', deadline: '2090-07-01' } });
  expect(describeOutlook(await call('plan.outlook'))).toMatchObject({
    when: 'Jul 2090',
    deadline: { verdict: 'On time' },
  });
  await call('project.setSettings', { dates: { deadline: '2090-06-30' } });
  expect(describeOutlook(await call('plan.outlook')).deadline.verdict).toBe('Late');
  expect((await call('plan.setup')).provenance.key).toBe(key);
  await expect(call('goal.set', { ...(await call('goal.get')), finish: 'carried' })).rejects.toThrow(
    /doubled.*carried/,
  );
});

test('a new project’s crop tells Mb from cM, and places them at its usual rate', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial', crop: 'rice' });
  // With no crop, chromosomes of 31 are put to the user as a question.
  const rows = [1, 2, 3].flatMap((chromosome) =>
    [5, 9, 16, 22, 31].map((at) => `c${chromosome}x${at}y,${chromosome},${at}.5`),
  );
  const files = [
    offered('map.csv', ['marker,chromosome,position', ...rows].join('\n')),
    offered('BC1.csv', FILES['BC1.csv'].replace('m1,m2', 'c1x5y,c1x9y')),
  ];
  await importFiles(service, files);
  expect(await service.call('project.current')).toMatchObject({ hasMap: true, usesRate: true });
});
