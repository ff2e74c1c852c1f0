/** Pedigrees often name the cross and leave out the selfing that followed it. The calls show it. */
import { familiesIn, mayHideSelfing } from '../../pedigree/families.ts';
import type { Population } from '../../population/population.ts';
import { codeAt, NO_ALLELE, numberCalls, type NumberedCalls } from '../numbered-calls.ts';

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
const LEAST_MARKERS = 3;
/** Far above any lab's error rate, and far below the quarter that one selfing gives. */
const LEAST_SHARE = 0.08;
/** Selfing gives both homozygotes alike, where an undercalled backcross gives mostly one. */
const LEAST_BALANCE = 0.3;

function homozygousAllele(calls: NumberedCalls, row: number, marker: number): number {
  const code = codeAt(calls, row, marker);
  const { first, second } = calls.markers[marker];
  return first[code] === second[code] ? first[code] : NO_ALLELE;
}

const LIKE_FIRST = 0;
const LIKE_SECOND = 1;
const HETEROZYGOUS = 2;

/**
 * For each marker at which the parents are opposite homozygotes, what each plant is there; −1 if missing or foreign.
 */
function callsWhereParentsDiffer(calls: NumberedCalls, parents: number[], rows: number[]): number[][] {
  return calls.markers.flatMap(({ first, second }, marker) => {
    const alleles = parents.map((row) => homozygousAllele(calls, row, marker));
    if (alleles.includes(NO_ALLELE) || alleles[0] === alleles[1]) return [];
    const kindOf = (code: number): number =>
      second[code] === NO_ALLELE ? -1 : first[code] === second[code] ? alleles.indexOf(first[code]) : HETEROZYGOUS;
    return [rows.map((row) => kindOf(codeAt(calls, row, marker)))];
  });
}

function countKind(kinds: number[], kind: number): number {
  return kinds.reduce((count, each) => count + +(each === kind), 0);
}

function hasBothHomozygotes(kinds: number[]): boolean {
  const least = Math.max(kinds.length < 2 * LEAST_PLANTS ? 0 : 1, LEAST_SHARE * kinds.length);
  return countKind(kinds, LIKE_FIRST) > least && countKind(kinds, LIKE_SECOND) > least;
}

/**
 * Where the parents are opposite homozygotes, a cross gives heterozygotes only and each selfing halves them.
 * Undefined when the calls are too few to tell.
 */
function measureSelfings(calls: NumberedCalls, family: SelfedFamily): number | undefined {
  const parents = [family.parent1, family.parent2].flatMap((id) => calls.rowOf.get(id) ?? []);
  const rows = family.plants.flatMap((id) => calls.rowOf.get(id) ?? []);
  if (parents.length < 2) return undefined;
  const opposite = callsWhereParentsDiffer(calls, parents, rows);
  if (opposite.length < LEAST_MARKERS || opposite.length * rows.length < LEAST_CALLS) return undefined;
  // A parent's undercalled heterozygotes pass for such markers, and its progeny are undercalled there too.
  const heterozygous = parents.reduce(
    (sum, row) =>
      sum +
      calls.markers.filter(
        ({ first, second }, marker) => first[codeAt(calls, row, marker)] !== second[codeAt(calls, row, marker)],
      ).length,
    0,
  );
  if (opposite.length * (1 - calls.undercallRate) <= 2 * calls.undercallRate * heterozygous) return 0;
  const heterozygosity = (kinds: number[]): number =>
    countKind(kinds, HETEROZYGOUS) / (kinds.length - countKind(kinds, -1)) / (1 - calls.undercallRate);
  if (rows.length < LEAST_PLANTS) return heterozygosity(opposite.flat()) > 0.75 ? 0 : undefined;
  // A parent's wrong call also makes it an opposite homozygote, but then its progeny never show both homozygotes.
  const segregating = opposite.filter(hasBothHomozygotes);
  if (segregating.length < LEAST_MARKERS) return 0;
  const [ofFirst, ofSecond] = [LIKE_FIRST, LIKE_SECOND].map((kind) => countKind(segregating.flat(), kind));
  if (Math.min(ofFirst, ofSecond) < LEAST_BALANCE * Math.max(ofFirst, ofSecond)) return 0;
  // A self of one parent, which is a fault for the data checks, has homozygotes of one kind only.
  const mixed = rows.filter((_, plant) => {
    const kinds = segregating.map((ofMarker) => ofMarker[plant]);
    return kinds.includes(LIKE_FIRST) && kinds.includes(LIKE_SECOND);
  });
  const steps = Math.round(-Math.log2(heterozygosity(segregating.flat())));
  return mixed.length < rows.length / 3 ? 0 : Math.max(0, Math.min(MOST_SELFINGS, steps));
}

/** A family that cannot be measured follows the middle one of the measured families of its batch. */
export function inferSelfingSteps(
  population: Population,
  calls: NumberedCalls = numberCalls(population),
): SelfedFamily[] {
  const batchOf = (id: string): number | undefined => population.batchOfSample[calls.rowOf.get(id) ?? -1];
  const families = familiesIn(population.pedigree, () => null)
    .filter(mayHideSelfing)
    .flatMap(({ parents: [parent1, parent2], plants: sibs }) => {
      if (parent1 === null || parent2 === null) return [];
      // The same cross can give an F1 in one batch and F3s in another. Ungenotyped sibs join the first batch.
      const firstBatch = sibs.map(batchOf).find((batch) => batch !== undefined);
      return [...Map.groupBy(sibs, (id) => batchOf(id) ?? firstBatch)].map(([batch, plants]) => {
        const family = { parent1, parent2, plants, selfings: 0 };
        return { batch, family, measured: measureSelfings(calls, family) };
      });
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
