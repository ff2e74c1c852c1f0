/**
 * Lays a scheme out once, for the screen, the report, SVG and PDF alike. It uses greys only, to survive any printer.
 */
import { type Drawing, type Point, wrapped } from '../../drawing/drawing.ts';
import { countOf, formatPercent } from '../../text/numbers.ts';
import type { Scheme, SchemeCross } from './scheme.ts';
import {
  describeSeeds,
  describeSelection,
  LATER_CROSSES_FOLLOW,
  nameOfCross,
  nameOfGeneration,
  summaryOf,
} from './words.ts';

const MARGIN = 16;
const LABEL_WIDTH = 124;
const LEAST_WIDTH = 760;
const BOX_WIDTHS = { least: 190, most: 400 };
const MOST_ABREAST = 8;
const GAP = 12;
const ROW_GAP = 24;
const PADDING = 7;
const SIZE = 12;
const LEADING = 1.25;

export function drawScheme(scheme: Scheme, title: string | null): Drawing {
  const abreast = Math.min(MOST_ABREAST, Math.max(1, ...scheme.generations.map(({ crosses }) => crosses.length)));
  const width = Math.max(LEAST_WIDTH, 2 * MARGIN + LABEL_WIDTH + abreast * (BOX_WIDTHS.least + GAP) - GAP);
  const drawing: Drawing = { width, height: 0, boxes: [], lines: [], texts: [] };
  /** Returns where the next line's top would be. */
  const write = (text: string, [x, top]: Point, room: number, bold: boolean = false, size: number = SIZE): number => {
    const lines = wrapped(text, room, size, bold);
    lines.forEach((line, at) =>
      drawing.texts.push({ x, y: top + size * (LEADING * at + 0.95), text: line, size, bold }),
    );
    return top + lines.length * size * LEADING;
  };

  let y = MARGIN;
  if (title !== null) y = write(title, [MARGIN, y], width - 2 * MARGIN, true, 16) + 4;
  y = write(summaryOf(scheme), [MARGIN, y], width - 2 * MARGIN) + GAP;
  const feet = new Map<string, Point>();
  const arrow = ([fromX, fromY]: Point, [x, top]: Point): void => {
    drawing.lines.push(
      [
        [fromX, fromY],
        [x, top - 8],
        [x, top],
      ],
      [
        [x - 3, top - 5],
        [x, top],
        [x + 3, top - 5],
      ],
    );
  };
  /** Returns the boxes' common bottom. */
  const row = (crosses: SchemeCross[], top: number, isLast: boolean, shaded: boolean): number => {
    const room = width - 2 * MARGIN - LABEL_WIDTH;
    const boxWidth = Math.min(BOX_WIDTHS.most, (room + GAP) / crosses.length - GAP);
    const left = MARGIN + LABEL_WIDTH + (room + GAP - crosses.length * (boxWidth + GAP)) / 2;
    const xs = crosses.map((_, at) => left + at * (boxWidth + GAP));
    const bottoms = crosses.map((cross, at) => {
      const [x, inner] = [xs[at] + PADDING, boxWidth - 2 * PADDING];
      const below = write(`${cross.id}: ${nameOfCross(cross)}`, [x, top + PADDING], inner, true);
      const lines = [describeSeeds(cross), ...describeSelection(cross, isLast)];
      return lines.reduce((next, line) => write(line, [x, next], inner), below) + PADDING;
    });
    const bottom = Math.max(...bottoms);
    crosses.forEach(({ id, from }, at) => {
      const centre = xs[at] + boxWidth / 2;
      drawing.boxes.push({ x: xs[at], y: top, width: boxWidth, height: bottom - top, shaded });
      for (const foot of from.map((source) => feet.get(source))) if (foot) arrow(foot, [centre, top]);
      feet.set(id, [centre, bottom]);
    });
    return bottom;
  };

  scheme.generations.forEach(({ date, crosses, plants, finishedBy }, at, all) => {
    const notes = [
      ...(date === undefined ? [] : [date]),
      ...(at === 0 ? ['This season'] : []),
      ...(crosses.length > 1 && plants > 0 ? [countOf(plants, 'plant')] : []),
      ...(finishedBy >= 0.005 ? [`${formatPercent(finishedBy, 0)} finished`] : []),
    ];
    const below = write(nameOfGeneration(all[at]), [MARGIN, y + PADDING], LABEL_WIDTH - GAP, true);
    const labelEnd = notes.reduce((next, note) => write(note, [MARGIN, next], LABEL_WIDTH - GAP), below);
    for (let from = 0; from < crosses.length; from += MOST_ABREAST) {
      y = row(crosses.slice(from, from + MOST_ABREAST), y, at === all.length - 1, at === 0) + ROW_GAP;
    }
    y = Math.max(y, labelEnd + PADDING);
  });
  if (scheme.generations.length > 0) y = write(LATER_CROSSES_FOLLOW, [MARGIN, y - GAP], width - 2 * MARGIN);
  return { ...drawing, height: Math.ceil(y + MARGIN) };
}
