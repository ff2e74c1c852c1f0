/** A picture that is laid out once, for the screen, SVG and PDF alike. y runs downwards. */
export type Point = [x: number, y: number];

export interface Drawing {
  width: number;
  height: number;
  /** Polygons without outlines, under all else, each colour over those before it. Colours are `#rrggbb`. */
  fills?: { colour: string; polygons: Point[][] }[];
  boxes: { x: number; y: number; width: number; height: number; shaded: boolean }[];
  lines: Point[][];
  /** Each starts at its point, on the baseline. In the order of reading. */
  texts: { x: number; y: number; text: string; size: number; bold: boolean; colour?: string }[];
}

export const INK = '#1a2321';
export const SHADE = '#e8e8e8';

/** Helvetica's and Arial's, in thousandths of an em, from the space to the tilde. */
const ASCII_WIDTHS = {
  plain: [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
    556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
    722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556,
    556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334,
    260, 334, 584,
  ],
  bold: [
    278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
    556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667, 611, 778, 722, 278, 556, 722, 611, 833,
    722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611,
    556, 333, 611, 611, 278, 278, 556, 278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389,
    280, 389, 584,
  ],
};
/** Other letters come from whichever font has them, so they get room to spare. */
const OTHER_WIDTHS = { plain: 680, bold: 720, wide: 1000 };

export function textWidth(text: string, size: number, bold: boolean = false): number {
  const weight = bold ? 'bold' : 'plain';
  let width = 0;
  for (const letter of text.replace(/\p{sc=Latin}/gu, (each) => each.normalize('NFD')).replace(/\p{Mn}/gu, ''))
    width +=
      ASCII_WIDTHS[weight][letter.charCodeAt(0) - 32] ??
      OTHER_WIDTHS[letter >= '\u2e80' || '…—'.includes(letter) ? 'wide' : weight];
  return (size * width) / 1000;
}

/** As a reader sees them, each with its accents or vowel signs. */
export function lettersOf(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

export function wrapped(text: string, width: number, size: number, bold: boolean): string[] {
  const fits = (line: string): boolean => textWidth(line, size, bold) <= width;
  const lines = [''];
  for (const word of text.split(/\s+/)) {
    const last = lines.length - 1;
    const joined = lines[last] === '' ? word : `${lines[last]} ${word}`;
    if (fits(joined)) lines[last] = joined;
    else {
      if (lines[last] !== '') lines.push('');
      for (const letter of lettersOf(word)) {
        if (fits(lines[lines.length - 1] + letter)) lines[lines.length - 1] += letter;
        else lines.push(letter);
      }
    }
  }
  return lines;
}

export function rectangle(x: number, y: number, width: number, height: number): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** As the data of one SVG path. */
export function pathOf(polygons: Point[][]): string {
  return polygons
    .map(
      (points) =>
        `M${points
          .flat()
          .map((value) => +value.toFixed(2))
          .join(' ')}z`,
    )
    .join('');
}
