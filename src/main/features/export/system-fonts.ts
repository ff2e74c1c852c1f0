/** Text in any script as shapes, from the fonts of this computer. Whoever names plants in a script has a font for it. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { create, type Font } from 'fontkit';
import getSystemFonts from 'get-system-fonts';
import { lettersOf } from '../../../core/drawing/drawing.ts';
import { InputError } from '../../../core/text/input-error.ts';

/** An SVG path in thousandths of an em, from the origin along the baseline, and its width. */
export interface Outline {
  path: string;
  ems: number;
}

/** Files to try first: Helvetica's look-alikes, then the plain sans-serifs of Windows, macOS and Linux. */
const PREFERRED = [
  /^(arial|liberationsans-regular)\./i,
  /^(segoeui|nirmala|msyh|malgun|leelawui|ebrima|arial unicode|hiragino sans gb|kohinoor)\./i,
  /sans.*-regular\.|sans\./i,
];

function facesIn(path: string): Font[] {
  try {
    const opened = create(readFileSync(path));
    // macOS's LastResort has a placeholder for every letter, and fontkit gives empty paths for a font in colour.
    return ('fonts' in opened ? opened.fonts : [opened]).filter(
      (font) =>
        !/lastresort/i.test(font.postscriptName ?? '') &&
        ['glyf', 'CFF ', 'CFF2'].some((table) => table in font) &&
        !['sbix', 'COLR'].some((table) => table in font) &&
        font.characterSet.length > 0,
    );
  } catch {
    // One damaged font is no reason to do without the others.
    return [];
  }
}

/** Joiners and direction marks steer the shaping, and need no shape of their own. */
function covers(font: Font, text: string): boolean {
  return [...text.replace(/\p{DI}/gu, '')].every((letter) => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));
}

/** Stretches of one script, as far as shaping cares: a font shapes a text by the script of its first letter. */
const STRETCH = /[\p{scx=Arabic}\p{M}\p{DI} ]{2,}|[\p{scx=Hebrew}\p{M}\p{DI} ]{2,}|[\p{L}\p{M}\p{DI}]+|./gsu;

export async function outliner(): Promise<(text: string) => Outline> {
  const rank = (path: string): number => [...PREFERRED, /./].findIndex((pattern) => pattern.test(basename(path)));
  const paths = (await getSystemFonts({ extensions: ['ttf', 'otf', 'ttc'] })).sort(
    (a, b) => rank(a) - rank(b) || a.localeCompare(b),
  );
  // A computer's fonts can fill gigabytes, so only those that proved useful are kept open.
  const useful: Font[] = [];
  const inNone = new Set<string>();
  const fontFor = (text: string): Font | undefined => {
    if (inNone.has(text)) return undefined;
    let font = useful.find((each) => covers(each, text));
    for (let at = 0; font === undefined && at < paths.length; at++) {
      font = facesIn(paths[at]).find((each) => covers(each, text));
      if (font !== undefined) useful.push(font);
    }
    if (font === undefined) inNone.add(text);
    return font;
  };
  const shaped = (text: string): [Font, string][] => {
    const [font, letters] = [fontFor(text), lettersOf(text)];
    if (font !== undefined) return [[font, text]];
    if (letters.length > 1) return letters.flatMap(shaped);
    // Many computers have emoji only in colour, and one in a note must not cost the whole file.
    if (/\p{Extended_Pictographic}|\p{Emoji_Presentation}/u.test(text)) return shaped('□');
    throw new InputError(
      {},
      `No font on this computer has the letter "${text}", so the PDF cannot show it.`,
      'Install a font for that script, such as one of the Noto fonts, and save again.',
    );
  };

  return (text) => {
    const outline = { path: '', ems: 0 };
    for (const [font, stretch] of (text.match(STRETCH) ?? []).flatMap(shaped)) {
      const [{ glyphs, positions }, unit] = [font.layout(stretch), 1 / font.unitsPerEm];
      glyphs.forEach(({ path }, at) => {
        const { xOffset, yOffset, xAdvance } = positions[at];
        const placed = path.transform(1, 0, 0, -1, outline.ems / unit + xOffset, -yOffset);
        outline.path += placed.scale(1000 * unit).toSVG();
        outline.ems += xAdvance * unit;
      });
    }
    return outline;
  };
}
