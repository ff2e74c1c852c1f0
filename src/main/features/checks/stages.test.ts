import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const textOf = (name) => readFileSync(join(import.meta.dirname, '../../../../resources/cases/rice', name), 'utf8');
const rice = (name, more?) => offered(name, textOf(name), more);

async function riceFounders() {
  const service = temporaryService();
  await service.call('project.create', { name: 'Rice' });
  await importFiles(
    service,
    ['founders.csv', 'map.csv', 'targets.csv', 'pedigree.csv'].map((name) => rice(name)),
  );
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Swarna' });
  return service;
}

async function alarmsIn(service) {
  const { findings } = await service.call('checks.list');
  return findings.filter(({ severity }) => severity === 'alarm').map(({ id }) => id);
}

test.each([
  ['one after the other', (genes, panel) => [[genes], [panel]]],
  ['together', (genes, panel) => [[genes, panel]]],
])(
  'a staged programme raises no alarm at any point, with genes and panel imported %s',
  async (_, grouped) => {
    const service = await riceFounders();
    for (const generation of ['bc1', 'bc2', 'f2']) {
      for (const names of grouped(`${generation}-kasp.csv`, `${generation}-panel.csv`)) {
        await importFiles(
          service,
          names.map((name) => rice(name)),
        );
        expect(await alarmsIn(service)).toEqual([]);
      }
    }
    const { batches } = await service.call('project.current');
    expect(batches.filter(({ retest }) => !retest).map(({ plants }) => plants)).toEqual([4, 300, 100, 300]);
  },
  60_000,
);

test('a panel that comes with a control well is still a stage of its generation', async () => {
  const service = await riceFounders();
  await importFiles(service, [rice('bc1-kasp.csv')]);
  const panel = textOf('bc1-panel.csv').trimEnd();
  const control = panel.split('\n')[1].replace(/^[^,]*/, 'H12');
  const { batches, warnings } = await service.call('imports.preview', {
    files: [offered('panel.csv', `${panel}\n${control}\n`)],
  });
  expect(batches).toMatchObject([{ retest: true, stage: { generation: 'bc1-kasp', plants: 27, markers: 149 } }]);
  expect(warnings).toEqual([
    expect.stringContaining('a stage of that generation'),
    expect.stringContaining('(1) are not ranked'),
  ]);
});
