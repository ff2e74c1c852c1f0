import { expect, test } from 'vitest';
import { smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('a decision keeps its ranking as it stood, after a correction and after its own undo', async () => {
  const service = temporaryService();
  await smallProject(service);
  const { crosses } = await service.call('crosses.list', {});
  const { season, revision } = await service.call('crossingPlan.propose');
  await service.call('crossingPlan.accept', { season, revision });
  const [{ id }] = await service.call('history.list');
  await service.call('checks.exclude', { plants: ['P1'] });
  expect((await service.call('crosses.list', {})).crosses).not.toEqual(crosses);
  await service.call('history.undo', { id });
  const [decision] = (await service.call('history.details', { id })).decisions;
  expect(decision.crosses.map((cross, at) => ({ ...cross, rank: at + 1 }))).toEqual(crosses);
});
