import type { Call } from '../../genome/calls.ts';
import { alleleBit } from '../calls/allele-table.ts';
import { conflictsByMarker, type FamilyConflicts } from '../inheritance/conflicts.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import { countBits } from '../../genome/bits.ts';
import { type ImportedCalls, renameIn, type Renames } from '../calls/imported-calls.ts';
import { bestWithErrors, type Column, type ColumnFit, fitOfColumn } from './marker-likelihood.ts';
import type { Material } from '../material.ts';
import { testedByMarker } from '../calls/coverage.ts';

/** A marker whose alleles are named otherwise in some imports than in the rest. */
export interface Flip {
  marker: number;
  /** Empty when the progeny disagree with ancestors of their own import, so that renaming a whole import is no cure. */
  batches: number[];
  renames: Renames;
  otherStrand: boolean;
  /** Calls that conflict with the parents or with an earlier call of the plant, as things are and once renamed. */
  conflicts: [number, number];
  /** Set when the evidence is linkage: the plants that are opposite homozygotes here and at a neighbour, and in all. */
  linkage?: { opposite: number; compared: number; neighbour: number };
}

const COMPLEMENTS = new Map([...'ACGTacgt'].map((base, index) => [base, 'TGCAtgca'[index]]));

function renamesTried(alleles: string[]): { renames: Renames; otherStrand: boolean }[] {
  const complemented = alleles.flatMap((allele): Renames =>
    COMPLEMENTS.has(allele) ? [[allele, COMPLEMENTS.get(allele) ?? allele]] : [],
  );
  const [first, second] = alleles;
  const strand = complemented.length === alleles.length ? [{ renames: complemented, otherStrand: true }] : [];
  if (alleles.length !== 2 || COMPLEMENTS.get(first) === second) return strand;
  return [
    {
      renames: [
        [first, second],
        [second, first],
      ],
      otherStrand: false,
    },
  ];
}

/**
 * The least share of a family, or of an import's repeated plants, that must conflict for a marker to be looked into.
 */
const SUSPICIOUS_SHARE = 0.1;

function suspectMarkers({ calls, population, coverage }: Material, conflicts: FamilyConflicts[]): number[] {
  const suspects = new Set<number>();
  const byBatch = Map.groupBy(
    conflicts.flatMap(({ family, ofPlant }) => ofPlant.map((markers, index) => ({ markers, row: family.rows[index] }))),
    ({ row }) => population.batchOfSample[row],
  );
  for (const plants of byBatch.values()) {
    const tested = testedByMarker(
      coverage,
      plants.map(({ row }) => row),
    );
    for (const [marker, count] of conflictsByMarker(plants.map(({ markers }) => markers))) {
      if (count >= Math.max(2, SUSPICIOUS_SHARE * tested[marker])) suspects.add(marker);
    }
  }
  const differing = [...population.repeats].map(([row, earlier]) =>
    earlier
      .filter(({ marker, code }) => code !== calls.table.codes[row * calls.width + marker])
      .map(({ marker }) => marker),
  );
  for (const [marker, count] of conflictsByMarker(differing)) {
    if (count >= Math.max(2, SUSPICIOUS_SHARE * differing.length)) suspects.add(marker);
  }
  if (population.batchNames.length > 1)
    calls.alleleNames.forEach(
      (names, marker) => names.length > 2 && names.every((name) => COMPLEMENTS.has(name)) && suspects.add(marker),
    );
  return [...suspects].sort((a, b) => a - b);
}

function flipAt(material: Material, families: GenotypedFamily[], imported: ImportedCalls, marker: number): Flip | null {
  const { calls, ancestry, founders, errorRate } = material;
  material.checkpoint();
  const logError = Math.log(errorRate / 2);
  const observed = imported.at(marker).filter(({ call }) => call.second !== null);
  const names = calls.alleleNames[marker];
  const allNames = [...new Set([...names, ...names.flatMap((name) => COMPLEMENTS.get(name) ?? [])])];
  const isLeaf = (row: number): boolean =>
    !ancestry.progeny.has(calls.table.samples[row]) && !founders.includes(calls.table.samples[row]);

  function fitWith(
    renames: Renames,
    applies: (batch: number, row: number) => boolean,
  ): ColumnFit & { column: Column; alleles: number } {
    const setsOf = (pairs: Renames): Map<Call, number> =>
      new Map(
        [...distinct].map((call) => [
          call,
          alleleBit(allNames, renameIn(pairs, call.first)) |
            alleleBit(allNames, renameIn(pairs, call.second ?? call.first)),
        ]),
      );
    const [plain, renamed] = [setsOf([]), setsOf(renames)];
    const column = implied.slice();
    let [disagreeing, alleles] = [0, 0];
    for (const { row, batch, call } of observed) {
      const set = (applies(batch, row) ? renamed : plain).get(call) ?? 0;
      if (column[row] !== 0 && column[row] !== set) disagreeing++;
      column[row] = set;
      alleles |= set;
    }
    const fit = fitOfColumn(material, families, column);
    const count = countBits(alleles);
    // A SNP has two alleles, and errors do not invent a third.
    const surplus = Math.max(0, count - 2) * 2;
    return {
      ...fit,
      column,
      alleles: count,
      impossible: fit.impossible + disagreeing,
      logLikelihood: fit.logLikelihood + (disagreeing + surplus) * logError,
    };
  }
  const distinct = new Set(observed.map(({ call }) => call));
  const implied = Int32Array.from(material.population.batchOfSample, (batch, row) =>
    batch < 0 ? calls.alleles[calls.firstSlot[marker] + calls.table.codes[row * calls.width + marker]] : 0,
  );

  const asIs = fitWith([], () => false);
  const batches = [...new Set(observed.map(({ batch }) => batch))].reverse();
  // The latest import comes first and so wins a tie, and renaming a whole import wins over renaming a part.
  const scopes = [
    ...batches.map((batch) => ({ batches: [batch], whole: true })),
    ...batches.slice(1, -1).map((_, index) => ({ batches: batches.slice(0, index + 2).reverse(), whole: true })),
    ...batches.map((batch) => ({ batches: [batch], whole: false })),
  ];
  let best: { flip: Flip; fit: ReturnType<typeof fitWith> } | null = null;
  for (const scope of scopes) {
    for (const { renames, otherStrand } of renamesTried(names)) {
      const fit = fitWith(renames, (batch, row) => scope.batches.includes(batch) && (scope.whole || isLeaf(row)));
      if (fit.logLikelihood <= (best?.fit ?? asIs).logLikelihood - (scope.whole ? 0.2 : 1.5) * logError) continue;
      const present = new Set(
        observed.flatMap(({ batch, call }) => (scope.batches.includes(batch) ? [call.first, call.second] : [])),
      );
      const needed = names.length > 2 ? renames.filter(([old]) => present.has(old)) : renames;
      best = {
        fit,
        flip: {
          marker,
          batches: scope.whole ? scope.batches : [],
          renames: needed,
          otherStrand,
          conflicts: [asIs.impossible, fit.impossible],
        },
      };
    }
  }
  if (best === null) return null;
  if (asIs.alleles > 2 && best.fit.alleles <= 2 && best.flip.batches.length > 0) return best.flip;
  if (best.fit.impossible > 0.25 * asIs.impossible + errorRate * observed.length) return null;
  // A flip must beat the rival by more than one error would, for a rival of two errors is about as rare as a flip.
  const repeatsCost = asIs.logLikelihood - fitOfColumn(material, families, asIs.column).logLikelihood;
  const rival = Math.max(
    asIs.logLikelihood,
    bestWithErrors(material, families, asIs.column, 2) + Math.min(0, repeatsCost - logError),
  );
  return best.fit.logLikelihood - rival > -1.5 * logError ? best.flip : null;
}

/** Markers where renaming the alleles of an import explains the calls, and no single wrong call of an ancestor does. */
export function flipsByInheritance(material: Material, conflicts: FamilyConflicts[], imported: ImportedCalls): Flip[] {
  const families = conflicts.map(({ family }) => family);
  return suspectMarkers(material, conflicts).flatMap((marker) => flipAt(material, families, imported, marker) ?? []);
}
