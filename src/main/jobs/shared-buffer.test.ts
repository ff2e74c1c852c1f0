import { expect, test } from 'vitest';
import { pack, unpacker } from './shared-buffer.ts';

test('sibs still share one set of cases after the trip to a worker', () => {
  const cases = Float64Array.of(0.25, 0.75);
  const [one, other] = unpacker()(structuredClone(pack([{ cases }, { cases }]))) as { cases: Float64Array }[];
  expect([...one.cases]).toEqual([0.25, 0.75]);
  expect(one.cases).toBe(other.cases);
});

test('a worker unpacks a start once, and never mistakes the next for it', () => {
  const [unpack, start] = [unpacker(), { plants: 1 }];
  expect(unpack(structuredClone(pack(start)))).toBe(unpack(structuredClone(pack(start))));
  expect(unpack(pack({ plants: 2 }))).toEqual({ plants: 2 });
});
