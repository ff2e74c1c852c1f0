import { callAt, formatCall } from '../../genome/calls.ts';
import type { Batch } from '../../population/programme.ts';
import { Breeder } from './breeder.ts';

export const SELF = '=1+1';
export const OUTCROSS = '<b>out</b>';

function csvOf({ table }: Batch): string {
  const rows = table.samples.map((id, row) => [id, ...table.markers.map((_, m) => formatCall(callAt(table, row, m)))]);
  return [['id', ...table.markers], ...rows].map((row) => `${row.join()}\n`).join('');
}

/**
 * The files of a BC1 of 30 plants, with a self, an outcross by the line Stray, and the target's marker read from the
 * other strand. With `faulty` false they are as they should have been: the same plants, rightly recorded and called.
 */
export function backcrossFiles(faulty: boolean = true): { files: Record<string, string>; target: string } {
  const breeder = new Breeder(1, { chromosomes: 4, markersEach: 15, lengthCm: 100, wrong: 0, missing: 0 });
  const founders = ['RP', 'DP', breeder.line('Stray', 0.5), ...breeder.family('F1', 'RP', 'DP', 1)];
  const plants = [...breeder.family('BC1', 'F1-1', 'RP', 28), SELF, OUTCROSS];
  for (const [id, father] of [
    [SELF, 'F1-1'],
    [OUTCROSS, 'Stray'],
  ]) {
    breeder.plants.set(id, breeder.progeny('F1-1', father));
    breeder.pedigree.push({ id, parent1: 'F1-1', parent2: faulty ? 'RP' : father });
  }
  const target = breeder.polymorphic(5, (marker) => marker % 3 === 2);
  const other = (allele: string | null): string => (allele === 'A' ? 'T' : 'A');
  const { batches, map, pedigree } = breeder.programme([founders, plants], (call, _, marker, batch) =>
    faulty && marker === target && batch === 1
      ? { ...call, first: other(call.first), second: other(call.second) }
      : call,
  );
  const files = {
    'founders.csv': csvOf(batches[0]),
    'BC1.csv': csvOf(batches[1]),
    'map.csv': `marker,chromosome,cM\n${map.entries.map((each) => `${each.marker},${each.chromosome},${each.positionCm}\n`).join('')}`,
    'pedigree.csv': `id,parent1,parent2\n${pedigree.map(({ id, parent1, parent2 }) => `${id},${parent1},${parent2}\n`).join('')}`,
    'targets.csv': `marker,source\nm${target},DP\n`,
  };
  return { files, target: `m${target}` };
}
