import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../testing/run-cli.ts';

const cwd = join(import.meta.dirname, '../../../../../resources/cases/backcross-inbreds');
const notesOn = (file, ...more) =>
  runCli(['rank', '--genotypes', file, '--targets', 'targets.csv', '--recipient', 'A', '--top', '1', ...more], { cwd })
    .stderr;

test.each([
  ['bc1s5.csv', '1 backcross'],
  ['bc3s5.csv', '3 backcrosses'],
])('the lines of %s are taken as inbreds after %s', (file, steps) =>
  expect(notesOn(file)).toContain(`backcross inbred lines (BIL, NIL or CSSL) of A × B, after ${steps} to A`),
);

test('told that they are such lines, inference still counts the backcrosses', () =>
  expect(notesOn('bc3s5.csv', '--population', 'bil')).toMatch(/after 3 backcrosses to A\.\n/));
