import { type AlleleTable, ANY_ALLELE, codesOfRow, countCalls, isPair, isSingle } from '../calls/allele-table.ts';
import type { Gametes } from './gametes.ts';
import { impossibleSlots, markersMarked } from './mendelian.ts';
import { impossibleRateOf, type Material } from '../material.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';
import { binomialTail, FALSE_ALARM_RATE, median } from '../../inference/significance/significance.ts';

/** The second parent's share in a plant, from the markers where the two differ: a half in a cross, 0 or 1 in a self. */
function shareOfSecond(calls: AlleleTable, row: number, first: Int32Array, second: Int32Array): number {
  const doseOf = (alleles: number): number => (alleles === 1 ? 2 : alleles & 1);
  const codes = codesOfRow(calls, row);
  let [along, length] = [0, 0];
  for (let marker = 0; marker < calls.width; marker++) {
    const own = calls.alleles[calls.firstSlot[marker] + codes[marker]];
    if (own === 0 || first[marker] === ANY_ALLELE || second[marker] === ANY_ALLELE) continue;
    const step = doseOf(second[marker]) - doseOf(first[marker]);
    along += (doseOf(own) - doseOf(first[marker])) * step;
    length += step * step;
  }
  return length === 0 ? 0.5 : along / length;
}

const PLANTS_SAMPLED = 40;

/**
 * A wrong call in a parent can make a whole family seem selfed at a marker, but seldom shows both homozygotes there.
 */
function showsBothHomozygotes(
  { calls, errorRate }: Material,
  rows: number[],
  needsSelfing: Uint8Array,
  atStake: number,
): boolean {
  const counts = countCalls(calls, rows);
  let [withBoth, bySelfing] = [0, 0];
  for (let marker = 0; marker < calls.width; marker++) {
    let [homozygotes, selfed] = [0, 0];
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      if (counts[slot] < Math.max(2, 0.08 * rows.length) || calls.dominant[slot] || !isSingle(calls.alleles[slot]))
        continue;
      homozygotes |= calls.alleles[slot];
      selfed |= needsSelfing[slot];
    }
    if (!isPair(homozygotes)) continue;
    withBoth++;
    bySelfing += selfed;
  }
  return (
    bySelfing >= 0.15 * atStake &&
    binomialTail(bySelfing, withBoth, impossibleRateOf(errorRate)) < FALSE_ALARM_RATE / 100
  );
}

/**
 * Whether most of a supposed cross is homozygous where only selfing allows it, and yet holds both parents in even
 * shares. Selfs of one parent are homozygous too, but they are a fault to report and no design to adopt.
 */
export function showsSelfing(material: Material, rows: number[], [first, second]: [Gametes, Gametes]): boolean {
  const { calls, errorRate, coverage } = material;
  const ifSelfed = impossibleSlots(calls, first.alleles, second.alleles, 'selfed');
  const needsSelfing = impossibleSlots(calls, first.alleles, second.alleles, 'direct');
  for (let slot = 0; slot < ifSelfed.length; slot++) needsSelfing[slot] -= ifSelfed[slot];
  const sample = spreadOver(rows, PLANTS_SAMPLED);
  const atStake = coverage.tested[rows[0]].filter(
    (tested, m) => tested && first.alleles[m] !== second.alleles[m],
  ).length;
  const isForeign = (row: number): boolean =>
    binomialTail(markersMarked(calls, row, ifSelfed).length, coverage.counts[row], impossibleRateOf(errorRate)) <
    FALSE_ALARM_RATE;
  const selfed = sample.filter((row) => {
    // An unrelated line is homozygous too, and only a large family can show otherwise by segregating.
    if (sample.length < 8 && isForeign(row)) return false;
    const chance = binomialTail(
      markersMarked(calls, row, needsSelfing).length,
      sample.length >= 8 ? atStake : coverage.counts[row],
      impossibleRateOf(errorRate),
    );
    return chance < (sample.length >= 8 ? 0.02 : FALSE_ALARM_RATE / 100);
  });
  if (selfed.length * 2 <= sample.length) return false;
  if (sample.length >= 8 && !showsBothHomozygotes(material, sample, needsSelfing, atStake)) return false;
  return median(selfed.map((row) => Math.abs(shareOfSecond(calls, row, first.alleles, second.alleles) - 0.5))) < 0.35;
}

const MOST_SELFINGS = 6;

/** Each selfing halves the heterozygosity that direct progeny would have. */
export function selfingStepsOf({ calls }: Material, rows: number[], [first, second]: [Gametes, Gametes]): number {
  const counts = countCalls(calls, rows);
  let [expected, observed] = [0, 0];
  for (let marker = 0; marker < calls.width; marker++) {
    const [one, other] = [first.alleles[marker], second.alleles[marker]];
    if (!first.certain[marker] || !second.certain[marker] || isSingle(one | other)) continue;
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      if (calls.alleles[slot] === 0 || calls.dominant[slot]) continue;
      expected += counts[slot] * ((one & other) === 0 ? 1 : 0.5);
      if (isPair(calls.alleles[slot])) observed += counts[slot];
    }
  }
  return Math.max(1, Math.min(MOST_SELFINGS, Math.round(Math.log2((expected + 1) / (observed + 1)))));
}
