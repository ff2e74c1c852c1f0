import type { PlantRow } from '../../../shared/api/population.ts';
import type { PlantMark } from '../../../shared/schemas/project.ts';
import { SURE_ENOUGH } from '../../components/target-copies.tsx';
import type { NotedTrait } from '../../../core/population/traits.ts';
import { countedCopies } from '../../../core/objective/counted-copies.ts';

/** A plant with no note of the trait is outside any limit. */
export interface NoteRange {
  trait: string;
  from: number | null;
  to: number | null;
}

export interface PlantFilter {
  /** Sought in ids, parents and notes. */
  text: string;
  /** `target:N` keeps the carriers of the target at that index. */
  show: 'all' | 'parents' | 'barred' | 'carriers' | 'fixed' | 'free' | 'doubtful' | 'marked' | `target:${number}`;
  leastRppPercent: number | null;
  /** On each side of the target whose drag is shown, by the upper end of its range. */
  mostDragCm: number | null;
  range?: NoteRange | null;
}

export const NO_FILTER: PlantFilter = { text: '', show: 'all', leastRppPercent: null, mostDragCm: null };

export type Marks = ReadonlyMap<string, PlantMark>;

/** Why a plant cannot be a parent; null if it can. */
export function barOf({ id, ruledOut }: PlantRow, marks: Marks): string | null {
  return marks.get(id)?.status === 'dead' ? 'dead' : ruledOut === undefined ? null : `fails “${ruledOut}”`;
}

function isShown(plant: PlantRow, marks: Marks, show: PlantFilter['show']): boolean {
  const { id, targets, avoided } = plant;
  if (show === 'all') return true;
  if (show === 'parents' || show === 'barred') return (barOf(plant, marks) === null) === (show === 'parents');
  if (show === 'marked') return marks.has(id);
  if (show === 'free') return avoided.every((copies) => countedCopies(copies) === 0);
  if (show === 'doubtful') return [...targets, ...avoided].some((copies) => Math.max(...copies) < SURE_ENOUGH);
  if (show === 'carriers' || show === 'fixed')
    return targets.every((copies) => countedCopies(copies) >= (show === 'fixed' ? 2 : 1));
  return countedCopies(targets[Number(show.slice('target:'.length))]) > 0;
}

/** A plant whose RPP or drag is unknown, or that lacks the target, passes no such limit. */
export function filterPlants(
  plants: PlantRow[],
  marks: Marks,
  filter: PlantFilter,
  dragTarget: number,
  traits: NotedTrait[] = [],
): PlantRow[] {
  const { show, leastRppPercent, mostDragCm, range } = filter;
  const ranged =
    (range?.from ?? range?.to ?? null) === null ? -1 : traits.findIndex(({ name }) => name === range?.trait);
  const isInRange = (note: unknown): boolean =>
    typeof note === 'number' && note >= (range?.from ?? note) && note <= (range?.to ?? note);
  const text = filter.text.trim().toLowerCase();
  return plants.filter((plant) => {
    const mark = marks.get(plant.id);
    const carries = countedCopies(plant.targets.at(dragTarget) ?? []) > 0;
    const { left = null, right = null } = carries ? plant.drag[dragTarget] : {};
    return (
      isShown(plant, marks, show) &&
      (text === '' ||
        [plant.id, ...plant.parents, mark?.note, ...(plant.notes ?? [])].some(
          (each) => typeof each === 'string' && each.toLowerCase().includes(text),
        )) &&
      (ranged < 0 || isInRange(plant.notes?.[ranged])) &&
      (leastRppPercent === null || (plant.rpp !== null && 100 * plant.rpp >= leastRppPercent - 1e-9)) &&
      (mostDragCm === null || [left, right].every((side) => side !== null && side.atMostCm <= mostDragCm + 1e-9))
    );
  });
}

export type SortValue = string | number | null;
const naturalOrder = new Intl.Collator('en', { numeric: true });

/** Unknown values come last either way, and ties keep their order. */
export function sortPlants(
  plants: PlantRow[],
  valueOf: (plant: PlantRow) => SortValue,
  descending: boolean,
): PlantRow[] {
  const compare = (a: SortValue, b: SortValue): number => {
    if (a === null || b === null) return +(a === null) - +(b === null);
    return (
      (descending ? -1 : 1) *
      (typeof a === 'number' && typeof b === 'number' ? a - b : naturalOrder.compare(`${a}`, `${b}`))
    );
  };
  return plants
    .map((plant) => ({ plant, value: valueOf(plant) }))
    .sort((a, b) => compare(a.value, b.value))
    .map(({ plant }) => plant);
}
