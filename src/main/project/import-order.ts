/** The order of the generations, which is not that of the imports once a file is late, replaced or moved. */
import type { ListedImport } from '../../shared/api/imports.ts';
import { IMPORTS } from './kinds/imports.ts';
import type { Records } from './records.ts';

export const placeOf = ({ id, place }: ListedImport): number => place ?? Number(id);

/** In the order in which they take effect. */
export function importsOf(project: Records): ListedImport[] {
  return project
    .list(IMPORTS)
    .map(({ key, value }) => ({ id: key, ...value }))
    .sort((a, b) => placeOf(a) - placeOf(b));
}

/** Undefined if there is no such batch. */
export function placeOfBatch(imports: ListedImport[], name: string | null): number | undefined {
  return imports.filter(({ batch }) => name !== null && batch === name).map(placeOf)[0];
}

/** A free place just before or after another. Whole numbers stay free for the imports that have them as ids. */
export function placeBeside(imports: ListedImport[], place: number, side: 'before' | 'after'): number {
  const places = imports.map(placeOf);
  const neighbour =
    side === 'before'
      ? Math.max(Math.ceil(place) - 1, ...places.filter((each) => each < place))
      : Math.min(Math.floor(place) + 1, ...places.filter((each) => each > place));
  return (place + neighbour) / 2;
}
