import {
  beginText,
  colorString,
  endMarkedContent,
  endText,
  LineJoinStyle,
  PDFDocument,
  type PDFFont,
  PDFHexString,
  PDFName,
  PDFOperator,
  PDFOperatorNames,
  type PDFPage,
  popGraphicsState,
  pushGraphicsState,
  setFontAndSize,
  setLineJoin,
  setTextMatrix,
  setTextRenderingMode,
  showText,
  StandardFonts,
  TextRenderingMode,
} from '@cantoo/pdf-lib';
import { type Drawing, INK, lettersOf, pathOf, SHADE, textWidth } from '../../../core/drawing/drawing.ts';
import { type Outline, outliner } from './system-fonts.ts';

/** In points. */
const A4: [number, number] = [595, 842];
const MARGIN = 28;
/** In thousandths of an em, the stroke that makes an outline bold. */
const BOLDNESS = 35;

/** Turned if the drawing is wide, and never enlarged. */
function sheetFor(drawing: Drawing): { size: [number, number]; scale: number } {
  const [upright, turned] = [A4, A4.toReversed() as typeof A4].map((size) => ({
    size,
    scale: Math.min(1, (size[0] - 2 * MARGIN) / drawing.width, (size[1] - 2 * MARGIN) / drawing.height),
  }));
  return upright.scale < 0.6 && turned.scale > upright.scale ? turned : upright;
}

/** Stretches that the font has, and between them those that it lacks. These keep their spaces, since some run leftwards. */
function runsOf(text: string, font: PDFFont): { text: string; inFont: boolean }[] {
  const known = new Set(font.getCharacterSet());
  const letters = lettersOf(text.normalize().replace(/\p{Cc}/gu, ' '));
  const kinds = letters.map((letter) =>
    letter === ' ' ? ' ' : letter.length === 1 && known.has(letter.charCodeAt(0)) ? 'k' : 'u',
  );
  return Array.from(kinds.join('').matchAll(/u( *u)*|[k ]+/g), ({ 0: run, index }) => ({
    text: letters.slice(index, index + run.length).join(''),
    inFont: run[0] !== 'u',
  }));
}

/** So that text which is drawn as shapes can be searched for and copied, an unseen dash of its width stands for it. */
function standIn(
  page: PDFPage,
  text: string,
  font: PDFFont,
  { x, y }: { x: number; y: number },
  size: number,
  width: number,
): void {
  const properties = page.doc.context.obj({ ActualText: PDFHexString.fromText(text) });
  page.pushOperators(
    pushGraphicsState(),
    beginText(),
    setFontAndSize(page.node.newFontDictionary(font.name, font.ref), size),
    setTextRenderingMode(TextRenderingMode.Invisible),
    setTextMatrix(width / size, 0, 0, 1, x, y),
    PDFOperator.of(PDFOperatorNames.BeginMarkedContentSequence, [PDFName.of('Span'), `${properties}`]),
    showText(font.encodeText('\u2014')),
    endMarkedContent(),
    endText(),
    popGraphicsState(),
  );
}

function drawPage(file: PDFDocument, drawing: Drawing, fonts: PDFFont[], outlineOf: (text: string) => Outline): void {
  const { size, scale } = sheetFor(drawing);
  const page = file.addPage(size);
  const at = (x: number, y: number): { x: number; y: number } => ({
    x: MARGIN + scale * x,
    y: size[1] - MARGIN - scale * y,
  });
  const [whole, ink] = [
    { ...at(0, 0), scale },
    { borderColor: colorString(INK).rgb, borderWidth: 1 },
  ];
  page.pushOperators(setLineJoin(LineJoinStyle.Round));
  for (const { colour, polygons } of drawing.fills ?? [])
    page.drawSvgPath(pathOf(polygons), { ...whole, color: colorString(colour).rgb });
  for (const points of drawing.lines) page.drawSvgPath(`M${points.flat().join(' ')}`, { ...whole, ...ink });
  for (const { x, y, width, height, shaded } of drawing.boxes)
    page.drawSvgPath(`M${x} ${y}h${width}v${height}h${-width}z`, {
      ...whole,
      ...ink,
      color: colorString(shaded ? SHADE : '#ffffff').rgb,
    });

  for (const { x, y, text, size, bold, colour = INK } of drawing.texts) {
    const [font, color] = [fonts[+bold], colorString(colour).rgb];
    let left = x;
    for (const run of runsOf(text, font)) {
      if (run.inFont) {
        page.drawText(run.text, { ...at(left, y), size: scale * size, font, color });
        // Letter by letter, since the text is drawn without the kerning that its measure has.
        for (const letter of run.text) left += font.widthOfTextAtSize(letter, size);
        continue;
      }
      const { path, ems } = outlineOf(run.text);
      // It may take no more room than the layout gave it.
      const em = Math.min(size, textWidth(run.text, size, bold) / ems || size);
      standIn(page, run.text, font, at(left, y), scale * size, scale * em * ems);
      page.drawSvgPath(path, {
        ...at(left, y),
        scale: (scale * em) / 1000,
        color,
        ...(bold && { borderColor: color, borderWidth: BOLDNESS }),
      });
      left += em * ems;
    }
  }
}

/** A page of A4 for each drawing. Every reader has Helvetica; letters that it lacks come from this computer's fonts. */
export async function drawingsAsPdf(drawings: Drawing[], title: string): Promise<Uint8Array> {
  const file = await PDFDocument.create();
  file.setTitle(title);
  file.setCreator('Crosswise');
  file.setLanguage('en');
  const fonts = [await file.embedFont(StandardFonts.Helvetica), await file.embedFont(StandardFonts.HelveticaBold)];
  const outlineOf = await outliner();
  for (const drawing of drawings) drawPage(file, drawing, fonts, outlineOf);
  return file.save();
}
