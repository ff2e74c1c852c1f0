import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Service } from '../service.ts';

/** A service with real workers and folders of its own, all gone when the test ends. */
export function temporaryService(): Service {
  const dataFolder = realpathSync(mkdtempSync(join(tmpdir(), 'crosswise-')));
  const service = new Service({ kind: 'browser', dataFolder, projectsFolder: join(dataFolder, 'projects') });
  onTestFinished(async () => {
    await service.close();
    rmSync(dataFolder, { recursive: true, force: true });
  });
  return service;
}
