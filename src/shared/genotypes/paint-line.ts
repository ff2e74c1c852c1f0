import type { Painting } from '../../core/statistics/painting-classes.ts';
import { mix, type Rgb } from '../colours.ts';
import { type GenomeAxis, lengthOf } from './axis.ts';
import type { Palette } from './palettes.ts';
import type { Span } from './spans.ts';

/** A stretch of one colour. Thousands of markers make a few dozen, so a line costs little to paint at any zoom. */
export interface Run extends Span {
  colour: Rgb;
  /** From 0 for a sure stretch, towards 1. */
  fade: number;
}

const FADE_STEPS = 32;

/** An even chance is already faded by two thirds, and nothing fades out altogether. */
function fadeOf(certainty: number): number {
  return Math.round(FADE_STEPS * Math.min(0.8, 1.35 * (1 - certainty))) / FADE_STEPS;
}

/** The upper and the lower half of a plant's row. With nothing to fade to, the colours stay whole. */
export function runsOf(
  { first, second, certainty }: Painting,
  { columns }: Pick<GenomeAxis, 'columns'>,
  { colourOf, fadesTo }: Pick<Palette, 'colourOf'> & { fadesTo: Rgb | null },
): [Run[], Run[]] {
  const faded = (colour: Rgb, fade: number): Rgb => (fadesTo === null ? colour : mix(colour, fadesTo, fade));
  const halves: [Run[], Run[]] = [[], []];
  for (let start = 0, end = 1; start < columns.length; start = end++) {
    const [upper, lower, fade] = [first[start], second[start], fadeOf(certainty[start])];
    const { chromosome, fromCm } = columns[start];
    while (
      end < columns.length &&
      first[end] === upper &&
      second[end] === lower &&
      columns[end].chromosome === chromosome &&
      fadeOf(certainty[end]) === fade
    )
      end++;
    const { toCm } = columns[end - 1];
    halves[0].push({ fromCm, toCm, fade, colour: faded(colourOf(upper, lower), fade) });
    halves[1].push({ fromCm, toCm, fade, colour: faded(colourOf(lower, upper), fade) });
  }
  return halves;
}

/**
 * Paints one line of RGBA pixels, and leaves those between chromosomes as they are. A pixel is the mean of the runs
 * under it, so that a short segment still tints the picture when there are more markers than pixels.
 */
export function paintLine(runs: Run[], view: Span, line: Uint8ClampedArray): void {
  const width = line.length / 4;
  const words = new Uint32Array(line.buffer, line.byteOffset, width);
  const perCm = width / lengthOf(view);
  let [open, red, green, blue, covered] = [-1, 0, 0, 0, 0];
  const blend = (pixel: number, weight: number, colour: Rgb): void => {
    if (pixel !== open) red = green = blue = covered = 0;
    open = pixel;
    covered += weight;
    line[4 * pixel] = (red += weight * colour[0]) / covered;
    line[4 * pixel + 1] = (green += weight * colour[1]) / covered;
    line[4 * pixel + 2] = (blue += weight * colour[2]) / covered;
    line[4 * pixel + 3] = 255;
  };
  for (const { fromCm, toCm, colour } of runs) {
    const left = Math.max(0, (fromCm - view.fromCm) * perCm);
    const right = Math.min(width, (toCm - view.fromCm) * perCm);
    if (right <= left) continue;
    const firstPixel = Math.floor(left);
    const lastPixel = Math.ceil(right) - 1;
    blend(firstPixel, Math.min(right, firstPixel + 1) - left, colour);
    if (lastPixel === firstPixel) continue;
    // So far the last pixel has this run's colour alone, and so have all between.
    blend(lastPixel, right - lastPixel, colour);
    words.fill(words[lastPixel], firstPixel + 1, lastPixel);
  }
}
