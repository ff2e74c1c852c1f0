import { listNames } from '../../text/names.ts';
import { codesOfRow, countCalls, isSingle } from '../calls/allele-table.ts';
import type { Material } from '../material.ts';
import { markersWhere } from './mendelian.ts';
import type { Descent } from '../../pedigree/descent.ts';
import { median } from '../../inference/significance/significance.ts';

/** How plants with no pedigree are taken to descend from the founders. */
export interface Design {
  /** Null when nothing is assumed. */
  name: string | null;
  sides: [string[], string[]];
  descent: Descent;
  /** The gametes come straight from the F1, so each marker should segregate in Mendel's ratios. */
  ofF1: boolean;
}

/** For each plant, the shares of its calls that are the first founder's, heterozygous, and the second founder's. */
function genotypeShares(
  { asCalled: calls, gametesOf, undercallRate }: Material,
  pair: string[],
  rows: number[],
): number[][] {
  const [first, second] = pair.map((founder) => gametesOf(founder).alleles);
  const differing = markersWhere(
    calls.width,
    (m) => isSingle(first[m]) && isSingle(second[m]) && first[m] !== second[m],
  );
  return rows.flatMap((row) => {
    const codes = codesOfRow(calls, row);
    const counts = [0, 0, 0];
    for (const marker of differing) {
      const slot = calls.firstSlot[marker] + codes[marker];
      const own = calls.dominant[slot] ? 0 : calls.alleles[slot];
      if (own === first[marker]) counts[0]++;
      else if (own === second[marker]) counts[2]++;
      else if (own === (first[marker] | second[marker])) counts[1]++;
    }
    // The heterozygotes that were read as homozygous go back where they belong.
    const lost = (counts[1] * undercallRate) / (1 - undercallRate) / 2;
    for (const homozygote of [0, 2]) {
      const restored = Math.min(counts[homozygote], lost);
      counts[homozygote] -= restored;
      counts[1] += restored;
    }
    const total = counts[0] + counts[1] + counts[2];
    return total === 0 ? [] : [counts.map((count) => count / total)];
  });
}

/**
 * Two backcross plants crossed with each other give a quarter of homozygotes where their segments overlap, and look
 * like a backcross elsewhere. Errors and a few selfs do not pile up so, and a flipped marker gives a half.
 */
function showsIntercrossing({ calls, gametesOf }: Material, [recurrent, donor]: string[], rows: number[]): boolean {
  const [own, other] = [recurrent, donor].map((founder) => gametesOf(founder).alleles);
  const counts = countCalls(calls, rows);
  const piledUp = markersWhere(calls.width, (marker) => {
    if (!isSingle(other[marker]) || own[marker] & other[marker]) return false;
    let [homozygous, recurrentOnly] = [0, 0];
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      if (calls.dominant[slot]) continue;
      if (calls.alleles[slot] === other[marker]) homozygous += counts[slot];
      if (calls.alleles[slot] === own[marker]) recurrentOnly += counts[slot];
    }
    return Math.min(homozygous, recurrentOnly) >= Math.max(4, 0.14 * rows.length);
  });
  return piledUp.length >= 2;
}

export const FEWEST_PLANTS_TO_SHOW_A_DESIGN = 5;

/**
 * The design that the user stated or most of the plants show. Where that is unclear it assumes the least: that the
 * plants carry only the founders' alleles.
 */
export function designOf(material: Material, rows: number[]): Design {
  const { founders, errorRate, population } = material;
  if (founders.length < 2) return { name: null, sides: [[], []], descent: 'selfed', ofF1: false };
  const mixed: Design = {
    name: `the progeny of ${listNames(founders)}`,
    sides: [founders, founders],
    descent: 'selfed',
    ofF1: false,
  };
  // A few stray lines among the founders are checks or spare parents, and not their progeny.
  const areSpare =
    rows.length < FEWEST_PLANTS_TO_SHOW_A_DESIGN &&
    rows.every((row) => !population.candidateIds.includes(population.table.samples[row]));
  if (population.populationType === 'unrelated' || areSpare) return { ...mixed, name: null, sides: [[], []] };
  const shares = founders.length === 2 ? genotypeShares(material, founders, rows) : [];
  if (shares.length < FEWEST_PLANTS_TO_SHOW_A_DESIGN) return mixed;

  const noise = 0.01 + 4 * errorRate + material.undercallRate / 6;
  const mean = (genotype: number): number => shares.reduce((sum, each) => sum + each[genotype], 0) / shares.length;
  const typical = (genotype: number): number => median(shares.map((each) => each[genotype]));
  const lacking = (genotype: number): number => shares.filter((each) => each[genotype] <= noise).length / shares.length;
  const near = (value: number, expected: number): boolean => Math.abs(value - expected) < 0.08;
  const type = population.populationType;
  const cross = founders.join(' × ');

  // Half of a backcross is heterozygous at a gene and its flanks, so few chromosomes need more plants to show an F1.
  const tested = material.coverage.tested[rows[0]];
  const chromosomes = material.mapped
    ? population.chromosomes.filter(({ firstMarker, endMarker }) => tested.subarray(firstMarker, endMarker).includes(1))
        .length
    : material.coverage.counts[rows[0]];
  const leastShareOfF1s = 0.4 + 0.8 * 0.5 ** chromosomes;
  if (shares.filter((each) => each[1] > 0.9).length > leastShareOfF1s * shares.length && type === 'auto') {
    return { name: cross, sides: [[founders[0]], [founders[1]]], descent: 'direct', ofF1: false };
  }
  if (type === 'dh')
    return { ...mixed, name: `doubled haploids of ${cross}`, descent: 'doubled', ofF1: near(mean(0), 0.5) };
  const recurrent = mean(0) >= mean(2) ? 0 : 1;
  const absent = recurrent === 0 ? 2 : 0;
  // A late selfed backcross also has plants with no donor homozygote, but those have few heterozygous calls too.
  const looksBackcrossed =
    lacking(absent) >= 0.7 &&
    typical(1) > 8 * Math.max(typical(absent), errorRate) &&
    typical(1) > 0.12 &&
    !showsIntercrossing(material, recurrent === 0 ? founders : founders.toReversed(), rows);
  if (/^bc\d$/.test(type) || (type === 'auto' && looksBackcrossed)) {
    return {
      name: `a backcross to ${founders[recurrent]}`,
      sides: [[founders[recurrent]], founders],
      descent: 'direct',
      ofF1: near(typical(1), 0.5),
    };
  }
  const balanced = near(mean(0), mean(2));
  return { ...mixed, descent: balanced && near(typical(1), 0.5) ? 'direct' : 'selfed', ofF1: balanced };
}
