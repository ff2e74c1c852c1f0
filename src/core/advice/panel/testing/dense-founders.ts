import { tabulateCalls } from '../../../genome/calls.ts';
import type { MapEntry } from '../../../genome/map.ts';
import { gatherPopulation, type Population } from '../../../population/population.ts';

/** Inbred founders: `G/G` where `hasOther` says so, `A/A` where not, and no call for null. */
export function foundersAt(
  entries: MapEntry[],
  founders: string[],
  hasOther: (founder: string, entry: MapEntry) => boolean | null,
): Population {
  const markers = entries.map(({ marker }) => marker);
  const table = tabulateCalls(founders, markers, (row, column) => {
    const other = hasOther(founders[row], entries[column]);
    return other === null ? null : { first: other ? 'G' : 'A', second: other ? 'G' : 'A', phased: false };
  });
  return gatherPopulation({
    batches: [{ name: 'founders.csv', table }],
    map: { entries, mapFunction: 'haldane' },
    pedigree: [],
    corrections: [],
    errorRate: 0.005,
    populationType: 'auto',
  });
}

/** Markers named `chromosome_index`. */
export function mapOf(chromosomes: number, each: number, positionOf: (index: number) => number): MapEntry[] {
  return Array.from({ length: chromosomes * each }, (_, at) => {
    const chromosome = String(1 + Math.floor(at / each));
    return { marker: `${chromosome}_${at % each}`, chromosome, positionCm: positionOf(at % each) };
  });
}

/** Park and Miller's generator. */
export function uniformFrom(seed: number): () => number {
  let state = 1 + seed * 7919;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
