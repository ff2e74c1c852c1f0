import { InputError } from '../text/input-error.ts';
import { type Drawing, pathOf } from './drawing.ts';

/** In points. */
const A4 = [595, 842];
const MARGIN = 28;

/**
 * One A4 page, turned if the drawing is wide. The fonts that every reader has cover Western European letters only:
 * for other names `picture` must give the drawing as a PNG.
 */
export async function drawingAsPdf(
  drawing: Drawing,
  title: string,
  picture?: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const { colorString, grayscale, PDFDocument, StandardFonts } = await import('@cantoo/pdf-lib');
  const file = await PDFDocument.create();
  file.setTitle(title);
  const scaleOn = ([width, height]: number[]): number =>
    Math.min(1, (width - 2 * MARGIN) / drawing.width, (height - 2 * MARGIN) / drawing.height);
  const [width, height] = scaleOn(A4) < 0.6 && scaleOn(A4.toReversed()) > scaleOn(A4) ? A4.toReversed() : A4;
  const scale = scaleOn([width, height]);
  const page = file.addPage([width, height]);
  const at = (x: number, y: number): { x: number; y: number } => ({
    x: MARGIN + scale * x,
    y: height - MARGIN - scale * y,
  });
  const [plain, heavy] = [
    await file.embedFont(StandardFonts.Helvetica),
    await file.embedFont(StandardFonts.HelveticaBold),
  ];

  const letters = new Set(plain.getCharacterSet());
  const foreign = drawing.texts
    .flatMap(({ text }) => [...text])
    .find((letter) => !letters.has(letter.codePointAt(0) ?? 0));
  if (foreign !== undefined) {
    if (picture === undefined) {
      throw new InputError(
        {},
        `The PDF's font has no "${foreign}".`,
        'Write the scheme as .svg, or export it from the window.',
      );
    }
    const size = { width: scale * drawing.width, height: scale * drawing.height };
    page.drawImage(await file.embedPng(await picture()), { ...at(0, drawing.height), ...size });
    return file.save();
  }

  for (const { colour, polygons } of drawing.fills ?? [])
    page.drawSvgPath(pathOf(polygons), { ...at(0, 0), scale, color: colorString(colour).rgb });
  const color = grayscale(0.1);
  for (const points of drawing.lines) {
    points
      .slice(1)
      .forEach((end, from) => page.drawLine({ start: at(...points[from]), end: at(...end), thickness: scale, color }));
  }
  for (const box of drawing.boxes) {
    page.drawRectangle({
      ...at(box.x, box.y + box.height),
      width: scale * box.width,
      height: scale * box.height,
      color: grayscale(box.shaded ? 0.91 : 1),
      borderColor: color,
      borderWidth: scale,
    });
  }
  for (const { x, y, text, size, bold } of drawing.texts) {
    page.drawText(text, { ...at(x, y), size: scale * size, font: bold ? heavy : plain, color });
  }
  return file.save();
}
