/** Changes a project without end, and prints the number of each change once it is confirmed. It is there to be killed. */
import { writeSync } from 'node:fs';
import { openProject } from '../open-project.ts';
import { LATER_MIGRATIONS, makeChange } from './numbered-changes.ts';
import { MIGRATIONS } from '../migrate.ts';

const [path, mode] = process.argv.slice(2);
if (mode === 'migrate') writeSync(1, 'ready\n');
const project = await openProject(path, { migrations: mode === 'migrate' ? LATER_MIGRATIONS : MIGRATIONS });
// With so small a cache, pages reach the file long before their transaction ends, as they do in a large import.
project.database.pragma('cache_size = 8');
if (mode !== 'migrate') writeSync(1, 'ready\n');
for (;;) {
  await makeChange(project);
  writeSync(1, `${project.revision}\n`);
}
