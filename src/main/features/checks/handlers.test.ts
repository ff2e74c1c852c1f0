import { expect, test } from 'vitest';
import { backcrossFiles, OUTCROSS, SELF } from '../../../core/checks/testing/faulty-files.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const { target } = backcrossFiles();
const FLIP = `flipped-marker:${target}`;
const ALARMS = [FLIP, `self:${SELF}`, `outcross:${OUTCROSS}`];

async function backcross(service, faulty = true) {
  const { 'BC1.csv': calls, ...rest } = backcrossFiles(faulty).files;
  await service.call('project.create', { name: faulty ? 'Faulty' : 'Sound' });
  await importFiles(
    service,
    Object.entries(rest).map(([name, text]) => offered(name, text)),
  );
  await importFiles(service, [offered('BC1.csv', calls)]);
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'RP', background: 'carriers' });
  return {
    alarms: async () =>
      (await service.call('checks.list')).findings.flatMap(({ id, severity, accepted }) =>
        severity === 'alarm' && !accepted ? id : [],
      ),
    ranking: async () => (await service.call('crosses.list', { top: 500 })).crosses,
    imported: async () =>
      Buffer.from((await service.call('project.exportGenotypes', { format: 'csv', batch: 'BC1' })).bytes).toString(),
  };
}

test('mended data rank as the sound data do, the imported calls stay, and undo brings the faults back', async () => {
  const service = temporaryService();
  const sound = await backcross(service, false);
  expect(await sound.alarms()).toEqual([]);
  const right = await sound.ranking();

  const { alarms, ranking, imported } = await backcross(service);
  const [wrong, calls] = [await ranking(), await imported()];
  expect(await alarms()).toEqual(ALARMS);
  const flip = await service.call('checks.resolve', { findings: [FLIP, FLIP], action: 'flip' });
  const flipped = await ranking();
  const parents = await service.call('checks.resolve', { findings: ALARMS.slice(1), action: 'set-parents' });
  expect(await alarms()).toEqual([]);
  expect(await ranking()).toEqual(right);
  expect(flipped).not.toEqual(right);
  expect(flipped).not.toEqual(wrong);
  expect(await imported()).toBe(calls);
  expect((await service.call('history.details', { id: parents.changeId })).lines).toEqual([
    `Recorded ${SELF} as a self of F1-1`,
    `Recorded ${OUTCROSS} as F1-1 × Stray`,
  ]);

  for (const { changeId } of [flip, parents]) await service.call('history.undo', { id: changeId });
  expect(await alarms()).toEqual(ALARMS);
  expect(await ranking()).toEqual(wrong);
});

test('an excluded plant leaves the ranking until that is withdrawn, and accepting changes only the list', async () => {
  const service = temporaryService();
  const { alarms, ranking } = await backcross(service);
  const before = await ranking();
  const parentsIn = (crosses) => new Set(crosses.flatMap(({ parent1, parent2 }) => [parent1, parent2]));
  expect(parentsIn(before)).toContain(SELF);
  await service.call('checks.resolve', { findings: [ALARMS[1]], action: 'exclude' });
  expect(parentsIn(await ranking())).not.toContain(SELF);
  expect((await service.call('checks.exclude', { plants: [SELF] })).changeId).toBeNull();
  const [{ id, description }] = await service.call('checks.corrections');
  expect(description).toBe(`Excluded plant ${SELF}`);
  await service.call('checks.withdraw', { corrections: [id] });

  await service.call('checks.resolve', { findings: ALARMS, action: 'accept' });
  expect(await alarms()).toEqual([]);
  expect(await ranking()).toEqual(before);
  await service.call('checks.reopen', { findings: [FLIP] });
  expect(await alarms()).toEqual([FLIP]);
});

test('a correction that cannot be right is refused, and leaves no trace', async () => {
  const service = temporaryService();
  await backcross(service);
  const history = await service.call('history.list');
  const refusals = [
    ['checks.resolve', { findings: [ALARMS[1], 'self:BC1-1'], action: 'exclude' }, 'no finding self:BC1-1'],
    ['checks.resolve', { findings: ALARMS, action: 'flip' }, 'actions: set-parents, exclude, accept'],
    ['checks.resolve', { findings: [FLIP], action: 'exclude' }, 'actions: flip, accept'],
    ['checks.exclude', { plants: ['BC1-1', 'RP'], markers: [target] }, `The goal needs RP and ${target}`],
    ['checks.exclude', { markers: ['m999'] }, 'no marker named m999'],
    ['checks.setParents', { plants: ['BC1-1'], parent1: 'F1-1', parent2: 'Rp' }, 'no plant named Rp'],
    ['checks.setParents', { plants: ['F1-1'], parent1: 'BC1-1', parent2: null }, 'F1-1 would be its own ancestor'],
    ['checks.reopen', { findings: [FLIP] }, 'no accepted finding'],
    ['checks.withdraw', { corrections: ['7'] }, 'no correction 7'],
  ];
  for (const [name, input, message] of refusals) await expect(service.call(name, input)).rejects.toThrow(message);
  expect(await service.call('history.list')).toEqual(history);
});
