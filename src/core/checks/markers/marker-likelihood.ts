import { type AlleleSet, isPair, isSingle, lowestAllele } from '../calls/allele-table.ts';
import { isForeseeable } from '../inheritance/gametes.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import { reachableFrom } from '../../pedigree/ancestry.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { canGive } from '../inheritance/mendelian.ts';
import type { Descent } from '../../pedigree/descent.ts';
import { descentOf } from '../../pedigree/descent.ts';

/** One marker's calls by row, 0 where missing or dominant. */
export type Column = Int32Array;

interface Source {
  alleles: AlleleSet;
  certain: boolean;
}

/** The shares of its lower allele that are tried for a parent whose genotype is only bounded. */
const SHARES_TRIED = [0.05, 0.25, 0.5, 0.75, 0.95];
/** The share of heterozygotes that descent keeps. For selfed families it is a rough middle between F2 and F4. */
const HETEROZYGOSITY_KEPT: Record<Descent, number> = { direct: 1, selfed: 0.3, doubled: 0 };

type Gamete = (allele: AlleleSet) => number;

function gametesTried({ alleles, certain }: Source): Gamete[] {
  if (!isPair(alleles)) return [(allele) => ((allele & alleles) === 0 ? 0 : isSingle(alleles) ? 1 : 0.5)];
  const lower = lowestAllele(alleles);
  return (certain ? [0.5] : SHARES_TRIED).map(
    (share) => (allele) => ((allele & alleles) === 0 ? 0 : allele === lower ? share : 1 - share),
  );
}

function probabilityOf(call: AlleleSet, first: Gamete, second: Gamete, descent: Descent): number {
  const one = lowestAllele(call);
  const kept = HETEROZYGOSITY_KEPT[descent];
  if (call !== one) return kept * (first(one) * second(call ^ one) + first(call ^ one) * second(one));
  return kept * first(one) * second(one) + ((1 - kept) * (first(one) + second(one))) / 2;
}

export interface ColumnFit {
  logLikelihood: number;
  impossible: number;
  /** The families in which a call is impossible. */
  troubled: GenotypedFamily[];
}

/** How well one marker's calls follow the pedigree, taking each parent's call as true. */
export function fitOfColumn(
  { ancestry, rowOf, errorRate }: Material,
  families: GenotypedFamily[],
  column: Column,
): ColumnFit {
  const known = new Map<string, Source>();
  const unknown: Source = { alleles: column.reduce((seen, call) => seen | call, 0), certain: false };
  const sourceOf = (id: string | null): Source => {
    if (id === null) return unknown;
    const called = column[rowOf.get(id) ?? -1] ?? 0;
    if (called !== 0) return { alleles: called, certain: true };
    let source = known.get(id);
    if (source === undefined) {
      const entry = ancestry.entries.get(id);
      const [first, second] = [sourceOf(entry?.parent1 ?? null).alleles, sourceOf(entry?.parent2 ?? null).alleles];
      source = { alleles: first | second, certain: isForeseeable(first, second, descentOf(entry) === 'direct') };
      known.set(id, source);
    }
    return source;
  };
  const sideOf = (ids: string[], ofF1: boolean): Source =>
    ids.length < 2
      ? sourceOf(ids[0] ?? null)
      : {
          alleles: ids.reduce((set, id) => set | sourceOf(id).alleles, 0),
          certain: ofF1 && ids.every((id) => sourceOf(id).certain),
        };

  const fit: ColumnFit = { logLikelihood: 0, impossible: 0, troubled: [] };
  for (const family of families) {
    const counts = new Map<AlleleSet, number>();
    for (const row of family.rows) if (column[row] !== 0) counts.set(column[row], (counts.get(column[row]) ?? 0) + 1);
    // Where only the chosen few were tested, their alleles may be in any shares.
    const isWhole = 2 * [...counts.values()].reduce((a, b) => a + b, 0) > family.rows.length;
    const [first, second] = family.sides
      .map((ids) => sideOf(ids, family.ofF1))
      .map((source) => (isWhole ? source : { ...source, certain: false }));
    let best = -Infinity;
    for (const one of gametesTried(first)) {
      for (const other of gametesTried(second)) {
        let sum = 0;
        for (const [call, count] of counts)
          sum += count * Math.log(probabilityOf(call, one, other, family.descent) + errorRate / 2);
        best = Math.max(best, sum);
      }
    }
    fit.logLikelihood += best;
    const before = fit.impossible;
    for (const [call, count] of counts)
      if (!canGive(first.alleles, second.alleles, family.descent, call, false)) fit.impossible += count;
    if (fit.impossible > before) fit.troubled.push(family);
  }
  return fit;
}

const MOST_ANCESTORS_TRIED = 24;
const HETEROZYGOSITY_OF_A_FOUNDER = 0.01;

/** The best log likelihood that can be had by taking up to `errors` calls of ancestors for wrong, one after another. */
export function bestWithErrors(
  material: Material,
  families: GenotypedFamily[],
  column: Column,
  errors: number,
): number {
  const { ancestry, founders, errorRate } = material;
  const asIs = fitOfColumn(material, families, column);
  const rowOf = (id: string): number => material.rowOf.get(id) ?? -1;
  const beyond = (id: string): string[] => (column[rowOf(id)] ? [] : parentsOf(ancestry.entries.get(id)));
  const blame = new Map<string, number>();
  for (const { rows, sides } of errors === 0 ? [] : asIs.troubled) {
    const parentsAmongThem = rows
      .map((row) => material.calls.table.samples[row])
      .filter((id) => ancestry.progeny.has(id));
    for (const id of reachableFrom([...sides.flat(), ...parentsAmongThem], beyond)) {
      if (column[rowOf(id)]) blame.set(id, (blame.get(id) ?? 0) + rows.length);
    }
  }
  const alleles = [
    ...new Set([...new Set(column)].flatMap((set) => [lowestAllele(set), set ^ lowestAllele(set)])),
  ].filter((set) => set !== 0);
  const genotypes = [...new Set(alleles.flatMap((one) => alleles.map((other) => one | other)))];
  const tried = [...blame]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_ANCESTORS_TRIED)
    .flatMap(([id]) =>
      genotypes
        .filter((genotype) => genotype !== column[rowOf(id)])
        .map((genotype) => {
          const prior = Math.log(
            (errorRate / 2) * (isPair(genotype) && founders.includes(id) ? HETEROZYGOSITY_OF_A_FOUNDER : 1),
          );
          const mended = column.with(rowOf(id), genotype);
          return { prior, mended, score: prior + fitOfColumn(material, families, mended).logLikelihood };
        }),
    );
  const further = tried.sort((a, b) => b.score - a.score).slice(0, 3);
  return Math.max(
    asIs.logLikelihood,
    ...further.map(({ prior, mended }) => prior + bestWithErrors(material, families, mended, errors - 1)),
  );
}
