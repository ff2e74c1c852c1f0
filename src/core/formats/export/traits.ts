/** Field notes and marker effects as tables that read back the same. */
import { formatNote, headingOf, type NoteColumn, type TraitEffects } from '../../population/traits.ts';
import type { Table } from './table.ts';

export function noteTable(columns: NoteColumn[]): Table {
  const plants = new Set(columns.flatMap(({ values }) => [...values.keys()]));
  const cell = (column: NoteColumn, plant: string): string | number | null => {
    const value = column.values.get(plant) ?? null;
    return value !== null && column.kind === 'date' ? formatNote(column, value) : value;
  };
  return {
    header: ['plant', ...columns.map(headingOf)],
    rows: [...plants].map((plant) => [plant, ...columns.map((column) => cell(column, plant))]),
  };
}

export function effectTable(traits: TraitEffects[]): Table {
  const hasAlleles = traits.every(({ alleles }) => !alleles.includes(null));
  const rows = new Map<string, (string | number | null)[]>();
  traits.forEach(({ markers, alleles, effects, intercept, accuracy }, column) => {
    const put = (marker: string, allele: string | null, value: number): void => {
      const row = rows.get(`${marker} ${allele}`) ?? [
        marker,
        ...(hasAlleles ? [allele] : []),
        ...traits.map(() => null),
      ];
      row[1 + +hasAlleles + column] = value;
      rows.set(`${marker} ${allele}`, row);
    };
    if (intercept !== null) put('(intercept)', null, intercept);
    if (accuracy !== null) put('(accuracy)', null, accuracy);
    markers.forEach((marker, at) => put(marker, alleles[at], effects[at]));
  });
  return {
    header: ['marker', ...(hasAlleles ? ['allele'] : []), ...traits.map(({ trait }) => trait)],
    rows: [...rows.values()],
  };
}
