/** Writes a simulated programme as the files that the command line reads. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { callAt, type CallTable, formatCall } from '../../src/core/genome/calls.ts';
import type { Target } from '../../src/core/goal/goal.ts';
import type { Simulated } from './populations.ts';

function plainCsv(table: CallTable): string[] {
  const row = (id: string, sample: number): string =>
    [id, ...table.markers.map((_, at) => formatCall(callAt(table, sample, at)))].join();
  return [['id', ...table.markers].join(), ...table.samples.map(row)];
}

function targetRow(target: Target): string {
  return target.kind === 'allele' ? `${target.name},${target.allele},` : `${target.name},,${target.sources[0]}`;
}

/** Returns the input flags that name the files and state the goal. */
export function writePlainFiles(folder: string, { programme: { batches, map, pedigree }, goal }: Simulated): string[] {
  mkdirSync(folder, { recursive: true });
  const written = (flag: string, name: string, lines: string[]): string[] => {
    writeFileSync(join(folder, `${name}.csv`), `${lines.join('\n')}\n`);
    return [flag, join(folder, `${name}.csv`)];
  };
  const places = map.entries.map(({ marker, chromosome, positionCm }) => `${marker},${chromosome},${positionCm}`);
  const parents = pedigree.map(({ id, parent1, parent2 }) => `${id},${parent1},${parent2}`);
  return [
    ...batches.flatMap(({ name, table }) => written('--genotypes', name, plainCsv(table))),
    ...written('--map', 'map', ['marker,chromosome,cM', ...places]),
    ...written('--targets', 'targets', ['marker,allele,source', ...goal.targets.map(targetRow)]),
    ...(pedigree.length === 0 ? [] : written('--pedigree', 'pedigree', ['id,parent1,parent2', ...parents])),
    ...(goal.recipient === null ? [] : ['--recipient', goal.recipient]),
    ...['--background', goal.background, '--window', String(goal.windowCm)],
    ...(goal.minRpp ? ['--min-rpp', String(goal.minRpp)] : []),
  ];
}
