import { isPair } from './allele-table.ts';
import { type FamilyConflicts, sharedConflicts } from './conflicts.ts';
import { type Family, impossibleRateOf, type Material } from './families.ts';
import { calledAmong, markersWhere } from './inheritance.ts';
import { alarmThreshold, binomialTail, median } from './significance.ts';

/** How one plant's calls stand to its stated parents. */
export interface Fit {
  family: Family;
  row: number;
  called: number;
  /** The markers at which its call is impossible. */
  impossible: number[];
  /** How many of those are not shared with many sibs. */
  own: number;
  /** The share of impossible calls that errors may leave in a plant of its import. */
  rate: number;
  /** Errors cannot explain so many impossible calls. */
  misfit: boolean;
  /** Nor can they explain its own ones alone. */
  misfitAlone: boolean;
}

export interface Fits {
  plants: Fit[];
  /** The imports in which the typical plant has more impossible calls than the stated error rate explains. */
  noisyBatches: { batch: number; typicalRate: number }[];
}

/** Above this, impossible calls are no longer put down to a poor lab. */
const HIGHEST_TYPICAL_RATE = 0.05;
const FEWEST_PLANTS_FOR_A_RATE = 8;
const FEWEST_FAMILIES_FOR_A_RATE = 5;

/** What most families have in common is the lab's doing. In a few families only unshared conflicts can be. */
function typicalRateOf(fits: Fit[]): number {
  if (fits.length < FEWEST_PLANTS_FOR_A_RATE) return 0;
  const rateOf = (count: number, fit: Fit): number => count / Math.max(1, fit.called);
  const families = [...Map.groupBy(fits, (fit) => fit.family).values()];
  const rate =
    families.length < FEWEST_FAMILIES_FOR_A_RATE
      ? median(fits.map((fit) => rateOf(fit.own, fit)))
      : median(families.map((sibs) => median(sibs.map((fit) => rateOf(fit.impossible.length, fit)))));
  return rate > HIGHEST_TYPICAL_RATE ? 0 : rate;
}

/** For each parent, the markers at which it is heterozygous. In a late backcross, a self shows only at these few. */
function tellingMarkers({ calls }: Material, family: Family): number[][] {
  if (family.descent !== 'direct' || family.gametes[0] === family.gametes[1]) return [];
  return family.gametes.map(({ alleles, certain }) =>
    markersWhere(calls.width, (m) => certain[m] === 1 && isPair(alleles[m])),
  );
}

/**
 * Tests each plant's count of impossible calls against a binomial. Errors are independent from marker to marker, so
 * unlike a likelihood ratio between parents, this test needs no allowance for linkage or selection.
 */
export function fitsOf(material: Material, conflicts: FamilyConflicts[], calledOfRow: number[]): Fits {
  const statedRate = impossibleRateOf(material.errorRate);
  const plants = conflicts.flatMap((each) => {
    const shared = sharedConflicts(material, each);
    return each.family.rows.map((row, index): Fit => {
      const impossible = each.ofPlant[index];
      const own = impossible.filter((marker) => !shared.has(marker)).length;
      return {
        family: each.family,
        row,
        called: calledOfRow[row],
        impossible,
        own,
        rate: statedRate,
        misfit: false,
        misfitAlone: false,
      };
    });
  });

  const noisyBatches: Fits['noisyBatches'] = [];
  for (const [batch, fits] of Map.groupBy(plants, (fit) => material.population.batchOfSample[fit.row])) {
    const typicalRate = typicalRateOf(fits);
    for (const fit of fits) fit.rate = Math.max(statedRate, impossibleRateOf(typicalRate));
    // All plants share their parents' few errors, so only the excess of the plants' own is tested on the total.
    const sum = (count: (fit: Fit) => number): number => fits.reduce((total, fit) => total + count(fit), 0);
    const ownExcess =
      binomialTail(
        sum((fit) => fit.own),
        sum((fit) => fit.called),
        statedRate,
      ) < 1e-6;
    const called = median(fits.map((fit) => fit.called));
    const typicalExcess = binomialTail(Math.round(typicalRate * called), called, statedRate) < 0.02;
    if (typicalRate > statedRate && (ownExcess || typicalExcess)) noisyBatches.push({ batch, typicalRate });
  }

  const telling = new Map(
    conflicts.map(({ family }) => [
      family,
      tellingMarkers(material, family).map((list) => ({ list, set: new Set(list) })),
    ]),
  );
  const chances = plants.map(({ family, row, called, impossible, rate }) => {
    const tests = (telling.get(family) ?? []).map(({ list, set }) => {
      const count = impossible.filter((marker) => set.has(marker)).length;
      return count === 0 ? 1 : binomialTail(count, calledAmong(material.calls, row, list), rate);
    });
    return Math.min(
      1,
      Math.min(binomialTail(impossible.length, called, rate), ...tests) * (family.isF1 ? 1 : 1 + tests.length),
    );
  });
  const threshold = alarmThreshold(chances);
  plants.forEach((fit, index) => {
    fit.misfit = chances[index] <= threshold;
    fit.misfitAlone =
      fit.misfit && (fit.own === fit.impossible.length || binomialTail(fit.own, fit.called, fit.rate) <= threshold);
  });
  return { plants, noisyBatches };
}
