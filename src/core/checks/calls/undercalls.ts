import type { Learnt } from '../../inference/learning/learn.ts';
import { ratesAt } from '../../inference/numbered-calls.ts';
import { type AlleleTable, alleleTableOf, isSingle } from './allele-table.ts';

/**
 * Where heterozygotes often read as homozygous, a homozygous call shows only that the plant has that allele, as a
 * dominant call does. Founders are inbred, and a plant that has too many such calls even for this lab keeps them, to be
 * reported.
 */
export function allowingForUndercalls({ calls, founders, misfits }: Learnt): AlleleTable {
  const { table } = calls;
  const width = table.markers.length;
  // Each call gets a second code, for where it is doubted.
  const callsOfMarker = table.callsOfMarker.map((own) => [...own, ...own]);
  const codes = Uint16Array.from(table.codes);
  table.samples.forEach((id, row) => {
    if (founders.includes(id) || misfits.has(id)) return;
    for (let marker = 0, at = row * width; marker < width; marker++, at++) {
      const { first, second } = calls.markers[marker];
      if (
        codes[at] > 0 &&
        first[codes[at]] === second[codes[at]] &&
        ratesAt(calls, row, marker).heterozygoteAsHomozygote > 0
      )
        codes[at] += table.callsOfMarker[marker].length;
    }
  });
  const doubted = alleleTableOf({ ...table, callsOfMarker, codes });
  table.callsOfMarker.forEach(({ length }, marker) => {
    for (let slot = doubted.firstSlot[marker] + 1 + length; slot < doubted.firstSlot[marker + 1]; slot++)
      if (isSingle(doubted.alleles[slot])) doubted.dominant[slot] = 1;
  });
  return doubted;
}
