import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../src/main/project/testing/temporary-project.ts';

const read = (name) => JSON.parse(readFileSync(new URL(`../${name}`, import.meta.url), 'utf8'));

test('the install goes on where the node package finds no binary', () => {
  const folder = temporaryFolder();
  const write = (name, manifest) => {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, 'package.json'), JSON.stringify({ name, version: '1.0.0', ...manifest }));
  };
  write('node', { scripts: { preinstall: `echo tried > "${join(folder, 'tried')}" && exit 1` } });
  const manifest = read('package.json');
  const sections = ['dependencies', 'optionalDependencies'].filter((section) => manifest[section]?.node);
  write('app', Object.fromEntries(sections.map((section) => [section, { node: 'file:../node' }])));

  const command = 'npm install --offline --install-links --ignore-scripts=false --no-audit --no-fund';
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
  const { status, stderr } = spawnSync(command, { cwd: join(folder, 'app'), env, shell: true, encoding: 'utf8' });
  expect(existsSync(join(folder, 'tried')), stderr).toBe(true);
  expect(status, stderr).toBe(0);
  expect(read('package-lock.json').packages['node_modules/node'].optional).toBe(true);
});

test('npm is told that SQLite needs no compiler', () => {
  const advice = 'npm drops "gypfile": false from better-sqlite3 whenever it writes the lock file. Put it back.';
  expect(read('package-lock.json').packages['node_modules/better-sqlite3'].gypfile, advice).toBe(false);
});
