/** Graphical genotypes for a file or a report, where there is no tooltip and may be no colour. */
import { type Drawing, INK, type Point, rectangle, textWidth } from '../../core/drawing/drawing.ts';
import { shortenName } from '../../core/text/names.ts';
import type { Colouring, Genome, PaintedPlant } from '../api/population.ts';
import { hexOf, PAPER_COLOURS } from '../colours.ts';
import { axisOf, columnAt, type GenomeAxis, lengthOf } from './axis.ts';
import { runsOf } from './paint-line.ts';
import { type Palette, paletteOf } from './palettes.ts';
import { type Ruler, rulerOf } from './ruler.ts';
import type { Span } from './spans.ts';

export interface PictureOptions {
  colouring?: Colouring;
  /** By default the whole genome. */
  view?: Span;
  title?: string;
  width?: number;
  margin?: number;
  rowHeight?: number;
  fontSize?: number;
  /** By default what the longest name needs, up to 40% of the width. 0 leaves the names out. */
  nameWidth?: number;
}

/** Rows of 14 units at two pixels each fill the tallest canvas that browsers make. */
const MOST_PLANTS = { png: 1000, svg: 10_000 };
/** Calls can change at every marker, and this many stretches already make an SVG of tens of megabytes. */
const MOST_CELLS = 1e6;
/** So that a segment of one marker shows on the whole genome. */
const LEAST_WIDTH = 0.3;

export function mostPlantsInPicture(format: 'svg' | 'png', colouring: Colouring, axis: GenomeAxis, view: Span): number {
  const columns = colouring === 'origin' ? 1 : columnAt(axis, view.toCm) - columnAt(axis, view.fromCm) + 1;
  return Math.min(MOST_PLANTS[format], Math.ceil(MOST_CELLS / columns));
}

/** Names are mostly capitals and digits, which are wider than prose. */
const widthOf = (text: string, size: number): number => 1.2 * textWidth(text, size);

/** The band of a row in which the genome is drawn. */
interface Band {
  left: number;
  width: number;
  size: number;
}

/** Returns its bottom. Targets that crowd each other have their names on lines of their own. */
function drawRuler(drawing: Required<Drawing>, ruler: Ruler, { left, width, size }: Band, top: number): number {
  const write = (text: string, x: number, y: number, bold = false): void =>
    void drawing.texts.push({ x: left + x, y, text, size, bold });
  const bars = ruler.chromosomes.map((each) => rectangle(left + each.x, top, each.width, 1.5 * size));
  const [ticks, marks]: Point[][][] = [[], []];
  for (const { name, x, width: room, ticks: own } of ruler.chromosomes) {
    const label = widthOf(name, size) <= room ? name : name.replace(/^chr(om(osome)?)?[ _]?/i, '');
    if (textWidth(label, size) <= room)
      write(label, x + (room - textWidth(label, size, true)) / 2, top + 1.1 * size, true);
    for (const tick of own) {
      ticks.push(rectangle(left + tick.x, top + 1.5 * size, 0.6, 1.1 * size));
      write(tick.label, tick.x + 2, top + 2.6 * size);
    }
  }
  const ends: number[] = [];
  const labels = ruler.targets.map(({ name, at }) => {
    const text = shortenName(name, width / 2, (part) => widthOf(part, size));
    const x = Math.max(0, Math.min(width - widthOf(text, size), at - textWidth(text, size) / 2));
    const free = ends.findIndex((end) => end <= x);
    const line = free < 0 ? ends.length : free;
    ends[line] = x + widthOf(text, size) + size / 2;
    return { text, x, line };
  });
  const bottom = top + size * ((ticks.length > 0 ? 3 : 1.8) + (ends.length > 0 ? 1.2 * ends.length + 0.9 : 0));
  ruler.targets.forEach(({ x, width: span, at }, index) => {
    const { text, x: start, line } = labels[index];
    write(text, start, bottom - size * (1.1 + 1.2 * line));
    const [tip, half] = [left + at, 0.35 * size];
    marks.push(rectangle(left + x, bottom - 0.25 * size, span, 0.25 * size), [
      [tip - half, bottom - 0.8 * size],
      [tip + half, bottom - 0.8 * size],
      [tip, bottom],
    ]);
  });
  drawing.fills.push(
    { colour: PAPER_COLOURS.neutral, polygons: bars },
    { colour: INK, polygons: ticks },
    { colour: PAPER_COLOURS.target, polygons: marks },
  );
  return bottom;
}

/** Returns its bottom. */
function drawLegend(drawing: Required<Drawing>, { legend }: Palette, { left, width, size }: Band, top: number): number {
  let [x, y] = [0, top];
  for (const { label, colour, isDoubt } of legend) {
    const text = isDoubt ? 'Thin: uncertain' : shortenName(label, width - 3 * size, (part) => widthOf(part, size));
    const room = 3 * size + widthOf(text, size);
    if (x > 0 && x + room > width) [x, y] = [0, y + 1.5 * size];
    const [inset, edge] = [isDoubt ? 0.35 * size : 0, 0.04 * size];
    const swatch = (grown: number): Point[][] => [
      rectangle(left + x - grown, y + inset - grown, 1.6 * size + 2 * grown, size - 2 * inset + 2 * grown),
    ];
    drawing.fills.push({ colour: INK, polygons: swatch(edge) }, { colour: colour.slice(0, 7), polygons: swatch(0) });
    drawing.texts.push({ x: left + x + 2 * size, y: y + 0.85 * size, text, size, bold: false });
    x += room;
  }
  return y + 1.2 * size;
}

/**
 * A row for each of `ids`, from `rowsTop` down. Doubt makes a stretch thinner and not paler as on the screen, since in
 * grey a pale donor would be the recipient.
 */
export function drawGenotypes(
  genome: Genome,
  ids: string[],
  paint: (id: string) => PaintedPlant,
  options: PictureOptions = {},
): Drawing & { rowsTop: number } {
  const axis = axisOf(genome);
  const { colouring = 'origin', view = axis.whole, title, width = 1100, margin = 0 } = options;
  const { rowHeight = 14, fontSize: size = 10 } = options;
  const longest = ids.reduce((most, id) => Math.max(most, widthOf(id, size)), 0);
  const { nameWidth = Math.min(0.4 * width, Math.ceil(longest) + size) } = options;
  const band = { left: margin + nameWidth, width: width - 2 * margin - nameWidth, size };
  const palette = paletteOf(colouring, genome, PAPER_COLOURS);
  const drawing: Required<Drawing> = { width, height: 0, fills: [], boxes: [], lines: [], texts: [] };
  if (title !== undefined) {
    const text = shortenName(title, width - 2 * margin, (part) => widthOf(part, 1.3 * size));
    drawing.texts.push({ x: margin, y: margin + 1.3 * size, text, size: 1.3 * size, bold: true });
  }
  const ruler = rulerOf(axis, view, band.width);
  const rowsTop = drawRuler(drawing, ruler, band, margin + (title === undefined ? 0 : 2.4 * size));
  const xOf = (placeCm: number): number => (band.width * (placeCm - view.fromCm)) / lengthOf(view);

  ids.forEach((id, row) => {
    const middle = rowsTop + (row + 0.5) * rowHeight;
    const text = shortenName(id, nameWidth - size, (part) => widthOf(part, size));
    if (nameWidth > 0) drawing.texts.push({ x: margin, y: middle + 0.35 * size, text, size, bold: false });
    const stretches = runsOf(paint(id), axis, { ...palette, fadesTo: null }).flatMap((runs, half) =>
      runs.flatMap(({ fromCm, toCm, colour, fade }) => {
        const [from, to] = [Math.max(0, xOf(fromCm)), Math.min(band.width, xOf(toCm))];
        const height = 0.42 * rowHeight * (1 - fade);
        const top = half === 0 ? middle - height : middle;
        const polygon = rectangle(band.left + from, top, Math.max(LEAST_WIDTH, to - from), height);
        return to > from ? [{ colour: hexOf(colour), polygon }] : [];
      }),
    );
    // The commonest colour goes underneath, so that it cannot cover a sliver of another.
    const areaOf = (polygons: Point[][]): number => polygons.reduce((sum, [[from], [to]]) => sum + to - from, 0);
    const fills = [...Map.groupBy(stretches, ({ colour }) => colour)].map(([colour, own]) => ({
      colour,
      polygons: own.map(({ polygon }) => polygon),
    }));
    drawing.fills.push(...fills.sort((a, b) => areaOf(b.polygons) - areaOf(a.polygons)));
  });
  const guides = ruler.targets.map(({ at }) => rectangle(band.left + at - 0.25, rowsTop, 0.5, ids.length * rowHeight));
  drawing.fills.push({ colour: INK, polygons: guides });
  const bottom = drawLegend(drawing, palette, band, rowsTop + ids.length * rowHeight + 0.7 * size);
  return { ...drawing, height: Math.ceil(bottom + margin), rowsTop };
}
