import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { chooseHost } from './harness/choose-host.ts';

const host = chooseHost();
if (host === undefined) {
  console.error('The end-to-end specs were SKIPPED: this machine has neither Electron nor Chromium, Chrome or Edge.');
  if (process.env.CI) console.error('Under CI that is a failure.');
  process.exitCode = process.env.CI ? 1 : 0;
} else {
  console.log(`End-to-end specs, host: ${host}`);
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  process.exitCode =
    spawnSync(process.execPath, [playwright, 'test', ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
}
