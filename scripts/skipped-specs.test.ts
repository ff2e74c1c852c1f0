import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

// Elsewhere browsers are found in fixed places, which a test cannot hide.
test.skipIf(process.platform !== 'linux')('with no browser the specs are skipped aloud, and under CI fail', () => {
  const run = (env) => spawnSync(process.execPath, ['e2e/run.ts'], { env: { PATH: '', ...env }, encoding: 'utf8' });
  expect(run({})).toMatchObject({ status: 0, stderr: expect.stringContaining('SKIPPED') });
  expect(run({ CI: 'true' })).toMatchObject({ status: 1, stderr: expect.stringContaining('SKIPPED') });
});
