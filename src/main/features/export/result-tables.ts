/** The tables of crosses, plants and retests that the window exports. Shares and probabilities run from 0 to 1. */
import { writeCsv } from '../../../core/formats/export/csv.ts';
import type { Cell, Table } from '../../../core/formats/export/table.ts';
import { writeXlsx } from '../../../core/formats/export/xlsx.ts';
import type { Retest } from '../../../core/advice/retests.ts';
import type { CrossList, TableFormat } from '../../../shared/api/crosses.ts';
import type { PlantList, PlantRow } from '../../../shared/api/population.ts';
import type { PlantMark } from '../../../shared/schemas/project.ts';
import { type Cross, valueFieldsOf } from '../../../core/scores/cross.ts';
import { formatNote, headingOf } from '../../../core/population/traits.ts';
import { countedCopies } from '../../../core/objective/counted-copies.ts';

type Column<Row> = [heading: string, cellOf: (row: Row) => Cell];

function tableOf<Row>(rows: Row[], columns: Column<Row>[]): Table {
  return {
    header: columns.map(([heading]) => heading),
    rows: rows.map((row) => columns.map(([, cellOf]) => cellOf(row))),
  };
}

export async function writeTable(table: Table, name: string, format: TableFormat): Promise<Uint8Array> {
  return format === 'csv' ? writeCsv(table) : writeXlsx([{ ...table, name }]);
}

export function crossesTable({ crosses, method }: CrossList): Table {
  return tableOf(crosses, [
    ['rank', ({ rank }) => rank],
    ['parent1', ({ parent1 }) => parent1],
    ['parent2', ({ parent2 }) => parent2],
    ['method', () => method],
    // Such a score only orders the crosses that can give no ideal gamete.
    ['score', ({ score, log10Pcv }) => (method === 'recommended' && log10Pcv === null ? null : score)],
    ['pcv', ({ pcv }) => pcv],
    ['log10Pcv', ({ log10Pcv }) => log10Pcv],
    ['lossRisk', ({ lossRisk }) => lossRisk],
    ['lossLocus', ({ lossLocus }) => lossLocus?.name ?? null],
    ...valueFieldsOf(crosses).map((field): Column<Cross> => [field, (cross) => cross[field] ?? null]),
  ]);
}

const rounded = (value: number | null | undefined): Cell =>
  value === null || value === undefined ? null : +value.toFixed(4);

/** With an empty column for the new calls, so that it can be filled in and imported. */
export function retestsTable(retests: Retest[]): Table {
  return tableOf(retests, [
    ['id', ({ plant }) => plant],
    ['marker', ({ marker }) => marker],
    ['target', ({ target }) => target],
    ['reported', ({ call }) => call],
    ['likeliest', ({ likeliest }) => likeliest],
    ['doubt', ({ doubt }) => rounded(doubt)],
    ['lossRisk', ({ lossRisk }) => rounded(lossRisk)],
    ['call', () => null],
  ]);
}

export function plantsTable(
  { plants, targets, avoided, traits = [] }: PlantList,
  marks: Map<string, PlantMark>,
): Table {
  const ofTraits = traits.map((trait, at): Column<PlantRow> => [
    headingOf(trait),
    ({ notes: { [at]: note = null } = [] }) =>
      trait.kind === 'date' && note !== null ? formatNote(trait, note) : note,
  ]);
  if (plants.some(({ value }) => value !== undefined)) ofTraits.unshift(['value', ({ value }) => value ?? null]);
  const ofTargets = targets.flatMap((name, at): Column<PlantRow>[] => [
    [`${name} copies`, ({ targets }) => countedCopies(targets[at])],
    [`${name} certainty`, ({ targets }) => rounded(targets[at][countedCopies(targets[at])])],
    [`${name} drag left cM`, ({ drag }) => rounded(drag[at].left?.dragCm)],
    [`${name} drag right cM`, ({ drag }) => rounded(drag[at].right?.dragCm)],
  ]);
  const ofAvoided = avoided.flatMap((name, at): Column<PlantRow>[] => [
    [`${name} (avoided) copies`, (plant) => countedCopies(plant.avoided[at])],
    [`${name} (avoided) certainty`, (plant) => rounded(plant.avoided[at][countedCopies(plant.avoided[at])])],
  ]);
  const measures = ['rpp', 'coverage', 'heterozygosity', 'callRate', 'gebv', 'ohv'] as const;
  return tableOf(plants, [
    ['id', ({ id }) => id],
    ['parent1', ({ parents }) => parents[0]],
    ['parent2', ({ parents }) => parents[1]],
    ['status', ({ id }) => marks.get(id)?.status ?? 'available'],
    ...measures.map((measure): Column<PlantRow> => [measure, (plant) => rounded(plant[measure])]),
    ...ofTargets,
    ...ofAvoided,
    ...ofTraits,
    ['note', ({ id }) => marks.get(id)?.note ?? ''],
    ['finished', ({ finished }) => rounded(finished)],
    ['markerRpp', ({ markerRpp }) => rounded(markerRpp)],
    ...targets.flatMap((name, at) =>
      (['left', 'right'] as const).map((side): Column<PlantRow> => [
        `${name} drag ${side} at most cM`,
        ({ drag }) => rounded(drag[at][side]?.atMostCm),
      ]),
    ),
  ]);
}
