/**
 * Copies and drag are most of a list of plants: seven small objects for each plant and target. As one array of numbers
 * they cross from the worker to the window at next to no cost.
 */
import type { Drag } from '../../core/statistics/linkage-drag.ts';
import type { PackedPlantList, PlantList } from '../api/population.ts';

export function packPlants({ plants, ...list }: PlantList): PackedPlantList {
  const numbers: number[] = [];
  const rows = plants.map(({ targets, avoided, drag, ...row }) => {
    for (const copies of [...targets, ...avoided]) numbers.push(...copies);
    for (const { left, right } of drag)
      for (const side of [left, right]) numbers.push(side?.dragCm ?? 0, side?.atMostCm ?? 0, side ? +side.ended : NaN);
    return row;
  });
  return { ...list, plants: rows, numbers: Float64Array.from(numbers) };
}

export function unpackPlants({ plants, numbers, ...list }: PackedPlantList): PlantList {
  let at = 0;
  const nextThree = (): [number, number, number] => [numbers[at++], numbers[at++], numbers[at++]];
  const nextDrag = (): Drag | null => {
    const [dragCm, atMostCm, ended] = nextThree();
    return Number.isNaN(ended) ? null : { dragCm, atMostCm, ended: ended === 1 };
  };
  return {
    ...list,
    plants: plants.map((row) => ({
      targets: list.targets.map(nextThree),
      avoided: list.avoided.map(nextThree),
      drag: list.targets.map(() => ({ left: nextDrag(), right: nextDrag() })),
      ...row,
    })),
  };
}
