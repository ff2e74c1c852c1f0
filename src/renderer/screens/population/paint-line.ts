import type { Painting } from '../../../core/genome/statistics/painting-classes.ts';
import type { Coverage } from './genome-axis.ts';
import type { Palette } from './palettes.ts';

/** An even chance is already faded by two thirds, and nothing fades out altogether. */
function fadeOf(certainty: number): number {
  return Math.min(0.8, 1.35 * (1 - certainty));
}

/**
 * Writes one of a plant's two lines of RGBA pixels. A pixel is the mean of the columns under it, so that a short segment
 * still tints the picture when there are more markers than pixels.
 */
export function paintLine(
  painting: Painting,
  half: 'first' | 'second',
  { pixels, columns, weights }: Coverage,
  { colourOf, fadesTo }: Palette,
  line: Uint8ClampedArray,
): void {
  const [own, other] = half === 'first' ? [painting.first, painting.second] : [painting.second, painting.first];
  let [red, green, blue] = [0, 0, 0];
  for (let at = 0; at < pixels.length; at++) {
    const column = columns[at];
    const colour = colourOf(own[column], other[column]);
    const faded = weights[at] * fadeOf(painting.certainty[column]);
    const kept = weights[at] - faded;
    red += kept * colour[0] + faded * fadesTo[0];
    green += kept * colour[1] + faded * fadesTo[1];
    blue += kept * colour[2] + faded * fadesTo[2];
    if (at + 1 < pixels.length && pixels[at + 1] === pixels[at]) continue;
    const start = 4 * pixels[at];
    line[start] = red;
    line[start + 1] = green;
    line[start + 2] = blue;
    line[start + 3] = 255;
    red = green = blue = 0;
  }
}
