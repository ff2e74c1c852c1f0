/** The traits that the goal weights, with their effects tied to the alleles of the calls. */
import type { CallTable } from '../genome/calls.ts';
import type { NumberedCalls } from '../inference/numbered-calls.ts';
import type { IndexedTrait, TraitEffects, TraitIndex } from '../population/traits.ts';
import { InputError } from '../text/input-error.ts';
import { listNames, nameResolver } from '../text/names.ts';
import { formatCount } from '../text/numbers.ts';
import { describeAccuracy } from './accuracy.ts';

export function allelesAt({ callsOfMarker }: CallTable, marker: number): string[] {
  return [...new Set(callsOfMarker[marker].flatMap(({ first, second }) => [first, second ?? first]))].sort();
}

/** Doses are read as the alleles 0 and 1. Undefined where the file codes neither allele higher. */
export function higherAllele(stated: Map<string, string>, marker: string, alleles: string[]): string | undefined {
  return stated.get(marker) ?? (alleles.every((allele) => allele === '0' || allele === '1') ? '1' : undefined);
}

/** What R's `make.names` does to a heading. */
const asInR = (name: string): string => name.replace(/[^\p{L}\d._]/gu, '.').replace(/^(?=[\d_])/, 'X');

/** `table` has the markers that are on the map. */
export function indexTrait(
  table: CallTable,
  higherAlleles: [string, string][],
  given: TraitEffects,
  weight: number,
): IndexedTrait {
  const stated = new Map(higherAlleles);
  const columnOf = new Map([asInR, String].flatMap((spell) => table.markers.map((name, at) => [spell(name), at])));
  const resolve = nameResolver([...columnOf.keys()]);
  const own: IndexedTrait = { ...given, weight, markers: [], alleles: [], effects: [], remarks: [] };
  const [absent, foreign]: string[][] = [[], []];
  let isByCode = false;
  given.markers.forEach((name, at) => {
    // PLINK's --recode A, which BGLR's users start from, puts the counted allele after the marker's name.
    const [, stem = name, suffix = null] = (resolve(name) === undefined && /^(.+)_([ACGT]+)$/.exec(name)) || [];
    const column = columnOf.get(resolve(stem) ?? stem);
    if (column === undefined) return void absent.push(name);
    const [marker, called] = [table.markers[column], allelesAt(table, column)];
    const named = given.alleles[at] ?? suffix;
    const allele =
      named === null
        ? higherAllele(stated, marker, called)
        : (called.find((each) => each === named) ?? called.find((each) => each === named.toUpperCase()) ?? named);
    if (allele === undefined) {
      throw new InputError(
        { marker },
        `The effects on ${given.trait} do not say which allele they count, and the calls here are ${listNames(called)}, of which neither is coded higher.`,
        'Add a column headed allele to the effects, or give the calls as the doses that they were fitted to.',
      );
    }
    if (called.length > 1 && !called.includes(allele))
      return void foreign.push(`${marker} (${allele}, not ${called.join(' or ')})`);
    isByCode ||= named === null;
    own.markers.push(marker);
    own.alleles.push(allele);
    own.effects.push(given.effects[at]);
  });
  // Where some are on the other strand, so are A/T and C/G markers that look right and have the wrong sign.
  if (foreign.length > 0.05 * own.markers.length) {
    throw new InputError(
      {},
      `The effects on ${given.trait} count alleles that the calls do not have, at ${listNames(foreign)}.`,
      'Name the alleles as the genotype file does, and on the same strand.',
    );
  }
  if (own.markers.length === 0) {
    throw new InputError(
      {},
      `None of the markers with an effect on ${given.trait} (such as ${given.markers[0]}) has calls and a place on the map.`,
      'Name the markers as the genotype file does.',
    );
  }
  const share = `${formatCount(absent.length)} of ${formatCount(given.markers.length)}`;
  own.remarks = [
    describeAccuracy(given),
    isByCode && 'Effects with no allele column count the allele that the genotype file codes higher.',
    absent.length > 0 &&
      `${share} effects on ${given.trait} are left out, for want of calls or a place on the map: ${listNames(absent)}.`,
    foreign.length > 0 && `Effects of alleles that no call has are left out: ${listNames(foreign)}.`,
  ].filter((remark) => typeof remark === 'string');
  return own;
}

/** For each of the table's markers, the index's effect by the allele's number. One that no plant has is −1. */
export function effectsAtMarkers({ table, markers }: NumberedCalls, index: TraitIndex): Map<number, number>[] {
  const columnOf = new Map(table.markers.map((name, column) => [name, column]));
  const effects = markers.map(() => new Map<number, number>());
  for (const trait of index) {
    trait.markers.forEach((name, at) => {
      const column = columnOf.get(name);
      if (column === undefined || trait.weight * trait.effects[at] === 0) return;
      const allele = markers[column].names.indexOf(trait.alleles[at]);
      effects[column].set(allele, (effects[column].get(allele) ?? 0) + trait.weight * trait.effects[at]);
    });
  }
  return effects;
}
