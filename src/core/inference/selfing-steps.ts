/** Pedigrees often name the cross and leave out the selfing that followed it. The calls show it. */
import type { PedigreeEntry } from '../genome/pedigree.ts';
import type { Population } from '../genome/population.ts';
import { codeAt, NO_ALLELE, numberCalls, type NumberedCalls } from './numbered-calls.ts';

/** A cross whose progeny were selfed before they were genotyped, though the pedigree does not say so. */
export interface SelfedFamily {
  parent1: string;
  parent2: string;
  plants: string[];
  selfings: number;
}

const MOST_SELFINGS = 6;
const LEAST_CALLS = 20;
const LEAST_PLANTS = 3;
/** Far above any lab's error rate, and far below the quarter that one selfing gives. */
const LEAST_SHARE = 0.08;

function homozygousAllele(calls: NumberedCalls, row: number, marker: number): number {
  const code = codeAt(calls, row, marker);
  const { first, second } = calls.markers[marker];
  return first[code] === second[code] ? first[code] : NO_ALLELE;
}

/** Where a family shows one allele only, a parent's call is wrong, and the marker says nothing about selfing. */
function segregates(calls: NumberedCalls, rows: number[], marker: number): boolean {
  if (rows.length < 2 * LEAST_PLANTS) return true;
  const copies = calls.markers[marker].names.map(() => 0);
  const { first, second } = calls.markers[marker];
  for (const row of rows) {
    const code = codeAt(calls, row, marker);
    if (second[code] === NO_ALLELE) continue;
    copies[first[code]]++;
    copies[second[code]]++;
  }
  return copies.filter((count) => count > LEAST_SHARE * 2 * rows.length).length > 1;
}

/**
 * Where the parents are opposite homozygotes, a cross gives heterozygotes only and each selfing halves them.
 * Undefined when the calls are too few to tell.
 */
function measureSelfings(calls: NumberedCalls, family: SelfedFamily): number | undefined {
  const [row1, row2] = [calls.rowOf.get(family.parent1), calls.rowOf.get(family.parent2)];
  const rows = family.plants.flatMap((id) => calls.rowOf.get(id) ?? []);
  if (row1 === undefined || row2 === undefined) return undefined;
  const opposite: [number, number, number][] = [];
  for (let marker = 0; marker < calls.markers.length; marker++) {
    const [one, other] = [homozygousAllele(calls, row1, marker), homozygousAllele(calls, row2, marker)];
    if (one !== NO_ALLELE && other !== NO_ALLELE && one !== other && segregates(calls, rows, marker))
      opposite.push([marker, one, other]);
  }
  let [heterozygous, total, mixedPlants] = [0, 0, 0];
  for (const row of rows) {
    let [likeOne, likeOther, likeBoth] = [0, 0, 0];
    for (const [marker, one, other] of opposite) {
      const code = codeAt(calls, row, marker);
      const { first, second } = calls.markers[marker];
      if (first[code] === one && second[code] === one) likeOne++;
      else if (first[code] === other && second[code] === other) likeOther++;
      else if (second[code] !== NO_ALLELE && first[code] !== second[code]) likeBoth++;
    }
    heterozygous += likeBoth;
    total += likeOne + likeOther + likeBoth;
    // A self of one parent, which is a fault for the data checks, has homozygotes of one kind only.
    mixedPlants += +(Math.min(likeOne, likeOther) > LEAST_SHARE * (likeOne + likeOther + likeBoth));
  }
  if (total < LEAST_CALLS) return undefined;
  if (mixedPlants <= rows.length / 2) return rows.length < LEAST_PLANTS && heterozygous < 0.75 * total ? undefined : 0;
  if (rows.length < LEAST_PLANTS) return undefined;
  return Math.max(1, Math.min(MOST_SELFINGS, Math.round(-Math.log2(heterozygous / total))));
}

function isOpenCross(entry: PedigreeEntry): entry is PedigreeEntry & { parent1: string; parent2: string } {
  const { parent1, parent2, selfings, doubledHaploid } = entry;
  return parent1 !== null && parent2 !== null && parent1 !== parent2 && selfings === undefined && !doubledHaploid;
}

/** A family that cannot be measured follows the middle one of the measured families of its batch. */
export function inferSelfingSteps(
  population: Population,
  calls: NumberedCalls = numberCalls(population),
): SelfedFamily[] {
  const batchOf = (id: string): number | undefined => population.batchOfSample[calls.rowOf.get(id) ?? -1];
  const families = [
    ...Map.groupBy(population.pedigree.filter(isOpenCross), (entry) =>
      JSON.stringify([entry.parent1, entry.parent2].sort()),
    ).values(),
  ]
    .flatMap((entries) => {
      // The same cross can give an F1 in one batch and F3s in another. Ungenotyped sibs join the first batch.
      const firstBatch = entries.map(({ id }) => batchOf(id)).find((batch) => batch !== undefined);
      return [...Map.groupBy(entries, ({ id }) => batchOf(id) ?? firstBatch)];
    })
    .map(([batch, entries]) => {
      const family = {
        parent1: entries[0].parent1,
        parent2: entries[0].parent2,
        plants: entries.map(({ id }) => id),
        selfings: 0,
      };
      return { batch, family, measured: measureSelfings(calls, family) };
    });
  const usual = new Map(
    [...Map.groupBy(families, ({ batch }) => batch)].map(([batch, members]) => {
      const measured = members.flatMap((member) => member.measured ?? []).sort((a, b) => a - b);
      return [batch, measured.length < LEAST_PLANTS ? 0 : measured[(measured.length - 1) >> 1]];
    }),
  );
  return families
    .map(({ batch, family, measured }) => ({ ...family, selfings: measured ?? usual.get(batch) ?? 0 }))
    .filter(({ selfings }) => selfings > 0);
}
