/** Changes a project without end, and prints the number of each change once it is confirmed. It is there to be killed. */
import { writeSync } from 'node:fs';
import { MIGRATIONS } from '../migrate.ts';
import { openProject } from '../open-project.ts';
import { LATER_MIGRATIONS, makeChange } from './numbered-changes.ts';

/** The killer's clock starts with this stage, so that a slow disk cannot keep every kill from reaching it. */
const [path, stage] = process.argv.slice(2);
const reach = (reached) => reached === stage && writeSync(1, 'ready\n');

const migrations = Object.defineProperty([...LATER_MIGRATIONS], MIGRATIONS.length, {
  get: () => (reach('migration'), LATER_MIGRATIONS[MIGRATIONS.length]),
});
reach('backup');
const project = await openProject(path, ['backup', 'migration'].includes(stage) ? { migrations } : {});
// With so small a cache, pages reach the file long before their transaction ends, as they do in a large import.
project.database.pragma('cache_size = 8');
reach('import');
for (;;) {
  await makeChange(project);
  // The first of these is the start of the stage 'edit'.
  writeSync(1, `${project.revision}\n`);
}
