import { expect, test } from 'vitest';
import { smallProject } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

test('a decision keeps its ranking as it stood, after a correction and after its own undo', async () => {
  const service = temporaryService();
  await smallProject(service);
  const { crosses } = await service.call('ranking.get');
  await service.call('ranking.save', { title: 'Spring', chosen: [crosses[0]] });
  const [{ id }] = await service.call('history.list');
  await service.call('checks.exclude', { plants: ['P1'] });
  expect((await service.call('ranking.get')).crosses).not.toEqual(crosses);
  await service.call('history.undo', { id });
  expect((await service.call('history.details', { id })).decisions).toMatchObject([{ crosses }]);
});
