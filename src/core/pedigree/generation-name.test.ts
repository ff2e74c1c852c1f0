import { expect, test } from 'vitest';
import { FOUNDER, generationName, progenyOf, RECIPIENT } from './generation-name.ts';

const f1 = progenyOf(FOUNDER, RECIPIENT);
const bc1 = progenyOf(f1, RECIPIENT);
const bc2 = progenyOf(RECIPIENT, bc1);
const doubled = progenyOf(bc2, null, { doubledHaploid: true });

test.each([
  ['F1', f1],
  ['BC1F1', bc1],
  ['BC2F2', progenyOf(bc2, null)],
  ['BC3F1', progenyOf(progenyOf(bc2, null), RECIPIENT)],
  ['F4', progenyOf(f1, null, { selfings: 2 })],
  ['F4', progenyOf(FOUNDER, FOUNDER, { selfings: 3 })],
  ['DH', doubled],
  ['DH', progenyOf(doubled, null)],
  ['BC3F1', progenyOf(doubled, RECIPIENT)],
  ['F1', progenyOf(progenyOf(FOUNDER, FOUNDER), RECIPIENT)],
  ['IC1F1', progenyOf(f1, f1)],
  ['BC1IC1F2', progenyOf(progenyOf(bc1, bc2), null)],
])('breeders call it %s: %#', (name, filiation) => {
  expect(generationName(filiation)).toBe(name);
});
