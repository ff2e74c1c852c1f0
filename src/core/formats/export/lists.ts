import type { ListedTarget } from '../input-file.ts';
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

/** Its chromosome, start and end. A marker that is tied to a position has no end, which would make it an interval. */
function placeOf(target: ListedTarget, inMb: boolean): Cell[] {
  const megabases = inMb ? target.megabases : undefined;
  if (target.awaitsMap && !inMb) return [target.kind === 'interval' ? target.chromosome : null, null, null];
  if (target.kind === 'interval') return [target.chromosome, ...(megabases ?? [target.startCm, target.endCm])];
  return [target.position?.chromosome ?? null, megabases?.[0] ?? target.position?.positionCm ?? null, null];
}

/** A target with several sources takes one row for each, since a founder's name may hold any separator. */
export function targetTable(targets: readonly ListedTarget[]): Table {
  // A column has one unit. Where the targets have two, all are placed in cM, and a further column keeps the Mb.
  const placed = targets.filter((target) => target.kind === 'interval' || target.position !== undefined);
  const inMb = placed.every(({ megabases }) => megabases);
  const unit = inMb ? '_Mb' : placed.some(({ megabases }) => megabases) ? '_cM' : '';
  const header = [
    'name',
    'marker',
    'allele',
    'chromosome',
    `start${unit}`,
    `end${unit}`,
    'source',
    'window_left',
    'window_right',
    'priority',
    'weight',
    'given_as',
  ];
  const rows = targets.flatMap((target): Cell[][] => {
    const { name, window, avoid, priority = null, weight = null } = target;
    const marker = target.kind === 'interval' ? null : target.marker;
    const [allele, sources] = target.kind === 'allele' ? [target.allele, [null]] : [null, target.sources];
    const rest = [window?.leftCm ?? null, window?.rightCm ?? null, avoid ? 'avoid' : priority, weight];
    const given = inMb || target.megabases === undefined ? null : `${[...new Set(target.megabases)].join(' to ')} Mb`;
    return sources.map((source) => [name, marker, allele, ...placeOf(target, inMb), source, ...rest, given]);
  });
  return withoutEmptyColumns({ header, rows }, 1);
}
