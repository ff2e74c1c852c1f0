import { blank, placed } from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import type { ReportFacts } from './facts.ts';
import { firstPage } from './first-page.ts';
import { secondPage } from './second-page.ts';
import { note, PAGE, short } from './style.ts';

const FOOT = 18;

/** Always two, laid out once for the window, the PDF and the HTML file. */
export function pagesOf(facts: ReportFacts): Drawing[] {
  const first = firstPage(facts, PAGE.height - FOOT);
  return [first, secondPage(facts, PAGE.height - FOOT, first)].map((content, at) => {
    const foot = note(
      `${short(facts.name)}, after change ${facts.changeId} of its history. Crosswise ${facts.version}. Page ${at + 1} of 2${at === 0 ? '; terms are explained overleaf' : ''}.`,
    );
    return placed([
      [blank(PAGE.width, PAGE.height), 0, 0],
      [content, 0, 0],
      [foot, 0, PAGE.height - foot.height],
    ]);
  });
}
