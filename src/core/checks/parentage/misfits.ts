import { isPair } from '../calls/allele-table.ts';
import { type FamilyConflicts, sharedConflicts } from '../inheritance/conflicts.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import { impossibleRateOf, type Material } from '../material.ts';
import { calledAmong, markersWhere } from '../inheritance/mendelian.ts';
import { alarmThreshold, binomialTail, median } from '../../inference/significance/significance.ts';
import { testedAtLeast } from '../calls/coverage.ts';

/** How one plant's calls stand to its stated parents. */
export interface Fit {
  family: GenotypedFamily;
  row: number;
  called: number;
  /** The markers at which its call is impossible. */
  impossible: number[];
  /** Those of them that it does not share with many sibs. */
  own: number[];
  /** The share of impossible calls that errors may leave in a plant of its import. */
  rate: number;
  /** Errors cannot explain so many impossible calls. */
  misfit: boolean;
  /** Nor can they explain its own ones alone. */
  misfitAlone: boolean;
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
      ? median(fits.map((fit) => rateOf(fit.own.length, fit)))
      : median(families.map((sibs) => median(sibs.map((fit) => rateOf(fit.impossible.length, fit)))));
  return rate > HIGHEST_TYPICAL_RATE ? 0 : rate;
}

/** For each parent, the markers at which it is heterozygous. In a late backcross, a self shows only at these few. */
function heterozygousInParents({ calls }: Material, family: GenotypedFamily): number[][] {
  if (family.descent !== 'direct' || family.gametes[0] === family.gametes[1]) return [];
  return family.gametes.map(({ alleles, certain }) =>
    markersWhere(calls.width, (m) => certain[m] === 1 && isPair(alleles[m])),
  );
}

const RUN_LENGTHS = [4, 6, 9];

/** Where markers come among those that a plant was tested at, since a panel may be a small part of the map. */
function placesAmong(tested: Uint8Array, markers: number[]): number[] {
  if (markers.length < RUN_LENGTHS[0]) return markers;
  let [place, next] = [0, 0];
  return markers.map((marker) => {
    while (next < marker) place += tested[next++];
    return place;
  });
}

/** An upper bound on the chance that errors crowd together as closely as these do. A foreign segment makes a run. */
function chanceOfRun(markers: number[], called: number, rate: number): number {
  const chances = RUN_LENGTHS.filter((length) => length <= markers.length).map((length) => {
    const span = markers
      .slice(length - 1)
      .reduce((least, last, first) => Math.min(least, last - markers[first]), Infinity);
    return called * rate * binomialTail(length - 1, span, rate);
  });
  return Math.min(1, RUN_LENGTHS.length * Math.min(...chances));
}

/**
 * Tests each plant's count of impossible calls against a binomial. Errors are independent from marker to marker, so
 * unlike a likelihood ratio between parents, this test needs no allowance for linkage or selection.
 */
export function fitsOf(material: Material, conflicts: FamilyConflicts[], calledOfRow: number[]): Fit[] {
  const statedRate = impossibleRateOf(material.errorRate);
  const plants = conflicts.flatMap((each) => {
    const shared = sharedConflicts(material, each);
    return each.family.rows.map((row, index): Fit => {
      const impossible = each.ofPlant[index];
      const own = impossible.filter((marker) => !shared.has(marker));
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

  const { coverage } = material;
  const fitOfRow = new Map(plants.map((fit) => [fit.row, fit]));
  const asWidelyTested = (count: number): Fit[] =>
    testedAtLeast(coverage, [...fitOfRow.keys()], count).flatMap((row) => fitOfRow.get(row) ?? []);
  for (const [{ markers }, fits] of Map.groupBy(plants, (fit) => coverage.mainStage[fit.row])) {
    const isSmall = fits.length < FEWEST_PLANTS_FOR_A_RATE;
    const typicalRate = typicalRateOf(isSmall ? asWidelyTested(markers.length) : fits);
    for (const fit of fits) fit.rate = Math.max(statedRate, impossibleRateOf(typicalRate));
  }

  const segregating = new Map(
    conflicts.map(({ family }) => [
      family,
      heterozygousInParents(material, family).map((list) => ({ list, set: new Set(list) })),
    ]),
  );
  const chances = plants.map(({ family, row, called, impossible, own, rate }) => {
    const atSegregating = (segregating.get(family) ?? []).map(({ list, set }) => {
      const count = impossible.filter((marker) => set.has(marker)).length;
      return count === 0 ? 1 : binomialTail(count, calledAmong(material.calls, row, list), rate);
    });
    const inRun = chanceOfRun(placesAmong(coverage.tested[row], own), called, rate);
    const inAll = binomialTail(impossible.length, called, rate);
    // Each of the four tests has a quarter of the plant's allowance. An F1 can only fail everywhere at once.
    const chance = family.isF1 ? inAll : Math.min(1, 4 * Math.min(inAll, inRun, ...atSegregating));
    return {
      chance,
      alone: own.length === impossible.length ? chance : Math.min(binomialTail(own.length, called, rate), inRun),
    };
  });
  const threshold = alarmThreshold(chances.map(({ chance }) => chance));
  plants.forEach((fit, index) => {
    fit.misfit = chances[index].chance <= threshold;
    fit.misfitAlone = fit.misfit && chances[index].alone <= threshold;
  });
  return plants;
}
