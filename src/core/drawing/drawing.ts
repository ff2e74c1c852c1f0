/** A picture that is laid out once, for the screen, SVG and PDF alike. y runs downwards. */
export type Point = [x: number, y: number];

export interface Drawing {
  width: number;
  height: number;
  /** Polygons without outlines, under all else, each colour over those before it. Colours are `#rrggbb`. */
  fills?: { colour: string; polygons: Point[][] }[];
  boxes: { x: number; y: number; width: number; height: number; shaded: boolean }[];
  lines: Point[][];
  /** Each starts at its point, on the baseline. */
  texts: { x: number; y: number; text: string; size: number; bold: boolean }[];
}

export const INK = '#1a2321';
export const SHADE = '#e8e8e8';

/** In ems: enough for capitals and digits in a bold sans-serif, as no font can be measured here. */
const LETTER_WIDTH = { plain: 0.54, bold: 0.6, wide: 1 };

export function textWidth(text: string, size: number, bold: boolean = false): number {
  const emsOf = (letter: string): number => LETTER_WIDTH[letter >= '\u2e80' ? 'wide' : bold ? 'bold' : 'plain'];
  return size * [...text].reduce((sum, letter) => sum + emsOf(letter), 0);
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
      for (const letter of word) {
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
