import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from './wire.ts';

const roundTrip = (value: unknown) => decodeMessage(encodeMessage(value));

test('a value crosses the socket as structured cloning would carry it', async () => {
  const anything = fc.anything({
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withBigInt: true,
    withDate: true,
    stringUnit: 'binary',
  });
  const same = (value: unknown) => void expect(roundTrip(value)).toEqual(structuredClone(value));
  await fc.assert(fc.property(anything, same), {
    seed: 1,
    numRuns: 500,
    examples: [[-0], [new Date(NaN)], [[-Infinity, NaN, undefined]]],
  });
});

test('a view into a larger buffer brings only its own numbers, at any offset in the message', () => {
  const view = new Float64Array([1, 2, 3, 4]).subarray(1, 3);
  expect(roundTrip([Buffer.from('abc'), view])).toEqual([new Uint8Array([97, 98, 99]), new Float64Array([2, 3])]);
});

test("a user's text that looks like a tag or a prototype stays text", () => {
  const value = JSON.parse('{"__proto__": {"id": 1}, "plants": ["undefined"], "row": ["number", "NaN"]}');
  const arrived = roundTrip(value) as object;
  expect(Object.entries(arrived)).toEqual(Object.entries(value));
  expect(Object.getPrototypeOf(arrived)).toBe(Object.prototype);
});

test('a message that is cut short is refused, not read as a shorter file', () => {
  expect(() => decodeMessage(encodeMessage(new Uint8Array(10)).slice(0, -1))).toThrow('cut short');
});
