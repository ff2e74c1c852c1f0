import { drawingAsSvg, escaped } from '../../../core/drawing/svg.ts';
import type { Printable } from '../../../shared/api/report.ts';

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
