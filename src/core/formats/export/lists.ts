import type { Target } from '../../goal/goal.ts';
import type { GeneticMap } from '../../genome/map.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Cell, Table } from './table.ts';

/** Leaves out the columns that no row fills, except the first few. */
function withoutEmptyColumns({ header, rows }: Table, alwaysKept: number): Table {
  const isKept = header.map((_, column) => column < alwaysKept || rows.some((row) => row[column] !== null));
  const kept = <Value>(cells: Value[]): Value[] => cells.filter((_, column) => isKept[column]);
  return { header: kept(header), rows: rows.map(kept) };
}

export function mapTable(map: GeneticMap): Table {
  return {
    header: ['marker', 'chromosome', 'cM'],
    rows: map.entries.map((entry) => [entry.marker, entry.chromosome, entry.positionCm]),
  };
}

export function pedigreeTable(pedigree: readonly PedigreeEntry[]): Table {
  const rows = pedigree.map((entry): Cell[] => [
    entry.id,
    entry.parent1,
    entry.parent2,
    entry.selfings ?? null,
    entry.doubledHaploid ? 'yes' : null,
  ]);
  return withoutEmptyColumns({ header: ['id', 'parent1', 'parent2', 'selfings', 'doubled_haploid'], rows }, 3);
}

/** A target with several sources takes one row for each, since a founder's name may hold any separator. */
export function targetTable(targets: readonly Target[]): Table {
  const header = ['name', 'marker', 'allele', 'chromosome', 'start', 'end', 'source', 'window_left', 'window_right'];
  const rows = targets.flatMap((target): Cell[][] => {
    const window = [target.window?.leftCm ?? null, target.window?.rightCm ?? null];
    if (target.kind === 'allele')
      return [[target.name, target.marker, target.allele, null, null, null, null, ...window]];
    const place =
      target.kind === 'source'
        ? [target.marker, null, null, null, null]
        : [null, null, target.chromosome, target.startCm, target.endCm];
    return target.sources.map((source) => [target.name, ...place, source, ...window]);
  });
  return withoutEmptyColumns({ header, rows }, 1);
}
