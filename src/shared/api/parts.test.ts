import { serialize } from 'node:v8';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinPieces, piecesOf } from './parts.ts';

function received(pieces) {
  const messages = [];
  const take = joinPieces((message) => messages.push(message));
  for (const piece of pieces) take(structuredClone(piece));
  return messages;
}

const importOf = (...files) => ({
  type: 'call',
  id: 1,
  input: { files: files.map((bytes) => ({ name: 'a', bytes })) },
});

test('any files arrive as they were sent, whatever the size of a part', () => {
  const messages = fc.array(
    fc.array(fc.uint8Array({ maxLength: 40 }), { maxLength: 4 }).map((all) => importOf(...all)),
  );
  const property = fc.property(messages, fc.integer({ min: 1, max: 50 }), (sent, partBytes) => {
    expect(received(sent.flatMap((message) => [...piecesOf(message, partBytes)]))).toEqual(sent);
  });
  fc.assert(property, { seed: 3 });
});

test.each([
  ['one large file', [new Uint8Array(50_000)]],
  ['many small ones', Array.from({ length: 20 }, () => new Uint8Array(900))],
  ['a small view of a large buffer', [new Uint8Array(50_000).subarray(5, 10)]],
])('no piece of %s is much larger than a part', (_, files) => {
  for (const piece of piecesOf(importOf(...files), 1000))
    expect(Math.max(serialize(piece).length, piece.bytes?.buffer.byteLength ?? 0)).toBeLessThan(1100);
  expect([...piecesOf(importOf(...files), 1000)].length).toBeGreaterThan(1);
});

test('what is not a file is kept as it is', () => {
  const message = { marks: new Map([['P1', 1]]), pcv: Float64Array.of(0.5), none: null, file: new Uint8Array(9) };
  expect(received(piecesOf(message, 4))).toEqual([message]);
});

test('a message whose start was missed is dropped, and the next one arrives', () => {
  const [first, second] = [importOf(new Uint8Array(30).fill(1)), importOf(new Uint8Array(25).fill(2))];
  expect(received([...[...piecesOf(first, 10)].slice(1), ...piecesOf(second, 10)])).toEqual([second]);
});
