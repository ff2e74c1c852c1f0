import { expect, test } from 'vitest';
import { describeUncounted } from '../../../shared/text/overview.ts';
import { importFiles, offered, smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('every plant of an import is counted or accounted for, and only the ideal one is marked', async () => {
  const service = temporaryService();
  await smallProject(service);
  await importFiles(service, [
    offered('Selfed.csv', 'id,m1,m2\nS1,G/G,C/C\nS2,A/G,C/C\nS3,A/A,C/C\nS4,A/A,C/C\n'),
    offered('parents.csv', 'id,parent1,parent2\nS1,P1,P1\nS2,P1,P1\nS3,P1,P1\nS4,P1,P1\n'),
  ]);
  await service.call('population.mark', { plants: ['S3'], status: 'dead' });
  await service.call('checks.exclude', { plants: ['S4'] });
  const generations = await service.call('overview.generations');
  expect(generations.map(({ plants, uncounted }) => `${plants} ${describeUncounted(uncounted)}`)).toEqual([
    '3 + 2 founders',
    '2 + 1 dead + 1 excluded',
  ]);
  const { plants } = await service.call('population.plants', {});
  expect(plants.map(({ ideal }) => ideal)).toEqual([expect.closeTo(1), null, null]);
});

test('parents that came in one file with their progeny are older plants, until they are marked as dead', async () => {
  const service = temporaryService();
  await smallProject(service);
  await importFiles(service, [
    offered('Mixed.csv', 'id,m1,m2\nP8,A/G,C/C\nP9,A/G,C/T\nS1,G/G,C/C\nS2,A/G,C/C\n'),
    offered('parents.csv', 'id,parent1,parent2\nP8,F1,Elite\nP9,F1,Elite\nS1,P8,P8\nS2,P8,P8\n'),
  ]);
  expect(await service.call('overview.olderPlants')).toEqual({ ancestors: ['P8'], contemporaries: ['P9'] });
  await service.call('population.mark', { plants: ['P8'], status: 'dead' });
  expect(await service.call('overview.olderPlants')).toEqual({ ancestors: [], contemporaries: ['P9'] });
});

test('F1s that were never genotyped are the latest generation, and no gene is rare among them', async () => {
  const service = temporaryService();
  await service.call('project.create', { name: 'Trial' });
  await importFiles(service, [
    offered('map.csv', 'marker,chromosome,cM\ng1,1,0\ng2,2,0\nb1,3,0\n'),
    offered('targets.csv', 'marker,allele\ng1,G\ng2,G\n'),
    offered('Founders.csv', 'id,g1,g2,b1\nElite,A/A,A/A,A/A\nD1,G/G,A/A,G/G\nD2,A/A,G/G,G/G\n'),
    offered('pedigree.csv', 'id,parent1,parent2\nFa,Elite,D1\nFb,Elite,D2\nFc,Elite,D2\n'),
  ]);
  await service.call('goal.set', {
    ...(await service.call('goal.get')),
    recipient: 'Elite',
    windowCm: 0,
    minRpp: null,
  });
  await service.call('population.mark', { plants: ['Fc'], status: 'dead' });
  const [founders, f1s] = await service.call('overview.generations');
  expect(founders).toMatchObject({ name: 'Founders', plants: 3, onlyFounders: true });
  expect(f1s).toMatchObject({
    plants: 2,
    onlyFounders: false,
    fromFounders: 1,
    uncounted: { dead: 1, excluded: 0 },
    bestRpp: { rpp: expect.closeTo(0.5) },
    targets: Array(2).fill({ status: 'held', carriers: 1, homozygous: 0 }),
  });
  // In Fa × Fb, each gene is on one of the four haplotypes, and the recipient's b1 on two.
  expect((await service.call('crosses.list', {})).crosses[0].pcv).toBeCloseTo(1 / 32, 3);
  expect(await service.call('overview.latest')).toEqual([f1s]);
});
