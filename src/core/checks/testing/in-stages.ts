import { callAt, tabulateCalls } from '../../genome/calls.ts';
import type { Batch, Programme } from '../../population/programme.ts';
import type { Breeder } from './breeder.ts';

/** How the second stage arrives: in a file of its own, pasted into the first sheet, or not yet. */
export type Arrival = 'own file' | 'one sheet' | 'not yet';

export interface Staging {
  arrival: Arrival;
  /** The plants of each generation that go on to the panel. Parents and these `sent` always do. */
  panelPlants: number;
  sent?: string[];
}

/**
 * The calls that a breeder would have bought: every seedling at two genes and their flanks, and the carriers with the
 * cleanest flanks at every marker. The first import, of founders and F1s, stays whole.
 */
export function inStages(
  breeder: Breeder,
  programme: Programme,
  { arrival, panelPlants, sent = [] }: Staging,
): Programme {
  const genes = [breeder.polymorphic(5), breeder.polymorphic(75)];
  const flanks = genes
    .flatMap((gene) => [
      breeder.get('DP')[0].findLastIndex((allele, marker) => allele === 1 && marker < gene - 2),
      breeder.polymorphic(gene + 3),
    ])
    .filter((marker) => marker >= 0);
  const first = [...genes, ...flanks];
  const parents = new Set(breeder.pedigree.flatMap(({ parent1, parent2 }) => [parent1, parent2]));
  const worthOf = (id: string): number => {
    const [one, other] = breeder.get(id);
    if (parents.has(id) || sent.includes(id)) return 100;
    const carried = genes.filter((gene) => one[gene] + other[gene] > 0).length;
    return 10 * carried - flanks.reduce((sum, flank) => sum + one[flank] + other[flank], 0);
  };
  const [founders, ...generations] = programme.batches;
  const staged = generations.flatMap(({ name, table }, generation): Batch[] => {
    const everyone = [...table.samples.keys()];
    const isAwaited = arrival === 'not yet' && generation === generations.length - 1;
    const chosen = everyone
      .toSorted((a, b) => worthOf(table.samples[b]) - worthOf(table.samples[a]))
      .slice(0, isAwaited ? 0 : panelPlants);
    const part = (rows: number[], markers: number[]): Batch['table'] =>
      tabulateCalls(
        rows.map((row) => table.samples[row]),
        markers.map((marker) => table.markers[marker]),
        (row, at) =>
          chosen.includes(rows[row]) || first.includes(markers[at]) ? callAt(table, rows[row], markers[at]) : null,
      );
    const all = [...table.markers.keys()];
    if (arrival === 'one sheet') return [{ name, table: part(everyone, all) }];
    const panel = {
      name: `panel of ${name}`,
      retest: true,
      table: part(
        chosen,
        all.filter((m) => !first.includes(m)),
      ),
    };
    return [{ name, table: part(everyone, first) }, ...(isAwaited ? [] : [panel])];
  });
  return { ...programme, batches: [founders, ...staged] };
}
