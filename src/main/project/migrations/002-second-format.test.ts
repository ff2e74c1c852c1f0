import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { listBackups } from '../backups.ts';
import { inputsOf } from '../inputs.ts';
import { SAVED_PLANS } from '../kinds/plan.ts';
import { Records } from '../records.ts';
import { convertDocuments } from './documents.ts';
import { openProject } from '../open-project.ts';
import { temporaryFolder } from '../testing/temporary-project.ts';

const SLOW = 60_000;

function copyOf(name) {
  const path = join(temporaryFolder(), 'Old.crosswise');
  copyFileSync(join(import.meta.dirname, `../testing/released-files/${name}.crosswise`), path);
  return path;
}

async function opened(path, readOnly = false) {
  const service = temporaryService();
  await service.call('project.open', { path, readOnly });
  const call = (name, input) => service.call(name, input);
  const positions = async () => (await call('goal.choices')).chromosomes[0].markers.map((each) => each.positionCm);
  return { call, positions };
}

test('a project that never had a goal still aims at the ideal plant', async () => {
  const { call } = await opened(copyOf('format-1-empty'));
  expect(await call('goal.get')).toEqual({ recipient: null, donors: [], targets: [], background: 'all', windowCm: 0 });
});

/**
 * Each release's command line made its file: (1) a map at 1, 6 and 11 Mb, read at 2 cM per Mb; (2) targets, pedigree
 * and BC1; (3) BC2; (4) a late plate of BC1; (5) a map of m2 alone, at 4 Mb; (6) the recipient; (7) a setting.
 */
describe.each(['format-1-maps-first-release', 'format-1-maps'])('%s', (name) => {
  test(
    'ranks as its release did, with its maps merged, and every change can be undone',
    async () => {
      const path = copyOf(name);
      const { call, positions } = await opened(path);
      expect(await positions()).toEqual([2, 8, 22]);
      expect(await call('project.settings')).toMatchObject({ errorRate: null, populationType: 'bc1' });
      await call('project.setSettings', { errorRate: 0.005 });
      const { crosses } = await call('crosses.list', { method: 'pcv', top: 3 });
      expect(crosses.map(({ pcv }) => pcv)).toEqual(
        [0.094808, 0.078286, 0.064281].map((pcv) => expect.closeTo(pcv, 5)),
      );

      await call('project.setSettings', { cmPerMb: 3 });
      expect(await positions()).toEqual([3, 12, 33]);
      const { changeId } = await call('imports.remove', { id: '4' });
      expect((await call('project.current')).batches.map((batch) => batch.name)).toEqual(['BC1', 'BC2']);

      for (let id = changeId; id >= 5; id--) await call('history.undo', { id });
      expect(await positions()).toEqual([2, 12, 22]);
      for (let id = 4; id >= 1; id--) await call('history.undo', { id });
      expect(await call('goal.get')).toMatchObject({ targets: [], windowCm: 0 });
      expect(await call('imports.list')).toEqual([]);

      await call('backups.restore', { id: listBackups(path).find(({ reason }) => reason === 'before-migration').id });
      expect(await positions()).toEqual([2, 8, 22]);
    },
    SLOW,
  );
});

test(
  'a reader sees an old project as a writer would, and leaves the file as it is',
  async () => {
    const path = copyOf('format-1-maps-first-release');
    const bytes = readFileSync(path);
    const { call, positions } = await opened(path, true);
    expect(await positions()).toEqual([2, 8, 22]);
    expect(await call('goal.choices')).toMatchObject({ hasMegabases: true });
    expect(readFileSync(path).equals(bytes)).toBe(true);

    const [reader, writer] = [
      await openProject(path, { readOnly: true }),
      await openProject(copyOf('format-1-maps-first-release')),
    ];
    expect(reader.everything()).toEqual(writer.everything());
    for (const each of [reader, writer]) each.close();
  },
  SLOW,
);

test('plants keep the parents that they found, though their cross was removed since', async () => {
  const path = copyOf('format-1');
  new Sqlite(path).exec(`DELETE FROM records WHERE kind = 'cross'`).close();
  const project = await openProject(path);
  expect(inputsOf(project).parents).toContainEqual({ id: 'BC2-1-002', parent1: 'Elite', parent2: 'P1' });
  project.close();
});

test('a saved scenario that tolerated donor genome says so in its name', async () => {
  const path = copyOf('format-1');
  const old = new Records(new Sqlite(path));
  convertDocuments(old, 'saved-plan', (plan) => {
    plan.comparison.request.scenarios[0].residualDonor = 0.02;
    return plan;
  });
  old.database.close();
  const project = await openProject(path);
  expect(project.values(SAVED_PLANS)).toMatchObject([{ name: 'Outlook (2% donor tolerated)' }]);
  project.close();
});
