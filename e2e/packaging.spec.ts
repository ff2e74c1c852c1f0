import { cpSync, existsSync, lstatSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, test } from '@playwright/test';
import { startServer } from './harness/browser-session.ts';
import { ROOT } from './harness/session.ts';

// electron-builder's own reader, schema, collector and patterns. Nothing is packaged, which would need Electron's binary.
const require = createRequire(import.meta.url);
const { getConfig, validateConfiguration } = require('app-builder-lib/out/util/config/config.js');
const { FileMatcher } = require('app-builder-lib/out/fileMatcher.js');
const { getCollectorByPackageManager, PM } = require('app-builder-lib/out/node-module-collector/index.js');

function filterFor(patterns: string[]): (path: string) => boolean {
  const filter = new FileMatcher(ROOT, ROOT, (pattern: string) => pattern, patterns).createFilter();
  return (path) => filter(path, lstatSync(path));
}

async function productionPackages(): Promise<string[]> {
  const collector = getCollectorByPackageManager(PM.TRAVERSAL, ROOT, null);
  const { nodeModules } = await collector.getNodeModules({ packageName: 'crosswise' });
  return nodeModules.map(({ dir }: { dir: string }) => relative(ROOT, dir));
}

test("the installers' files are enough for workers, SQLite and the solver, and hold no second Node", async () => {
  const config = await getConfig(ROOT, null, null);
  await validateConfiguration(config, { isEnabled: false });
  expect(existsSync(join(ROOT, config.directories.buildResources, config.win.icon))).toBe(true);

  const patterns: string[] = config.files.flatMap((set: string | { filter: string[] }) =>
    typeof set === 'string' ? set : set.filter,
  );
  const isPacked = filterFor(['package.json', 'node_modules/**', ...patterns]);
  const isUnpacked = filterFor(config.asarUnpack);
  // Outside the checkout, where a missing package cannot be found further up.
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-e2e-'));
  const [archive, unpacked] = [join(folder, 'app.asar'), join(folder, 'app.asar.unpacked')];
  try {
    for (const name of ['package.json', 'out', ...(await productionPackages())]) {
      cpSync(join(ROOT, name), join(archive, name), { recursive: true, filter: isPacked });
      cpSync(join(ROOT, name), join(unpacked, name), {
        recursive: true,
        filter: (path) => isPacked(path) && isUnpacked(path),
      });
    }
    expect(existsSync(join(archive, 'node_modules/node'))).toBe(false);
    expect(existsSync(join(archive, JSON.parse(readFileSync(join(archive, 'package.json'), 'utf8')).main))).toBe(true);
    // What a worker loads must not come from the archive.
    for (const name of ['out/main/worker.js', 'node_modules/highs']) rmSync(join(archive, name), { recursive: true });

    const server = await startServer(archive, folder);
    try {
      await server.call('project.openExample', { id: 'backcross' });
      expect(await server.call('crossingPlan.propose', undefined)).toHaveProperty('plan.crosses.0');
    } finally {
      await server.stop();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
});
