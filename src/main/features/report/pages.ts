import { blank, placed } from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { drawingAsSvg, escaped } from '../../../core/drawing/svg.ts';
import type { Printable } from '../../../shared/api/report.ts';
import type { ReportFacts } from './facts.ts';
import { firstPage } from './first-page.ts';
import { secondPage } from './second-page.ts';
import { note, PAGE, short } from './style.ts';

const FOOT = 18;

/** Always two, laid out once for the window, the PDF and the HTML file. */
export function pagesOf(facts: ReportFacts): Drawing[] {
  const first = firstPage(facts, PAGE.height - FOOT);
  return [first, secondPage(facts, PAGE.height - FOOT, first)].map((content, at) => {
    const foot = note(`${short(facts.name)}, after change ${facts.changeId} of its history. Crosswise ${facts.version}. Page ${at + 1} of 2${at === 0 ? '; terms are explained overleaf' : ''}.`);
    return placed([[blank(PAGE.width, PAGE.height), 0, 0], [content, 0, 0], [foot, 0, PAGE.height - foot.height]]);
  });
}

/** It needs no other file, runs no script, and prints on two sheets of A4 or Letter. */
export function pagesAsHtml({ title, pages }: Printable): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>
@page { margin: 10mm }
body { margin: 0; background: #fff }
svg { display: block; width: min(100%, 190mm); height: auto; margin: auto; break-inside: avoid }
@media screen { svg { margin: 12mm auto } }
@media print { svg { max-height: 100vh } }
</style>
${pages.map((page) => drawingAsSvg(page, title, 'group')).join('')}</html>
`;
}
