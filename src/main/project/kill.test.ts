import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { seededRandom } from '../../core/genome/random.ts';
import { listBackups } from './backups.ts';
import { loadCalls } from './call-tables.ts';
import { connect } from './connect.ts';
import { IMPORTS } from './kinds/imports.ts';
import { PLANT_MARKS } from './kinds/programme.ts';
import { formatOf, MIGRATIONS } from './migrate.ts';
import { openProject } from './open-project.ts';
import { loadFile } from './original-files.ts';
import { codesOf, fileOf, FILLER_ROWS, LATER_MIGRATIONS, makeChange, PLANTS } from './testing/numbered-changes.ts';
import { temporaryFolder, temporaryProject } from './testing/temporary-project.ts';

const KILLS = 200;
/** So that the writer's first change is an import, and its second an edit. */
const SEEDED_CHANGES = 4;
const STAGES = ['backup', 'migration', 'migration', 'import', 'import', 'import', 'edit', 'edit'];
const WRITER = fileURLToPath(new URL('testing/doomed-writer.ts', import.meta.url));

/** As one file the writer starts several times faster than from its sources. */
async function bundleWriter(folder) {
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  await build({
    configFile: false,
    logLevel: 'silent',
    ssr: { noExternal: ['zod'] },
    build: {
      ssr: WRITER,
      outDir: folder,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: 'writer.mjs' } },
    },
  });
  return join(folder, 'writer.mjs');
}

/** Returns the last change that the writer confirmed before it died. */
async function killWriter(script, path, stage, delayMs) {
  const writer = spawn(process.execPath, [script, path, stage], { stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  writer.stdout.on('data', (chunk) => (output += chunk));
  writer.stdout.once('data', () => setTimeout(() => writer.kill('SIGKILL'), delayMs));
  const [, signal] = await once(writer, 'close');
  expect(signal).toBe('SIGKILL');
  return Number(output.match(/(\d+)\n$/)?.[1] ?? SEEDED_CHANGES);
}

function expectWhole(project, confirmed) {
  const { revision } = project;
  // The writer may die between a commit and saying so.
  expect([confirmed, confirmed + 1]).toContain(revision);
  expect(project.database.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(project.history()).toHaveLength(revision);

  const imports = project.values(IMPORTS);
  expect(imports).toHaveLength(Math.ceil(revision / 4));
  expect(project.rows('SELECT 1 FROM plant_calls')).toHaveLength(imports.length * PLANTS.length);
  imports.forEach(({ calls, original }, index) => {
    expect(Buffer.compare(loadCalls(project, calls).codes, codesOf(4 * index + 1))).toBe(0);
    expect(Buffer.compare(loadFile(project, original.sha256), fileOf(4 * index + 1))).toBe(0);
  });
  const noted = revision - [2, 3, 0, 0][revision % 4];
  expect(project.values(PLANT_MARKS).map(({ note }) => note)).toEqual(PLANTS.map((id) => `${id} in ${noted}`));
}

/** Returns the format that was reached. */
function expectWholeMigrations(path) {
  const database = connect(path, 'write');
  const steps = formatOf(database) - MIGRATIONS.length;
  const made = database.prepare("SELECT name, type FROM sqlite_schema WHERE name LIKE 'later%'").all();
  expect(made).toHaveLength(2 * steps);
  for (const { name } of made.filter(({ type }) => type === 'table')) {
    expect(database.prepare(`SELECT count(*) FROM ${name}`).pluck().get()).toBe(FILLER_ROWS);
  }
  database.close();
  if (steps > 0) expect(listBackups(path).map(({ reason }) => reason)).toEqual(['before-migration']);
  return MIGRATIONS.length + steps;
}

test(`killed at ${KILLS} moments, a project reopens with every confirmed change and no half of another`, async () => {
  const seed = await temporaryProject();
  while (seed.revision < SEEDED_CHANGES) await makeChange(seed);
  const folder = temporaryFolder();
  const script = await bundleWriter(folder);
  const random = seededRandom(8);
  const moments = Array.from({ length: KILLS }, (_, kill) => ({
    path: join(folder, `${kill}.crosswise`),
    stage: STAGES[kill % STAGES.length],
    delayMs: 30 * random(),
  }));
  const caughtWriting = { migration: 0, import: 0, edit: 0 };
  const killInTurn = async () => {
    for (let moment; (moment = moments.pop());) {
      const { path, stage, delayMs } = moment;
      copyFileSync(seed.path, path);
      const confirmed = await killWriter(script, path, stage, delayMs);
      const wasWriting = existsSync(`${path}-journal`);
      const migrates = stage === 'backup' || stage === 'migration';
      const wasMigrating = migrates && expectWholeMigrations(path) < LATER_MIGRATIONS.length;
      const options = migrates ? { migrations: LATER_MIGRATIONS } : { readOnly: moments.length % 3 === 0 };
      const project = await openProject(path, options);
      expectWhole(project, confirmed);
      if (wasWriting) caughtWriting[wasMigrating ? 'migration' : project.revision % 4 === 0 ? 'import' : 'edit']++;
      project.close();
    }
  };
  await Promise.all([killInTurn(), killInTurn(), killInTurn()]);
  // Kills that all fell between transactions would prove nothing.
  for (const [what, kills] of Object.entries(caughtWriting)) expect(kills, what).toBeGreaterThan(0);
}, 300_000);
