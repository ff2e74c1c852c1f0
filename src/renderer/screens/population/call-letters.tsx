import { useTheme } from '@mui/material/styles';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import type { PaintedPlant } from '../../../shared/api/population.ts';
import { columnAt, type GenomeAxis, lengthOf } from '../../../shared/genotypes/axis.ts';
import type { Span } from '../../../shared/genotypes/spans.ts';

interface CallLettersProps {
  axis: GenomeAxis;
  view: Span;
  plants: (PaintedPlant | undefined)[];
  width: number;
  rowHeight: number;
}

/** In pixels, on average over the view. */
const LEAST_COLUMN_WIDTH = 20;
const LABEL_HEIGHT = 12;

/** A homozygote is one letter, as in Flapjack. */
function lettersOf(call: string): string {
  const [first, second] = call.split(/[/|]/);
  return first === second ? first : call;
}

/** The lab's calls, written over the graphical genotypes once the zoom leaves room for them. */
export function CallLetters({ axis, view, plants, width, rowHeight }: CallLettersProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { palette, typography } = useTheme();
  const height = plants.length * rowHeight;
  const [first, last] = [columnAt(axis, view.fromCm), columnAt(axis, view.toCm)];

  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: `10px ${typography.fontFamily}`, textAlign: 'center', textBaseline: 'middle' });
    const xOf = (placeCm: number): number =>
      Math.max(0, Math.min(width, (width * (placeCm - view.fromCm)) / lengthOf(view)));
    axis.columns.slice(first, last + 1).forEach(({ calls, fromCm, toCm }, index) => {
      if (calls === null) return;
      const labels = ['–', ...calls.map(lettersOf)].map((text) => ({ text, room: pen.measureText(text).width + 4 }));
      if (labels.some(({ room }) => room > xOf(toCm) - xOf(fromCm))) return;
      const x = (xOf(fromCm) + xOf(toCm)) / 2;
      plants.forEach((plant, row) => {
        if (plant === undefined) return;
        const { text, room } = labels[plant.codes[first + index]];
        const y = (row + 0.5) * rowHeight;
        pen.fillStyle = `${palette.background.paper}c8`;
        pen.fillRect(x - room / 2, y - LABEL_HEIGHT / 2, room, LABEL_HEIGHT);
        pen.fillStyle = palette.text.primary;
        pen.fillText(text, x, y + 1);
      });
    });
  }, [axis, view, plants, width, rowHeight, first, last, palette, typography]);

  if (rowHeight < LABEL_HEIGHT || width / (last - first + 1) < LEAST_COLUMN_WIDTH) return null;
  return (
    <canvas
      ref={canvas}
      width={Math.round(width * devicePixelRatio)}
      height={Math.round(height * devicePixelRatio)}
      style={{ position: 'absolute', top: 0, left: 0, width, height, pointerEvents: 'none' }}
    />
  );
}
