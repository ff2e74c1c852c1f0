import type { DataColours } from '../../../shared/colours.ts';

export interface LegendEntry {
  name: string;
  /** Its index among the theme's series. */
  series: number;
}

const SVG = 'http://www.w3.org/2000/svg';
const LINE_HEIGHT = 18;
const MARGIN = 12;
/** Wide enough for most letters at 12 pixels, so that a long name is not cut off. */
const LETTER_WIDTH = 6.8;

function element(name: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, String(value));
  made.textContent = text;
  return made;
}

/** A chart as a file that stands alone, with its title, its legend and its background. */
export function chartAsSvg(chart: SVGSVGElement, title: string, legend: LegendEntry[], colours: DataColours): string {
  const top = MARGIN + 1.5 * LINE_HEIGHT;
  const longest = Math.max(title.length * 1.2, ...legend.map(({ name }) => name.length + 6));
  const width = Math.ceil(Math.max(chart.clientWidth, longest * LETTER_WIDTH) + 2 * MARGIN);
  const height = top + chart.clientHeight + legend.length * LINE_HEIGHT + MARGIN;
  const fill = colours.axisText;
  const file = element('svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'sans-serif',
    'font-size': 12,
  });
  const plot = element('g', { transform: `translate(${MARGIN} ${top})` });
  plot.append(...chart.cloneNode(true).childNodes);
  file.append(
    element('rect', { width, height, fill: colours.surface }),
    element('text', { x: MARGIN, y: MARGIN + 14, fill, 'font-size': 14, 'font-weight': 'bold' }, title),
    plot,
    ...legend.flatMap(({ name, series }, row) => {
      const { colour, dash = 'none' } = colours.series(series);
      const y = top + chart.clientHeight + (row + 0.5) * LINE_HEIGHT;
      const stroke = { stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dash };
      return [
        element('line', { x1: MARGIN, x2: MARGIN + 28, y1: y, y2: y, ...stroke }),
        element('text', { x: MARGIN + 36, y: y + 4, fill }, name),
      ];
    }),
  );
  return new XMLSerializer().serializeToString(file);
}
