import { expect, test } from 'vitest';
import { readPastedIds } from './pasted-ids.ts';

const KNOWN = ['P1', 'P2', '7', 'Plot 8', 'Smith, late'];

test('ids are read from a column, a row or a message, each once', () => {
  for (const text of ['P1\r\nP2\r\n', 'P1\tP2', 'P1; P2, P1', ' P1  P2 '])
    expect(readPastedIds(text, KNOWN)).toEqual({ found: ['P1', 'P2'], unknown: [] });
});

test('an id with a space or a comma stays whole', () => {
  expect(readPastedIds('Plot 8\n"Smith, late"', KNOWN).found).toEqual(['Plot 8', 'Smith, late']);
});

test('a mistyped id is reported, and not taken for the plant that a part of it names', () => {
  expect(readPastedIds('Plot 7\nP1', KNOWN)).toEqual({ found: ['P1'], unknown: ['Plot 7'] });
});
