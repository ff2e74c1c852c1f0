import { expect, test } from 'vitest';
import { layOutPlates } from './plates.ts';
import { billFor, DEFAULT_LAB_TERMS } from './prices.ts';

const plants = (count) => Array.from({ length: count }, (_, at) => `p${at + 1}`);
const lines = (wells) => wells.map(({ plate, well, id }) => `${plate} ${well} ${id}`);

test('plates fill by column and end with two blanks, and the founders follow the last plant', () => {
  const wells = lines(layOutPlates(plants(95), ['Elite', 'Donor'], 2));
  expect([wells[0], wells[7], wells[8]]).toEqual(['1 A01 p1', '1 H01 p8', '1 A02 p9']);
  expect(wells.slice(93)).toEqual(
    '1 F12 p94,1 G12 NTC,1 H12 NTC,2 A01 p95,2 B01 Elite,2 C01 Donor,2 G12 NTC,2 H12 NTC'.split(','),
  );
});

test('further control wells take the founders in turn', () => {
  const controls = layOutPlates(plants(184), ['R', 'D1', 'D2'], 4).filter(({ content }) => content === 'founder');
  expect(lines(controls)).toEqual(['1 E12 R', '1 F12 D1', '2 E12 D2', '2 F12 R']);
});

test.each([0, 1, 2, 5, 16])(
  'with %i control wells every plant has one well, on as many plates as are billed',
  (controlWells) => {
    for (const count of [0, 1, 80, 94, 96, 97, 300]) {
      const wells = layOutPlates(plants(count), ['R', 'D'], controlWells);
      expect(wells.filter(({ content }) => content === 'plant').map(({ id }) => id)).toEqual(plants(count));
      expect(new Set(wells.map(({ plate, well }) => plate + well)).size).toBe(wells.length);
      expect(wells.at(-1)?.plate ?? 0).toBe(billFor(count, 1, false, { ...DEFAULT_LAB_TERMS, controlWells }).plates);
    }
  },
);
