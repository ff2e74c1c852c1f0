import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryService } from '../../service/testing/temporary-service.ts';

function scene() {
  const service = temporaryService();
  const folder = service.context.environment.projectsFolder;
  for (const name of ['season 10', 'season 9', '.hidden']) mkdirSync(join(folder, name), { recursive: true });
  for (const name of ['maize.crosswise', 'salaries.xlsx']) writeFileSync(join(folder, name), '');
  const resolve = (text: string, purpose: 'open' | 'save' | 'folder') =>
    service.call('host.resolvePath', { folder, text, purpose });
  return { service, folder, resolve };
}

test('the chooser starts among the projects, and sees folders and projects only', async () => {
  const { service, folder } = scene();
  const { path, folders, projects } = await service.call('host.listFolder', {});
  expect(path).toBe(folder);
  expect([...folders, ...projects].map(({ name }) => name)).toEqual(['season 9', 'season 10', 'maize.crosswise']);
});

test('a name to save to gets the extension before it is checked against what exists', async () => {
  const { folder, resolve } = scene();
  expect(await resolve('maize', 'save')).toEqual({ path: join(folder, 'maize.crosswise'), found: 'file' });
  expect(await resolve('salaries.xlsx', 'save')).toEqual({
    path: join(folder, 'salaries.xlsx.crosswise'),
    found: 'nothing',
  });
});

test('a path may be pasted with its quotes, and one that leads nowhere is explained', async () => {
  const { folder, resolve } = scene();
  expect(await resolve(` "${join(folder, 'season 9')}" `, 'open')).toEqual({
    path: join(folder, 'season 9'),
    found: 'folder',
  });
  await expect(resolve('rice', 'open')).rejects.toThrow('no such project');
  await expect(resolve('season 11/rice', 'save')).rejects.toThrow('no such folder');
  await expect(resolve('maize.crosswise', 'folder')).rejects.toThrow('no such folder');
});
