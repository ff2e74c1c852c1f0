import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { CALLS } from '../../shared/api/calls.ts';
import { HANDLERS } from './handlers.ts';
import { ArgumentError } from './service.ts';
import { temporaryService } from './testing/temporary-service.ts';

const NAMES = Object.keys(CALLS) as (keyof typeof CALLS)[];

test('every call has a handler, and every handler a call', () => {
  expect(Object.keys(HANDLERS).sort()).toEqual(NAMES.toSorted());
});

test.each(NAMES)('%s refuses arguments of the wrong kind before its handler runs', async (name) => {
  const service = temporaryService();
  for (const input of [17.5, true, [Symbol('plant')]])
    await expect(service.dispatch(name, input)).rejects.toThrow(ArgumentError);
});

test('no part of any call takes a value unchecked', () => {
  const unchecked = NAMES.filter((name) => {
    let found = false;
    z.toJSONSchema(CALLS[name].input, {
      io: 'input',
      unrepresentable: 'any',
      override({ zodSchema }) {
        const definition = zodSchema._zod.def;
        const takesAnything = definition.type === 'any' || definition.type === 'unknown';
        found ||= takesAnything || (definition.type === 'custom' && z.safeParse(zodSchema, Symbol()).success);
      },
    });
    return found;
  });
  expect(unchecked).toEqual([]);
});

test('a refusal names the argument', async () => {
  await expect(temporaryService().dispatch('project.open', { path: 7 })).rejects.toThrow(
    /^path: .*string.* Nothing was changed\.$/,
  );
});

test.each(['nothing.here', 'constructor', '__proto__'])('"%s" is no call', async (name) => {
  await expect(temporaryService().dispatch(name, undefined)).rejects.toThrow('There is no call named');
});

test("a fault of our own goes to the log file, and a user's mistake does not", async () => {
  const service = temporaryService();
  const { logFile } = await service.call('host.describe');
  await expect(service.call('project.open', { path: `${logFile}.crosswise` })).rejects.toThrow();
  expect(existsSync(logFile)).toBe(false);
  await expect(service.call('host.choosePath', { purpose: 'open', title: '' })).rejects.toThrow();
  expect(readFileSync(logFile, 'utf8')).toMatch(/host\.choosePath failed: Error: Only the desktop.*\n +at /);
});
