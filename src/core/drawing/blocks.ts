/** Paragraphs and tables for a page of fixed size. Whatever does not fit is counted, never dropped in silence. */
import { shortenName } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import { type Drawing, type Point, rectangle, textWidth, wrapped } from './drawing.ts';

export interface TextStyle {
  size: number;
  bold?: boolean;
  colour?: string;
}

export const QUIET = '#4d5a57';
export const ACCENT = '#17635a';
const RULE = '#c4ccca';
const LEADING = 1.3;

export function blank(width: number, height: number): Drawing {
  return { width, height, boxes: [], lines: [], texts: [] };
}

export function filled(width: number, height: number, colour: string): Drawing {
  return { ...blank(width, height), fills: [{ colour, polygons: [rectangle(0, 0, width, height)] }] };
}

/** Each with its top left corner at a point. */
export function placed(parts: [Drawing, x: number, y: number][]): Drawing {
  const whole: Required<Drawing> = { ...blank(0, 0), fills: [] };
  for (const [{ width, height, fills = [], boxes, lines, texts }, x, y] of parts) {
    const moved = (points: Point[]): Point[] => points.map(([left, top]) => [left + x, top + y]);
    for (const fill of fills) whole.fills.push({ ...fill, polygons: fill.polygons.map(moved) });
    whole.lines.push(...lines.map(moved));
    whole.boxes.push(...boxes.map((box) => ({ ...box, x: box.x + x, y: box.y + y })));
    whole.texts.push(...texts.map((text) => ({ ...text, x: text.x + x, y: text.y + y })));
    [whole.width, whole.height] = [Math.max(whole.width, x + width), Math.max(whole.height, y + height)];
  }
  return whole;
}

export function stacked(parts: (Drawing | false)[], gap: number = 0): Drawing {
  let next = 0;
  return placed(
    parts.filter((part) => part !== false).map((part) => [part, 0, (next += part.height + gap) - part.height - gap]),
  );
}

/** The fills and texts that lie wholly between two heights. */
export function cropped({ width, fills = [], texts }: Drawing, top: number, bottom: number): Drawing {
  const isIn = (y: number): boolean => y > top - 0.01 && y < bottom + 0.01;
  const part = {
    ...blank(width, bottom),
    fills: fills.map((fill) => ({
      ...fill,
      polygons: fill.polygons.filter((points) => points.every(([, y]) => isIn(y))),
    })),
    texts: texts.filter(({ y }) => isIn(y)),
  };
  return placed([[part, 0, -top]]);
}

export function paragraph(
  text: string,
  width: number,
  { size, bold = false, colour }: TextStyle,
  mostLines: number = Infinity,
): Drawing {
  let lines = wrapped(text.trim(), width, size, bold);
  if (lines.length > mostLines) {
    // Not by spaces, which Chinese and Thai do without.
    const words = [...new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text.trim())].filter(
      (each) => each.isWordLike,
    );
    const fitting = lines.slice(0, mostLines).join(' ').length;
    for (
      let kept = words.findLastIndex(({ index }) => index <= fitting);
      kept >= 0 && lines.length > mostLines;
      kept--
    ) {
      const { input, index } = words[kept];
      lines = wrapped(
        `${input.slice(0, index).trimEnd()}… (${countOf(words.length - kept, 'more word')})`,
        width,
        size,
        bold,
      );
    }
  }
  lines = lines.slice(0, mostLines);
  const texts = lines.map((line, at) => ({ x: 0, y: size * (LEADING * at + 1), text: line, size, bold, colour }));
  return { ...blank(width, lines.length * size * LEADING), texts };
}

export interface Column {
  heading: string;
  /** Its share of the table's width, against the other columns'. */
  share: number;
  /** A name keeps to one line and loses its start, a figure is set right, and anything else takes up to so many lines. */
  holds: 'name' | 'figure' | number;
}

/** A bar runs from nothing to the whole, with the text after it. */
export type Cell = string | { text: string; bar: number; mark: number | null };

export interface Table {
  columns: Column[];
  rows: Cell[][];
  width: number;
  size: number;
}

const [PADDING, GUTTER] = [2.5, 11];

function drawCell(cell: Cell, holds: Column['holds'], width: number, style: TextStyle): Drawing {
  const widthOf = (text: string): number => textWidth(text, style.size, style.bold);
  if (typeof cell !== 'string') {
    const [length, height] = [width - widthOf(' about 100.0%'), 0.85 * style.size];
    return placed([
      [filled(length, height, '#e4e7e6'), 0, 2],
      [filled(length * cell.bar, height, '#5f9e96'), 0, 2],
      [filled(cell.mark === null ? 0 : 1.2, height + 4, '#000000'), length * (cell.mark ?? 0) - 0.6, 0],
      [drawCell(cell.text, 'figure', width, style), 0, 0],
    ]);
  }
  if (typeof holds === 'number') return paragraph(cell, width, style, holds);
  if (holds === 'name') return paragraph(shortenName(cell, width, widthOf), width, style);
  const block = paragraph(cell, width, style);
  return { ...block, texts: block.texts.map((line) => ({ ...line, x: width - widthOf(line.text) })) };
}

/** Columns with nothing in them are left out. Of the rows, as many of the first as fit, and then a line on the `rest`. */
export function table(
  { columns: all, rows, width, size }: Table,
  room: number = Infinity,
  rest: (count: number) => string = (count) => `and ${count} more`,
): Drawing {
  const columns = all.map((column, at) => ({ ...column, at })).filter(({ at }) => rows.some((row) => row[at] !== ''));
  const unit = (width + GUTTER) / columns.reduce((sum, { share }) => sum + share, 0);
  const drawRow = (cellOf: (column: (typeof columns)[number], width: number) => Drawing): Drawing => {
    let next = 0;
    const cells = placed(
      columns.map((column) => [
        cellOf(column, unit * column.share - GUTTER),
        (next += unit * column.share) - unit * column.share,
        PADDING,
      ]),
    );
    return stacked([cells, filled(width, 0.5, RULE)], PADDING);
  };
  const quiet = { size: size - 1, colour: QUIET };
  const drawn = [drawRow(({ heading, holds }, own) => drawCell(heading, holds === 'figure' ? holds : 3, own, quiet))];
  const fits = (more: number): boolean => drawn.reduce((sum, { height }) => sum + height, more) <= room;
  for (const row of rows)
    if (fits(0)) drawn.push(drawRow(({ at, holds }, own) => drawCell(row[at], holds, own, { size })));
  if (fits(0)) return stacked(drawn);
  const last = (): Drawing => placed([[paragraph(rest(rows.length + 1 - drawn.length), width, quiet), 0, PADDING]]);
  while (drawn.length > 1 && !fits(last().height)) drawn.pop();
  return stacked([...drawn, last()]);
}
