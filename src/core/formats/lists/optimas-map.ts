import type { IntervalTarget } from '../../goal/goal.ts';
import type { Format } from '../format.ts';
import type { Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf, MARKER_HEADINGS, POSITION_HEADINGS } from '../text/headings.ts';
import { findListHeader, listRows } from './list-table.ts';
import { chromosomeName, numbersOf, readPositions } from './positions.ts';

type Columns = Record<'locus' | 'chromosome' | 'region' | 'position' | 'founders', number>;

function optimasColumns(headings: string[]): Columns | null {
  const columns = {
    locus: columnOf(headings, ...MARKER_HEADINGS),
    chromosome: columnOf(headings, CHROMOSOME_HEADING),
    region: columnOf(headings, /^qtl$/),
    position: columnOf(headings, ...POSITION_HEADINGS),
    founders: columnOf(headings, /^all(eles?)?$/),
  };
  return Object.values(columns).includes(-1) ? null : columns;
}

/** Each row's linkage group. Where a chromosome's regions each count from their own start, no distance joins them. */
function linkageGroups(rows: Row[], positions: number[], { chromosome, region }: Columns): string[] {
  const regions = [
    ...Map.groupBy(rows.keys(), (index) => `${rows[index].cells[chromosome]}\t${rows[index].cells[region]}`).values(),
  ];
  const startOf = (indices: number[]): number =>
    indices.reduce((least, index) => Math.min(least, positions[index]), Infinity);
  const byChromosome = Map.groupBy(regions, ([index]) => rows[index].cells[chromosome]);
  const restarts = [...byChromosome.values()].some((each) => new Set(each.map(startOf)).size < each.length);
  return rows.map(({ cells }) =>
    restarts && byChromosome.get(cells[chromosome])?.length !== 1
      ? `${cells[chromosome]}.${cells[region]}`
      : cells[chromosome],
  );
}

export const optimasMap: Format = {
  id: 'optimas-map',
  name: 'OptiMAS map',
  kind: 'map',
  matches: (context) => findListHeader(context, optimasColumns) !== null,
  read(context) {
    const { header, columns } = findListHeader(context, optimasColumns) as { header: Row; columns: Columns };
    const rows = listRows(context, header);
    const placeOf = (index: number): { row: number } => ({ row: rows[index].row });
    const texts = rows.map(({ cells }) => cells[columns.position]);
    const positions = numbersOf(context, { heading: header.cells[columns.position], texts }, placeOf);
    const unplaced = positions.findIndex(Number.isNaN);
    if (unplaced >= 0) throw context.grid.error(placeOf(unplaced), 'This locus has no position.', 'Fill it in, in cM.');
    const groups = linkageGroups(rows, positions, columns);
    const split = groups.find((group, index) => group !== rows[index].cells[columns.chromosome]);
    if (split !== undefined) {
      context.notes.warnings.push(
        `Positions restart in each QTL region, so each region is its own linkage group, such as ${split} (chromosome.QTL). Linkage between regions of one chromosome is not known.`,
      );
    }
    const [markers, targets]: [number[], IntervalTarget[]] = [[], []];
    rows.forEach(({ cells }, index) => {
      const sources = cells[columns.founders].split(/\s*\/\s*/).filter(Boolean);
      const [startCm, endCm] = [positions[index], positions[index]];
      if (sources.length === 0) markers.push(index);
      else
        targets.push({
          kind: 'interval',
          name: cells[columns.locus],
          chromosome: chromosomeName(groups[index]),
          startCm,
          endCm,
          sources,
        });
    });
    const map = readPositions(context, {
      markers: markers.map((index) => rows[index].cells[columns.locus]),
      chromosomes: markers.map((index) => groups[index]),
      columns: [{ heading: '', texts: markers.map((index) => texts[index]) }],
      usualUnit: 'cM',
      placeOf: (marker) => placeOf(markers[marker]),
    });
    return { ...map, targets };
  },
};
