import type { Population } from '../../genome/population.ts';
import { type AlleleTable, ANY_ALLELE, codesOfRow, countCalls, isPair, isSingle } from './allele-table.ts';
import { type Ancestry, type Gametes, parentsOf } from './ancestry.ts';
import { designOf } from './design.ts';
import { type Descent, impossibleSlots, markersMarked } from './inheritance.ts';
import { describeParents } from './phrases.ts';
import { binomialTail, FALSE_ALARM_RATE, median } from './significance.ts';

/** Full sibs, or else the plants of one import that have no pedigree. */
export interface Family {
  /** Names the family in the ids of findings. */
  key: string[];
  /** As in "the calls do not fit …". */
  name: string;
  rows: number[];
  /** Null for plants with no pedigree, unless they are taken to be F1s of two founders. */
  parents: [string | null, string | null] | null;
  /** For each of the two gametes, the plants whose alleles it may carry; none when it may carry any. */
  sides: [string[], string[]];
  gametes: [Gametes, Gametes];
  descent: Descent;
  /** The pedigree says a direct cross, and the calls show selfing steps after it. */
  selfingInferred: boolean;
  /** A direct cross of two inbred lines, so that all its plants should be alike. */
  isF1: boolean;
}

/** What every check works from. */
export interface Material {
  population: Population;
  calls: AlleleTable;
  ancestry: Ancestry;
  /** The recipient first, where there is one. */
  founders: string[];
  /** The population's, but never 0: a lab makes some errors whatever is stated. */
  errorRate: number;
}

/** A call is impossible through an error in the plant, or, about as often in all, in one of its two parents. */
export function impossibleRateOf(errorRate: number): number {
  return Math.min(0.5, 2 * errorRate);
}

/** Lines keep some heterozygosity, so a cross counts as an F1 if few markers segregate beside those that differ. */
function isCrossOfLines([first, second]: [Gametes, Gametes]): boolean {
  let [differing, segregating] = [0, 0];
  first.alleles.forEach((one, marker) => {
    const other = second.alleles[marker];
    if (one === ANY_ALLELE || other === ANY_ALLELE) return;
    if (isSingle(one) && isSingle(other)) differing += one === other ? 0 : 1;
    else if (first.certain[marker] && second.certain[marker]) segregating++;
  });
  return differing > 0 && 3 * segregating <= differing;
}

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

/** Up to `count` of the items, evenly spread. */
export function spreadOver<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}

/** A wrong call in a parent can make a whole family seem selfed at a marker, but seldom shows both homozygotes there. */
function showsBothHomozygotes({ calls, errorRate }: Material, rows: number[], needsSelfing: Uint8Array): boolean {
  const counts = countCalls(calls, rows);
  let [withBoth, bySelfing] = [0, 0];
  for (let marker = 0; marker < calls.width; marker++) {
    let [homozygotes, selfed] = [0, 0];
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      if (counts[slot] < Math.max(2, 0.08 * rows.length) || calls.dominant[slot] || !isSingle(calls.alleles[slot])) continue;
      homozygotes |= calls.alleles[slot];
      selfed |= needsSelfing[slot];
    }
    if (!isPair(homozygotes)) continue;
    withBoth++;
    bySelfing += selfed;
  }
  return binomialTail(bySelfing, withBoth, impossibleRateOf(errorRate)) < FALSE_ALARM_RATE / 100;
}

/**
 * Whether most of a supposed cross is homozygous where only selfing allows it, and yet holds both parents in even
 * shares. Selfs of one parent are homozygous too, but they are a fault to report and no design to adopt.
 */
function showsSelfing(material: Material, rows: number[], [first, second]: [Gametes, Gametes]): boolean {
const { calls, errorRate } = material;
  const ifSelfed = impossibleSlots(calls, first.alleles, second.alleles, 'selfed');
  const needsSelfing = impossibleSlots(calls, first.alleles, second.alleles, 'direct');
  for (let slot = 0; slot < ifSelfed.length; slot++) needsSelfing[slot] -= ifSelfed[slot];
  const sample = spreadOver(rows, PLANTS_SAMPLED);
  const atStake = calls.alleleNames.filter((_, marker) => first.alleles[marker] !== second.alleles[marker]).length;
  const selfed = sample.filter((row) => {
    const chance = binomialTail(markersMarked(calls, row, needsSelfing).length, sample.length >= 8 ? atStake : calls.width, impossibleRateOf(errorRate));
    return chance < (sample.length >= 8 ? 0.02 : FALSE_ALARM_RATE / 100);
  });
  if (selfed.length * 2 <= sample.length) return false;
if (sample.length >= 8 && !showsBothHomozygotes(material, sample, needsSelfing)) return false;
  return median(selfed.map((row) => Math.abs(shareOfSecond(calls, row, first.alleles, second.alleles) - 0.5))) < 0.35;
}

function statedFamily(material: Material, rows: number[]): Family {
  const { ancestry, calls } = material;
  const entry = ancestry.entries.get(calls.table.samples[rows[0]]);
  const parents: Family['parents'] = [entry?.parent1 ?? null, entry?.parent2 ?? null];
  const gametes: Family['gametes'] = [ancestry.gametesOf(parents[0]), ancestry.gametesOf(parents[1])];
  const stated: Descent = entry?.doubledHaploid ? 'doubled' : entry?.selfings ? 'selfed' : 'direct';
  const open = stated === 'direct' && entry?.selfings === undefined && parents[0] !== parents[1];
  const selfingInferred = open && showsSelfing(material, rows, gametes);
  const descent = selfingInferred ? 'selfed' : stated;
  return {
    key: [
      ...parents.map((parent) => parent ?? '').sort(),
      ...(stated === 'direct' ? [] : [`${stated}${entry?.selfings ?? ''}`]),
    ],
    name: describeParents(parents),
    rows,
    parents,
    sides: [parents[0] === null ? [] : [parents[0]], parents[1] === null ? [] : [parents[1]]],
    gametes,
    descent,
    selfingInferred,
    isF1: descent === 'direct' && isCrossOfLines(gametes),
  };
}

function gametesOfAny({ ancestry }: Material, ids: string[], certain: boolean): Gametes {
  if (ids.length < 2) return ancestry.gametesOf(ids[0] ?? null);
  const each = ids.map(ancestry.gametesOf);
  const alleles = each[0].alleles.map((_, marker) => each.reduce((set, one) => set | one.alleles[marker], 0));
  const allFixed = (marker: number): boolean => each.every((one) => isSingle(one.alleles[marker]));
  return { alleles, certain: each[0].certain.map((_, marker) => (certain && allFixed(marker) ? 1 : 0)) };
}

function assumedFamily(material: Material, batch: number, rows: number[]): Family {
  const { name, sides, descent, ofF1 } = designOf(material, spreadOver(rows, 4 * PLANTS_SAMPLED));
  const isF1 = sides[0].length === 1 && sides[1].length === 1;
  const batchName = material.population.batchNames[batch];
  return {
    key: [batchName],
    name: name ?? `the plants of ${batchName}`,
    rows,
    parents: isF1 ? [sides[0][0], sides[1][0]] : null,
    sides,
    gametes: [gametesOfAny(material, sides[0], ofF1), gametesOfAny(material, sides[1], ofF1)],
    descent,
    selfingInferred: false,
    isF1,
  };
}

/** Every genotyped plant but the founders is in one family. */
export function familiesOf(material: Material): Family[] {
  const { ancestry, calls, population, founders } = material;
  const ids = calls.table.samples;
  const rows = [...ids.keys()];
  const hasParents = (row: number): boolean => parentsOf(ancestry.entries.get(ids[row])).length > 0;
  const stated = Map.groupBy(rows.filter(hasParents), (row) => {
    const entry = ancestry.entries.get(ids[row]);
    return JSON.stringify([[entry?.parent1, entry?.parent2].sort(), entry?.selfings, entry?.doubledHaploid ?? false]);
  });
  const isRoot = (id: string): boolean => founders.includes(id) || ancestry.entries.has(id) || ancestry.progeny.has(id);
  const unplaced = Map.groupBy(
    rows.filter((row) => !hasParents(row) && !isRoot(ids[row])),
    (row) => population.batchOfSample[row],
  );
  return [
    ...[...stated.values()].map((members) => statedFamily(material, members)),
    ...[...unplaced].map(([batch, members]) => assumedFamily(material, batch, members)),
  ];
}
