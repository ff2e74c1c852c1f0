import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import type { PaintedPlant } from '../../../shared/api/population.ts';
import { coverageOf, type GenomeAxis } from './genome-axis.ts';
import { paintLine } from './paint-line.ts';
import type { Palette } from './palettes.ts';
import type { Span } from './spans.ts';

interface GenotypeCanvasProps {
  axis: GenomeAxis;
  view: Span;
  palette: Palette;
  /** The rows in view; undefined for one that has not arrived. */
  plants: (PaintedPlant | undefined)[];
  width: number;
  rowHeight: number;
}

/** Plants in rows and the genome across. Each plant is two lines of pixels, stretched to the height of its row. */
export function GenotypeCanvas({ axis, view, palette, plants, width, rowHeight }: GenotypeCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pixels = Math.max(1, Math.round(width * devicePixelRatio));
  // Painted lines last as long as the view does, so scrolling paints only the rows that come in.
  const linesOf = useMemo(() => {
    const coverage = coverageOf(axis, view, pixels);
    const painted = new WeakMap<PaintedPlant, Uint8ClampedArray>();
    return (plant: PaintedPlant): Uint8ClampedArray => {
      const known = painted.get(plant);
      if (known !== undefined) return known;
      const lines = new Uint8ClampedArray(8 * pixels);
      paintLine(plant, 'first', coverage, palette, lines);
      paintLine(plant, 'second', coverage, palette, lines.subarray(4 * pixels));
      painted.set(plant, lines);
      return lines;
    };
  }, [axis, view, pixels, palette]);

  const gap = rowHeight > 10 ? 2 : 0;
  const half = rowHeight / 2 - gap;
  useLayoutEffect(() => {
    if (plants.length === 0) return;
    const image = new ImageData(pixels, plants.length * rowHeight);
    plants.forEach((plant, row) => {
      if (plant === undefined) return;
      const lines = linesOf(plant);
      for (let y = 0; y < 2 * half; y++) {
        const line = y < half ? lines.subarray(0, 4 * pixels) : lines.subarray(4 * pixels);
        image.data.set(line, 4 * pixels * (row * rowHeight + gap + y));
      }
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [plants, linesOf, pixels, rowHeight, gap, half]);

  const height = plants.length * rowHeight;
  return (
    <canvas
      ref={canvas}
      width={pixels}
      height={height}
      style={{ display: 'block', width, height, imageRendering: 'pixelated' }}
    />
  );
}
