import { extname } from 'node:path';
import { drawScheme } from '../../../core/simulation/scheme/drawing.ts';
import type { Scheme } from '../../../core/simulation/scheme/scheme.ts';
import { drawingAsSvg } from '../../../core/drawing/svg.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { refuseToOverwrite, saveFile } from './output-files.ts';

export function checkSchemeFile(path: string): void {
  if (!/\.(svg|pdf)$/i.test(path)) {
    throw new InputError(
      { file: path },
      'A scheme is written only as SVG or PDF.',
      'Give a name that ends in .svg or .pdf.',
    );
  }
  refuseToOverwrite([], [path]);
}

/** One of several recipients gets its name into the file's. */
export async function saveScheme(path: string, scheme: Scheme | null, oneOfSeveral: string | null): Promise<void> {
  if (scheme === null) {
    throw new InputError(
      { file: path },
      'Most runs failed, so there is no typical course to draw.',
      'Try larger families or more generations, or ease the goal.',
    );
  }
  const title = oneOfSeveral === null ? 'Crossing scheme' : `Crossing scheme for ${oneOfSeveral}`;
  const drawing = drawScheme(scheme, title);
  const ending = extname(path);
  const own = oneOfSeveral === null ? '' : `-${encodeURIComponent(oneOfSeveral).replaceAll('*', '%2A')}`;
  const bytes = /pdf/i.test(ending)
    ? await (await import('../../features/export/pdf.ts')).drawingsAsPdf([drawing], title)
    : new TextEncoder().encode(drawingAsSvg(drawing, title));
  saveFile(path.slice(0, -ending.length) + own + ending, bytes);
}
