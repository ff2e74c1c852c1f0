import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Rgb } from '../colours.ts';
import { axisOf, zoomed } from './axis.ts';
import { paintLine, runsOf } from './paint-line.ts';

const COLOURS: Rgb[] = [
  [0, 100, 200],
  [250, 50, 0],
];
const PALETTE = { colourOf: (own: number) => COLOURS[own], fadesTo: [255, 255, 255] as Rgb };

function axisWith(chromosomes: number[][]) {
  return axisOf({
    targets: [],
    chromosomes: chromosomes.map((positions, index) => ({
      name: `${index}`,
      startCm: 0,
      endCm: 100,
      columns: positions.toSorted((a, b) => a - b).map((positionCm) => ({ name: '', positionCm, calls: null })),
    })),
  });
}

test('each pixel is the mean of the markers under it, at any zoom', async () => {
  const positions = fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 1, maxLength: 30 });
  const property = fc.property(
    fc.array(positions, { minLength: 1, maxLength: 3 }),
    fc.array(fc.nat(1), { minLength: 90, maxLength: 90 }),
    fc.integer({ min: 1, max: 400 }),
    fc.integer({ min: 1, max: 20 }),
    (chromosomes, classes, width, zoom) => {
      const axis = axisWith(chromosomes);
      const view = zoomed(axis, axis.whole, zoom);
      const painting = {
        first: Uint16Array.from(classes),
        second: new Uint16Array(90),
        certainty: new Float32Array(90).fill(1),
      };
      const line = new Uint8ClampedArray(4 * width);
      paintLine(runsOf(painting, axis, PALETTE)[0], view, line);

      const pixelCm = (view.toCm - view.fromCm) / width;
      let worst = 0;
      for (let pixel = 0; pixel < width; pixel++) {
        const leftCm = view.fromCm + pixel * pixelCm;
        const shares = axis.columns.map(({ fromCm, toCm }) =>
          Math.max(0, Math.min(toCm, leftCm + pixelCm) - Math.max(fromCm, leftCm)),
        );
        const covered = shares.reduce((a, b) => a + b);
        // A pixel that a chromosome only touches may go either way.
        if (covered < 1e-9) continue;
        const red = shares.reduce((sum, share, column) => sum + share * COLOURS[classes[column]][0], 0) / covered;
        worst = Math.max(worst, Math.abs(line[4 * pixel] - red), 255 - line[4 * pixel + 3]);
      }
      expect(worst).toBeLessThan(0.51);
    },
  );
  await fc.assert(property, { seed: 1 });
});

test('a doubtful marker fades, and no run crosses into the next chromosome', () => {
  const painting = { first: new Uint16Array(4), second: new Uint16Array(4), certainty: Float32Array.of(0.5, 1, 1, 1) };
  const [upper] = runsOf(painting, axisWith([[0, 50, 100], [0]]), PALETTE);
  expect(upper.map(({ colour }) => colour)).toEqual([expect.anything(), COLOURS[0], COLOURS[0]]);
  expect(upper[0].colour[0]).toBeGreaterThan(255 / 2);
});
