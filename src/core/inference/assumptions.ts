/** Says in words whatever inference had to take for granted. */
import { describeRates, isUnusual } from '../population/error-rates.ts';
import type { Population } from '../population/population.ts';
import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import type { Assumed } from './families/lineages.ts';
import type { FounderAlleles } from './founders/known-alleles.ts';
import type { SelfedFamily } from './founders/selfing-steps.ts';

function describeType({ type, pool, backcrosses = 1 }: Assumed): string {
  if (type === 'unrelated') return 'unrelated, with every phase equally likely';
  if (type === 'mosaic') return `mosaics of ${listNames(pool)}`;
  const cross = `${pool[0]} × ${pool[1]}`;
  if (type === 'dh') return `doubled haploids of ${cross}`;
  if (type === 'ril') return `inbred lines of ${cross}`;
  if (type === 'bil')
    return `backcross inbred lines (BIL, NIL or CSSL) of ${cross}, after ${countOf(backcrosses, 'backcross', 'backcrosses')} to ${pool[0]}`;
  return `${type.toUpperCase()} plants of ${cross}${type.startsWith('bc') ? `, backcrossed to ${pool[0]}` : ''}`;
}

export function assumedType(batch: string, plants: number, assumed: Assumed, chosenByFit: boolean): string {
  const why = chosenByFit ? ' Give a pedigree, or set the population type, if that is wrong.' : '';
  return `${batch} has ${countOf(plants, 'plant')} without a pedigree, taken as ${describeType(assumed)}.${why}`;
}

export function exceptedPlants(plants: string[]): string[] {
  if (plants.length === 0) return [];
  return [
    `The calls of ${listNames(plants)} do not fit the rest of their batch, so they are taken as F2 plants, or as unrelated where they have alleles of neither founder.`,
  ];
}

export function misfits(plants: string[]): string[] {
  if (plants.length === 0) return [];
  return [
    `The calls of ${countOf(plants.length, 'plant')} contradict the parents on record (${listNames(plants)}). Such a plant is judged by its own calls until you set its parents or exclude it: see the data checks.`,
  ];
}

export function poorLabs({ errorRate, errorRates, batchNames }: Population): string[] {
  if (errorRate !== null) return [];
  const poor = [...batchNames.keys()].filter((batch) => isUnusual(errorRates[batch]));
  return [...Map.groupBy(poor, (batch) => describeRates(errorRates[batch]))].map(
    ([rates, batches]) =>
      `In ${listNames(batches.map((batch) => batchNames[batch]))}, ${rates}. Every probability allows for that.`,
  );
}

/** Ancestors with neither calls nor parents, taken as the given type or else as inbred founders. */
export function unknownAncestors(plants: string[], assumed: Assumed | null): string[] {
  if (plants.length === 0) return [];
  const taken = assumed === null ? 'founders, with the alleles that their descendants show' : describeType(assumed);
  return [
    `Ancestors with neither calls nor parents (${listNames(plants)}) are taken as ${taken}. Add them to the pedigree or the genotypes if that is wrong.`,
  ];
}

export function uncalledFounders(founders: string[]): string[] {
  if (founders.length === 0) return [];
  return [
    `There are no calls for ${listNames(founders)}. A founder's alleles are then judged from its descendants, which is less sure: import its calls if you have them.`,
  ];
}

export function withheldTargets(recipient: string | null, markers: string[]): string[] {
  if (markers.length === 0) return [];
  return [
    `Nothing shows the allele of ${recipient} at ${listNames(markers)}, so it is taken to lack the one wanted. Import its call if that is wrong.`,
  ];
}

/** Only a programme with a recipient has donors to name. */
export function foundFounders(founders: string[], recipient: string | null): string[] {
  if (founders.length === 0) return [];
  const wayOut =
    recipient === null ? 'If any was bred from the others, give its pedigree.' : 'Name the donors if that is wrong.';
  return [`Judging by the calls, the founders include ${listNames(founders)}. ${wayOut}`];
}

export function selfedFamilies(families: SelfedFamily[]): string[] {
  if (families.length === 0) return [];
  const [{ parent1, parent2 }] = families;
  const crosses =
    families.length === 1 ? `${parent1} × ${parent2}` : `${families.length} crosses (such as ${parent1} × ${parent2})`;
  const generations = [...Map.groupBy(families, ({ selfings }) => selfings)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([selfings, group]) =>
        `F${selfings + 1} plants${group.length < families.length ? ` (${countOf(group.length, 'cross', 'crosses')})` : ''}`,
    );
  return [
    `The progeny of ${crosses} are too homozygous to come straight from the cross, and are taken as ${listNames(generations)}.`,
  ];
}

export function founderCalls({ corrected, ambiguous }: FounderAlleles, markers: string[]): string[] {
  const names = (columns: Iterable<number>): string => listNames([...columns].map((column) => markers[column]));
  const overruled = corrected.map(({ founder, marker }) => `${founder} at ${marker}`);
  return [
    ...(overruled.length > 0
      ? [
          `Progeny contradict ${countOf(overruled.length, 'call')} of founders, and are believed instead: ${listNames(overruled)}. The data checks show whether a marker is flipped.`,
        ]
      : []),
    ...(ambiguous.size > 0
      ? [
          `Nothing shows which founder has which allele at ${names(ambiguous.keys())}, so calls there are used only for a target.`,
        ]
      : []),
  ];
}

export function unmappedMarkers(markers: string[]): string[] {
  return markers.length === 0
    ? []
    : [`Left out, as not on the map: ${countOf(markers.length, 'marker')} (${listNames(markers)}).`];
}
