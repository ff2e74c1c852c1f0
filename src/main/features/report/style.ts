import { ACCENT, filled, paragraph, QUIET, stacked } from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { listNames, shortenName } from '../../../core/text/names.ts';

/** In points: A4 within the margins of a PDF. */
export const PAGE = { width: 539, height: 786 };
export const SIZES = { body: 9.5, table: 8.5, note: 7.5 };
/** Within a section, and between two. */
export const [GAP, BETWEEN] = [5, 13];

/** For a name in a sentence. */
export const short = (name: string): string => shortenName(name, 32);
export const list = (names: string[]): string => listNames(names.map(short));

export const body = (text: string, mostLines?: number): Drawing =>
  paragraph(text, PAGE.width, { size: SIZES.body }, mostLines);
export const note = (text: string, mostLines?: number): Drawing =>
  paragraph(text, PAGE.width, { size: SIZES.note, colour: QUIET }, mostLines);

export function section(title: string, ...parts: (Drawing | false)[]): Drawing {
  const heading = paragraph(title, PAGE.width, { size: 11.5, bold: true, colour: ACCENT });
  return stacked([stacked([heading, filled(PAGE.width, 0.8, ACCENT)], 1), ...parts], GAP);
}

/** A section whose main part is given the height that the others leave of `room`. */
export function sectionWithin(
  room: number,
  around: (main: Drawing | false) => Drawing,
  main: (room: number) => Drawing,
): Drawing {
  return around(main(room - around(false).height - GAP));
}
