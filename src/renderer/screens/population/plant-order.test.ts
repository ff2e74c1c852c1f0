import { expect, test } from 'vitest';
import type { PlantRow } from '../../../shared/api/population.ts';
import { filterPlants, NO_FILTER, type PlantFilter, sortPlants } from './plant-order.ts';

const drag = (dragCm: number | null) => (dragCm === null ? null : { dragCm, atMostCm: dragCm + 5, ended: true });
function plant(id: string, copies: number[], rpp: number | null, left: number | null, right: number | null): PlantRow {
  const unused = { avoided: [], coverage: 1, heterozygosity: 0, callRate: 1, gebv: null, ohv: null, finished: null };
  const targets = [copies] as PlantRow['targets'];
  return { id, parents: ['F1', null], targets, rpp, drag: [{ left: drag(left), right: drag(right) }], ...unused };
}
const PLANTS = [
  plant('P10', [0, 1, 0], 0.7, 4, 6),
  plant('P2', [1, 0, 0], 0.95, 0, 0),
  plant('P3', [0.4, 0.6, 0], null, null, null),
  plant('P4', [0, 0, 1], 0.6, null, 12),
];
const ids = (plants: PlantRow[]) => plants.map(({ id }) => id);
const kept = (filter: Partial<PlantFilter>) => ids(filterPlants(PLANTS, new Map(), { ...NO_FILTER, ...filter }, 0));

test('ids sort as numbers, and unknown values come last either way', () => {
  expect(ids(sortPlants(PLANTS, ({ id }) => id, false))).toEqual(['P2', 'P3', 'P4', 'P10']);
  expect(ids(sortPlants(PLANTS, ({ rpp }) => rpp, false))).toEqual(['P4', 'P10', 'P2', 'P3']);
  expect(ids(sortPlants(PLANTS, ({ rpp }) => rpp, true))).toEqual(['P2', 'P10', 'P4', 'P3']);
});

test('a limit on drag holds the upper end of each side, and passes only carriers whose drag is known', () => {
  // P10 has 4 to 9 cM on the left, and 6 to 11 on the right.
  expect(kept({ mostDragCm: 10 })).toEqual([]);
  expect(kept({ mostDragCm: 11 })).toEqual(['P10']);
  expect(kept({ mostDragCm: 50 })).toEqual(['P10']);
});

test('plants are filtered by what they carry, how sure that is, and their RPP', () => {
  expect(kept({ show: 'carriers' })).toEqual(['P10', 'P3', 'P4']);
  expect(kept({ show: 'fixed' })).toEqual(['P4']);
  expect(kept({ show: 'doubtful' })).toEqual(['P3']);
  expect(kept({ leastRppPercent: 70 })).toEqual(['P10', 'P2']);
});

test('a dead plant and one that breaks a requirement are the ones that cannot be parents', () => {
  const plants = PLANTS.map((each) => (each.id === 'P3' ? { ...each, ruledOut: 'Height ≤ 110' } : each));
  const marks = new Map([
    ['P2', { status: 'dead', note: '' }],
    ['P4', { status: 'male-only', note: '' }],
  ]);
  expect(ids(filterPlants(plants, marks, { ...NO_FILTER, show: 'barred' }, 0))).toEqual(['P2', 'P3']);
  expect(ids(filterPlants(plants, marks, { ...NO_FILTER, show: 'parents' }, 0))).toEqual(['P10', 'P4']);
});
