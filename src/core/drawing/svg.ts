import { type Drawing, INK, pathOf, SHADE } from './drawing.ts';

/** XML allows no control characters, halves of a surrogate pair or noncharacters, even as references. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\p{NChar}]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Stands alone as a file. Its styles are inline, so that those of a page around it change nothing. */
export function drawingAsSvg(
  { width, height, fills = [], boxes, lines, texts }: Drawing,
  label: string,
  role: 'img' | 'group' = 'img',
): string {
  const round = (value: number): number => +value.toFixed(1);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="${role}" aria-label="${escaped(label)}" style="font-family:Helvetica,Arial,sans-serif;text-anchor:start">`,
    `<rect width="${width}" height="${height}" style="fill:#fff;stroke:none"/>`,
    ...fills.map(({ colour, polygons }) => `<path d="${pathOf(polygons)}" style="fill:${colour};stroke:none"/>`),
    ...lines.map(
      (points) => `<polyline points="${points.flat().map(round).join(' ')}" style="fill:none;stroke:${INK}"/>`,
    ),
    ...boxes.map(
      (box) =>
        `<rect x="${round(box.x)}" y="${round(box.y)}" width="${round(box.width)}" height="${round(box.height)}" style="fill:${box.shaded ? SHADE : '#fff'};stroke:${INK}"/>`,
    ),
    ...texts.map(
      ({ x, y, text, size, bold, colour = INK }) =>
        `<text x="${round(x)}" y="${round(y)}" style="fill:${colour};font-size:${size}px${bold ? ';font-weight:bold' : ''}">${escaped(text)}</text>`,
    ),
    '</svg>\n',
  ].join('\n');
}
