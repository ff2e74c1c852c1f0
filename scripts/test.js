import { spawnSync } from 'node:child_process';
import { ROOT, setUp } from './set-up.js';

/** Through npm, which puts the Node that has just been installed on the path. @type {(script: string) => boolean} */
function passes(script) {
  const args = [process.env.npm_execpath ?? '', 'run', '--silent', script];
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status === 0;
}

setUp();
process.exitCode = ['test:unit', 'test:e2e'].map(passes).every(Boolean) ? 0 : 1;
