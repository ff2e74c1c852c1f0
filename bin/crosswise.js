#!/usr/bin/env node
// Plain JavaScript that an old Node can run: its job is to find a newer one.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { findNode, isNewEnough, OLDEST_NODE } from './find-node.js';

/** @type {(message: string) => void} */
function fail(message) {
  console.error(`error: ${message}`);
  process.exitCode = 1;
}

/** @type {(node: string, script: string) => void} */
function handOver(node, script) {
  const child = spawn(node, [script, ...process.argv.slice(2)], { stdio: 'inherit' });
  // On Windows the console tells the child itself, and kill would end it before it has closed the project.
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => process.platform !== 'win32' && child.kill(signal));
  }
  child.on('error', (error) => fail(`${node} could not be started (${error.message}). Install Crosswise again.`));
  child.on('exit', (code, signal) => {
    process.exitCode = signal === null ? (code ?? 1) : 128 + constants.signals[signal];
  });
}

const cli = new URL('../out/main/cli.js', import.meta.url);
const node = findNode();
if (node === undefined) {
  fail(
    `Crosswise needs Node ${OLDEST_NODE} or newer, and this is ${process.version}. Install it from nodejs.org, or run \`npm ci\` in a checkout.`,
  );
} else if (!existsSync(cli)) {
  fail('Crosswise has not been built. Run `npm ci && npm run build` in its folder.');
} else if (isNewEnough(process.version)) {
  void import(cli.href);
} else {
  handOver(node, fileURLToPath(cli));
}
