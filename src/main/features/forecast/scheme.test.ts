import { expect, test, vi } from 'vitest';
import { oneGeneEach } from '../../../core/simulation/examples/stacking.ts';
import { seededRandom } from '../../../core/genome/random.ts';
import { DEFAULT_SCENARIO } from '../../../core/simulation/scenario.ts';
import { playProgramme, startProgramme } from '../../service/testing/play-programme.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const lab = { errorRate: 0.005, missingRate: 0.03, retests: 10 };
const request = { from: 'founders', runs: 10, seed: 1, scenario: DEFAULT_SCENARIO };

async function fourInbreds() {
  const [service, problem] = [temporaryService(), oneGeneEach([[0], [0], [0], [0]])];
  const play = { plants: 100, lab, mostGenerations: 5, random: seededRandom(1) };
  await startProgramme(service, 'Four genes', problem, play);
  return { service, problem, play };
}

test('following the crossing plan stacks four genes, and the scheme knows how far that has come', async () => {
  const { service, problem, play } = await fourInbreds();
  await service.call('crossingPlan.markPair', { parent1: 'P1', parent2: 'P4', mark: 'pinned' });
  await service.call('plan.drawScheme', request);
  const { plan } = await service.call('crossingPlan.propose');
  const kept = await service.call('plan.scheme');
  expect(kept.scheme.generations[0].crosses).toMatchObject(
    plan.crosses.map(({ female, male, seeds }) => ({ female, male, seeds })),
  );
  expect([kept.grown, plan.crosses.filter(({ pinned }) => pinned).length]).toEqual([0, 1]);

  const { generations, trulyMet } = await playProgramme(service, problem, play);
  expect(trulyMet).toBe(true);
  expect([3, 4]).toContain(generations);
  expect((await service.call('plan.scheme')).grown).toBe(generations);
}, 60_000);

test('the outlook begins with the crosses that the user has recorded, and is not simulated twice', async () => {
  const { service } = await fourInbreds();
  await service.call('field.addCross', { season: 'F1', female: 'P4', male: 'P1', doubledHaploid: false, plants: 7 });
  await service.call('field.addCross', { season: 'F1', female: 'P2', male: 'P3', doubledHaploid: false, plants: 9 });
  const stop = new AbortController();
  await expect(
    service.call('plan.outlook', undefined, { signal: stop.signal, onPartial: () => stop.abort() }),
  ).rejects.toThrow();
  const outlook = await service.call('plan.outlook');
  expect(outlook.scheme.generations[0].crosses).toMatchObject([
    { female: 'P4', male: 'P1', seeds: 7 },
    { female: 'P2', male: 'P3', seeds: 9 },
  ]);
  const onProgress = vi.fn();
  expect(await service.call('plan.outlook', undefined, { onProgress })).toEqual(outlook);
  expect(onProgress).not.toHaveBeenCalled();

  await service.call('plan.keepScheme');
  expect(await service.call('plan.scheme')).toMatchObject({ scheme: outlook.scheme, outdated: false });
  await service.call('field.addCross', { season: 'F1', female: 'P1', male: 'P2', doubledHaploid: false, plants: 5 });
  expect((await service.call('plan.scheme')).outdated).toBe(true);
}, 60_000);

test('only made F1s can go on untested, and undoing that opens their season again', async () => {
  const { service } = await fourInbreds();
  const { season, revision } = await service.call('crossingPlan.propose');
  await service.call('crossingPlan.accept', { season, revision });
  await expect(service.call('field.keepUntestedF1s')).rejects.toThrow('all made');
  for (const family of ['F1-1', 'F1-2']) await service.call('field.updateCross', { family, status: 'made' });
  expect(await service.call('field.keepUntestedF1s')).toEqual({ plants: ['F1-1-001', 'F1-2-001'] });
  expect(await service.call('crossingPlan.propose')).toMatchObject({
    season: 'IC1F1',
    plan: { crosses: [{ parent1: 'F1-1-001', parent2: 'F1-2-001', seeds: 100 }], warnings: [] },
  });
  await service.call('history.undo', { id: (await service.call('history.list'))[0].id });
  expect((await service.call('crossingPlan.propose')).season).toBe('F1');
}, 60_000);

test('a scenario that never finishes gives its reason and keeps no scheme', async () => {
  const { service } = await fourInbreds();
  const scenario = { ...DEFAULT_SCENARIO, maxGenerations: 2 };
  await expect(service.call('plan.drawScheme', { ...request, scenario })).rejects.toThrow('10 ran out of generations');
  expect(await service.call('plan.scheme')).toBeNull();
}, 60_000);
