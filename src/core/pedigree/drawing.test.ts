import { expect, test } from 'vitest';
import { drawPedigree, familyName } from './drawing.ts';

const family = (name, parent1, parent2, size) =>
  Array.from({ length: size }, (_, index) => ({ id: `${name}-${index + 1}`, parent1, parent2 }));
const sourceOf = (pedigree) => ({ pedigree, importOf: new Map(), founders: ['RP', 'DP'] });
const BACKCROSS = sourceOf([
  { id: 'F1', parent1: 'RP', parent2: 'DP' },
  ...family('BC1', 'F1', 'RP', 500),
  ...family('BC2a', 'BC1-7', 'RP', 300),
  ...family('BC2b', 'BC1-9', 'BC1-9', 200),
]);
const labels = ({ nodes }) => nodes.map(({ lines }) => lines.join(': ')).sort();

test('sibs share a box, parents stand alone, and each lies after what it comes from', () => {
  const drawing = drawPedigree(BACKCROSS, null);
  expect(labels(drawing)).toEqual(
    ['RP', 'DP', 'F1', 'BC1: 500 plants', 'BC1-7', 'BC1-9', 'BC2a: 300 plants', 'BC2b: 200 plants, self'].sort(),
  );
  const box = (key) => drawing.nodes.find((node) => node.key === key);
  expect(drawing.edges).toHaveLength(9);
  for (const { from, to } of drawing.edges) expect(box(to).y).toBeGreaterThan(box(from).y + box(from).height);
});

test('following a plant leaves out its cousins', () => {
  expect(labels(drawPedigree(BACKCROSS, 'BC2a-3'))).toEqual(
    ['RP', 'DP', 'F1', 'BC1: 500 plants', 'BC1-7', 'BC2a: 300 plants', 'BC2a-3'].sort(),
  );
});

test('a loop, and a name that objects have, are drawn like any other', () => {
  const pedigree = [
    { id: '__proto__', parent1: 'constructor', parent2: 'RP' },
    { id: 'constructor', parent1: '__proto__', parent2: 'DP' },
    { id: 'own', parent1: 'own', parent2: null },
  ];
  const drawing = drawPedigree(sourceOf(pedigree), null);
  expect(labels(drawing)).toEqual(['DP', 'RP', '__proto__', 'constructor', 'own']);
  expect(drawing.edges.map(({ path }) => path).join()).not.toContain('NaN');
});

test('in a broad pedigree every generation starts at the top, and no boxes overlap', () => {
  const pedigree = [
    ...family('BC1', 'F1', 'RP', 60),
    ...Array.from({ length: 60 }, (_, at) => family(`BC2.${at}x`, `BC1-${at + 1}`, 'RP', 5)).flat(),
  ];
  const { nodes } = drawPedigree(sourceOf(pedigree), null);
  expect(nodes.find(({ key }) => key === 'plant:RP').y).toBeLessThan(200);
  const apart = (a, b) =>
    a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;
  expect(nodes.filter((one) => nodes.some((other) => one !== other && !apart(one, other)))).toEqual([]);
});

test('a family keeps its name when the lab respells one of its ids', () => {
  expect(familyName({ plants: ['g3_3_12', 'G3-3-001', 'G3-3-002'], imports: ['plate2'] })).toBe('G3-3');
});
