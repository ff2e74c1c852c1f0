import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { COMMANDS } from './command-list.ts';
import { numberBetween, wholeNumber } from './options.ts';
import { alignedText } from './output.ts';
import { runCli } from './testing/run-cli.ts';

test('bad input goes to standard error alone, with no stack, and exits 1', () => {
  const { stdout, stderr, status } = runCli(['rank', '--genotypes', 'absent.csv', '--targets', 'absent.csv', '--json']);
  expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
  expect(stderr).toMatch(/^error: absent\.csv: [^\n]+\n$/);
});

test('a mistyped command gets a suggestion, and does not open the app', () => {
  expect(runCli(['rnak'])).toMatchObject({ status: 1, stderr: expect.stringContaining('Did you mean rank?') });
});

test('a reader that closes the pipe causes no error', async () => {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'main.ts'), '--help']);
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test.each(COMMANDS)('$name explains each of its options', async ({ name, load }) => {
  const command = new Command(name);
  await (await load()).defineCommand(command, COMMANDS);
  const options = [command, ...command.commands].flatMap((each) => each.options);
  expect(options.length).toBeGreaterThan(0);
  expect(options.filter(({ description }) => description === '')).toEqual([]);
});

test('a number is taken as written or refused, never trimmed to fit', () => {
  expect([wholeNumber(1)('1e3'), numberBetween(0, 1)('.05')]).toEqual([1000, 0.05]);
  for (const bad of ['', '0', '2.5', '10x', '0x10', '1,000', 'Infinity'])
    expect(() => wholeNumber(1)(bad)).toThrow('whole number');
  for (const bad of ['', '0,5', '5%', '1.1']) expect(() => numberBetween(0, 1)(bad)).toThrow('from 0 to 1');
});

test('a table aligns numbers right, keeps small ones readable and prints no control characters', () => {
  const rows = [
    ['a\x1b[2J', 1.23456e-12],
    ['two\nlines', 0.25],
    ['none', null],
  ];
  expect(alignedText({ header: ['plant', 'PCV'], rows })).toBe(
    ['plant            PCV', 'a\uFFFD[2J      1.235e-12', 'two lines     0.2500', 'none', ''].join('\n'),
  );
});
