import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { FILE_KINDS } from '../../core/formats/choices.ts';
import { CHANGE_TOPICS } from '../../shared/schemas/project.ts';
import { decisionsInHistory } from '../service/testing/decisions.ts';
import { temporaryService } from '../service/testing/temporary-service.ts';
import { seasonStanding } from '../../core/field/season-standing.ts';
import { CONTENTS_ATTACHMENT, IMPORTS } from './kinds/imports.ts';
import { openProject } from './open-project.ts';
import { temporaryFolder } from './testing/temporary-project.ts';

const FOLDER = join(import.meta.dirname, 'testing', 'released-files');
const FILES = readdirSync(FOLDER);
const KINDS = new Map(
  Object.values(import.meta.glob('./kinds/*.ts', { eager: true }))
    .flatMap((module) => Object.values(module))
    .map((kind) => [kind.name, kind]),
);

function copyOf(file) {
  const path = join(temporaryFolder(), file);
  copyFileSync(join(FOLDER, file), path);
  return path;
}

/** Every value that the file holds or that an undo could bring back, as it is stored. */
async function storedIn(file) {
  const project = await openProject(copyOf(file));
  onTestFinished(() => project.close());
  const rows = project.rows('SELECT DISTINCT kind, json FROM edits JOIN documents ON hash IN (before, after)');
  const attached = (kind, hash) =>
    project.rows('SELECT ? AS kind, json FROM documents WHERE hash = ?', kind.name, hash);
  for (const { contents } of project.values(IMPORTS)) rows.push(...attached(CONTENTS_ATTACHMENT, contents));
  return { project, values: rows.map(({ kind, json }) => ({ kind, value: JSON.parse(json) })) };
}

test('every kind of record, of import and of change is in a released file', async () => {
  const stored = await Promise.all(FILES.map(storedIn));
  const all = (list) => new Set(stored.flatMap(list));
  expect(all(({ values }) => values.map(({ kind }) => kind))).toEqual(new Set(KINDS.keys()));
  expect(all(({ project }) => project.values(IMPORTS).map(({ kind }) => kind))).toEqual(new Set(FILE_KINDS));
  expect(all(({ project }) => project.history().map(({ topic }) => topic))).toEqual(new Set(CHANGE_TOPICS));
});

test.each(FILES)('every value in %s is read with no part dropped', async (file) => {
  for (const { kind, value } of (await storedIn(file)).values) {
    expect(KINDS.get(kind).schema.parse(value), kind).toMatchObject(value);
  }
});

test('a season that was recorded before crosses said who chose them keeps its shortfall, and is reported', async () => {
  const service = temporaryService();
  await service.call('project.open', { path: copyOf('format-2.crosswise') });
  const record = await service.call('field.record');
  // Of the 30 plants that were planned, 12 seeds were harvested.
  expect(seasonStanding(record.seasons[0].crosses, record)).toMatchObject({ plants: 12, shortfall: { plants: 18 } });
  expect((await service.call('report.pages')).pages).toHaveLength(2);
});

test('a project of format 1 opens whole, ranks as worked out by hand, and can be carried on', async () => {
  const service = temporaryService();
  const call = (name, input) => service.call(name, input);
  expect(await call('project.open', { path: copyOf('format-1.crosswise') })).toMatchObject({
    description: 'Blé × 小麦',
    recipient: 'Elite',
    batches: [{ name: 'BC1', plants: 5 }, { retest: true }, { name: 'BC2', plants: 4 }],
  });

  // BC2-1-001 has one ideal haplotype, and its other differs from that at the target alone, once m3 is excluded.
  expect((await call('crosses.list', {})).crosses.slice(0, 2)).toMatchObject([
    { parent1: 'BC2-1-001', parent2: 'BC2-1-001', pcv: expect.closeTo(0.5, 5) },
    { pcv: expect.closeTo(0.25, 5) },
  ]);
  expect((await call('field.parentage', {})).found).toMatchObject([
    { id: 'BC2-1-001', parent1: 'Elite', parent2: 'P1' },
    { id: 'BC2-1-002', parent1: 'Elite', parent2: 'P1' },
    { id: 'odd7', parent1: 'Elite', parent2: 'P2' },
  ]);
  expect((await call('field.record')).seasons[0].crosses).toMatchObject([{ status: 'made', seedsHarvested: 12 }]);
  expect((await call('population.marks')).get('P3')).toEqual({ status: 'dead', note: 'Slugs' });
  expect(await call('checks.corrections')).toHaveLength(5);
  expect(await decisionsInHistory(call)).toMatchObject([{ title: 'Spring' }, { chosen: [{}] }]);
  expect(await call('plan.saved')).toMatchObject([{ name: 'Outlook', costs: { perDataPoint: 0.25 } }]);

  const { bytes, warnings } = await call('project.exportAll');
  const exported = (name) => Buffer.from(unzipSync(bytes)[name]).toString();
  expect(warnings).toEqual([]);
  expect(exported('originals/05 BC1.csv')).toContain('\nP2,A|G,C|T,fail\nS3,A/A,C/T,A/A\n');
  expect(exported('calls/01 BC1.csv')).toMatch(/\nP2,A\|G,C\|T,\r?\nP3,A\/A,C\/T,A\/A/);

  const history = await call('history.list');
  for (const { id } of history) await call('history.details', { id });
  await call('history.undo', { id: history[0].id });
  expect(await call('checks.corrections')).toEqual([]);
});
