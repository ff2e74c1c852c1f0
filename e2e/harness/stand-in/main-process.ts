// Runs the built main bundle as Electron would, and whatever the test process asks to be run beside it.
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../session.ts';
import * as electron from './electron.ts';

const url = new URL('electron.ts', import.meta.url).href;
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron' ? { url, shortCircuit: true } : next(specifier, context),
});

process.on('disconnect', () => process.exit(1));
process.on('message', async ({ id, source, argument }: { id: number; source: string; argument: unknown }) => {
  try {
    process.send!({ type: 'answer', id, value: await new Function(`return ${source}`)()(electron, argument) });
  } catch (error) {
    process.send!({ type: 'answer', id, error });
  }
});

const { main } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
await import(pathToFileURL(join(ROOT, main)).href);
(process as NodeJS.EventEmitter).emit('stand-in-ready');
