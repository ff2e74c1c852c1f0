import { blank, placed, stacked } from '../../../core/drawing/blocks.ts';
import { type Drawing, textWidth } from '../../../core/drawing/drawing.ts';
import { shortenName } from '../../../core/text/names.ts';
import type { ReportFacts } from './facts.ts';
import { firstPage } from './first-page.ts';
import { secondPage } from './second-page.ts';
import { BETWEEN, note, PAGE, SIZES } from './style.ts';
import { termsIn } from './terms.ts';

const FOOT = 18;

/** Always two, laid out once for the window, the PDF and the HTML file. */
export function pagesOf(facts: ReportFacts): Drawing[] {
  const second = secondPage(facts, PAGE.height - FOOT);
  const terms = termsIn([firstPage(facts, Infinity), second]);
  const first = firstPage(facts, PAGE.height - FOOT - (terms ? terms.height + BETWEEN : 0));
  return [stacked([first, terms], BETWEEN), second].map((content, at) => {
    const foot = note(
      `${shortenName(facts.name, 240, (text) => textWidth(text, SIZES.note))}, after change ${facts.changeId} of its history. Crosswise ${facts.version}. Page ${at + 1} of 2.`,
    );
    return placed([
      [blank(PAGE.width, PAGE.height), 0, 0],
      [content, 0, 0],
      [foot, 0, Math.max(content.height, PAGE.height - foot.height)],
    ]);
  });
}
