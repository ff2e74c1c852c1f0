import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import type { PaintedPlant } from '../../../shared/api/population.ts';
import type { GenomeAxis } from '../../../shared/genotypes/axis.ts';
import { paintLine, type Run, runsOf } from '../../../shared/genotypes/paint-line.ts';
import type { Palette } from '../../../shared/genotypes/palettes.ts';
import type { Span } from '../../../shared/genotypes/spans.ts';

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
  const height = plants.length * rowHeight;
  const halvesOf = useMemo(() => {
    const known = new WeakMap<PaintedPlant, Run[][]>();
    return (plant: PaintedPlant): Run[][] => {
      const halves = known.get(plant) ?? runsOf(plant, axis, palette);
      known.set(plant, halves);
      return halves;
    };
  }, [axis, palette]);
  // Megabytes, which would keep the collector busy if they were made for each frame.
  const image = useMemo(() => new ImageData(pixels, Math.max(1, height)), [pixels, height]);

  useLayoutEffect(() => {
    const gap = rowHeight > 10 ? 2 : 0;
    const half = rowHeight / 2 - gap;
    const bytes = 4 * image.width;
    image.data.fill(0);
    plants.forEach((plant, row) => {
      if (plant === undefined) return;
      halvesOf(plant).forEach((runs, index) => {
        const top = bytes * (row * rowHeight + gap + index * half);
        paintLine(runs, view, image.data.subarray(top, top + bytes));
        for (let y = 1; y < half; y++) image.data.copyWithin(top + y * bytes, top, top + bytes);
      });
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [plants, halvesOf, view, image, rowHeight]);

  return (
    <canvas
      ref={canvas}
      width={pixels}
      height={height}
      style={{ display: 'block', width, height, imageRendering: 'pixelated' }}
    />
  );
}
