import { expect, test } from 'vitest';
import { packPlants, unpackPlants } from './packed-plants.ts';

test('a list of plants arrives as it was sent, unknown drag included', () => {
  const plant = (id: string, cm: number) => ({
    id,
    targets: [
      [0.1, 0.9, 0],
      [0, 0, 1],
    ],
    avoided: [[1 / cm, 1 - 1 / cm, 0]],
    drag: [
      { left: { dragCm: 0, atMostCm: cm, ended: true }, right: { dragCm: cm, atMostCm: 80, ended: false } },
      { left: null, right: null },
    ],
  });
  const list = { targets: ['Sub1', 'Xa21'], avoided: ['awns'], plants: [plant('P1', 3), plant('P2', 7)] };
  expect(unpackPlants(packPlants(list))).toEqual(list);
});
