import { expect, test } from 'vitest';
import { drawingAsSvg } from '../../core/drawing/svg.ts';
import type { Colouring, Genome } from '../api/population.ts';
import { PAPER_COLOURS, rgbOf } from '../colours.ts';
import { axisOf } from './axis.ts';
import { paletteOf } from './palettes.ts';
import { drawGenotypes, mostPlantsInPicture, type PictureOptions } from './picture.ts';

const chromosome = (name: string, positions: number[]) => ({
  name,
  startCm: 0,
  endCm: 98,
  columns: positions.map((positionCm) => ({ name: '', positionCm, calls: null })),
});
const GENOME: Genome = {
  key: '',
  chromosomes: [chromosome('1', [0, 38, 80]), chromosome('2', [0])],
  targets: [
    { name: 'Sub1', chromosome: 0, startCm: 38, endCm: 38 },
    { name: 'Saltol', chromosome: 0, startCm: 39, endCm: 39 },
    { name: 'Xa21', chromosome: 1, startCm: 0, endCm: 0 },
  ],
  founders: ['Elite', 'Wild'],
  recipient: 'Elite',
  elites: ['Elite'],
  colourings: ['origin'],
};
const AXIS = axisOf(GENOME);
/** One copy is the donor's at the middle marker of chromosome 1, which stands for 19 to 59 cM. */
const draw = (ids: string[], options: PictureOptions, certainty = 1) =>
  drawGenotypes(
    GENOME,
    ids,
    (id) => ({
      id,
      codes: new Uint16Array(4),
      first: new Uint16Array(4),
      second: Uint16Array.of(0, 1, 0, 0),
      certainty: Float32Array.of(1, certainty, 1, 1),
    }),
    options,
  );
const donorSegment = ({ fills = [] }: ReturnType<typeof draw>) => {
  const [[[left, top], , [right, bottom]]] = fills.find(({ colour }) => colour === PAPER_COLOURS.founder(1))!.polygons;
  return { left, right, top, height: bottom - top };
};

test('a picture holds the region in view, with a segment where the map puts it, and thinner when in doubt', () => {
  // With its margin of 1 cM at each end the chromosome is 100 cM, so a cM is 10 units.
  const options = { view: AXIS.chromosomes[0], width: 1000, nameWidth: 0, rowHeight: 20 };
  const sure = draw(['P1'], options);
  expect(donorSegment(sure)).toMatchObject({ left: 200, right: 600, top: sure.rowsTop + 10 });
  expect(donorSegment(draw(['P1'], options, 0.5)).height).toBeLessThan(donorSegment(sure).height / 2);

  const lineOf = new Map(sure.texts.map(({ text, y }) => [text, y]));
  expect([...lineOf.keys()]).toEqual(expect.arrayContaining(['1', '0 cM', 'Sub1', 'Saltol', 'Elite', 'Wild']));
  expect(lineOf.has('Xa21')).toBe(false);
  expect(lineOf.get('Sub1')).not.toBe(lineOf.get('Saltol'));
});

test('names stay text and whole, and lose their start only where there is no room', () => {
  const ids = ['IR64-Sub1/Swarna//2026WS-BC2F1-014-0173', '<script>&'];
  const svg = drawingAsSvg(draw(ids, {}), '');
  expect(svg).toContain(`>${ids[0]}<`);
  expect(svg).not.toContain('<script>');
  expect(drawingAsSvg(draw(ids, { nameWidth: 100 }), '')).toMatch(/>….*014-0173</);
});

test('the largest PNG fits a canvas at two pixels to a unit', () => {
  const ids = Array.from({ length: mostPlantsInPicture('png', 'origin', AXIS, AXIS.whole) }, (_, at) => `P${at}`);
  const { width, height } = draw(ids, { title: 'BC1', margin: 16 });
  expect(2 * height).toBeLessThan(32_767);
  expect(4 * width * height).toBeLessThan(64e6);
});

test.each<[Colouring, number, number]>([
  ['origin', 4, 15],
  ['origin', 8, 8],
  ['desirability', 2, 12],
])('in grey, the colours for %s with %i founders are %i steps of CIE lightness apart', (colouring, count, least) => {
  const lightnessOf = (colour: string) => {
    const [red, green, blue] = rgbOf(colour).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
    return 116 * Math.cbrt(0.2126 * red + 0.7152 * green + 0.0722 * blue) - 16;
  };
  const { legend } = paletteOf(colouring, { ...GENOME, founders: Array(count).fill('') }, PAPER_COLOURS);
  const greys = legend.flatMap(({ colour, isDoubt }) => (isDoubt ? [] : lightnessOf(colour))).sort((a, b) => a - b);
  expect(Math.min(...greys.slice(1).map((grey, at) => grey - greys[at]))).toBeGreaterThan(least);
});
