/** Says in words whatever inference had to take for granted. */
import { listNames } from '../genome/names.ts';
import type { Assumed } from './descent.ts';
import type { FounderAlleles } from './founder-alleles.ts';
import type { SelfedFamily } from './selfing-steps.ts';

function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

function describeType({ type, pool }: Assumed): string {
  if (type === 'unrelated') return 'unrelated, with every phase equally likely';
  if (type === 'mosaic') return `mosaics of ${listNames(pool)}`;
  const cross = `${pool[0]} × ${pool[1]}`;
  if (type === 'dh') return `doubled haploids of ${cross}`;
  if (type === 'ril') return `inbred lines of ${cross}`;
  return `${type.toUpperCase()} plants of ${cross}${type.startsWith('bc') ? `, backcrossed to ${pool[0]}` : ''}`;
}

export function assumedType(batch: string, plants: number, assumed: Assumed, chosenByFit: boolean): string {
  const why = chosenByFit ? ' Give a pedigree, or set the population type, if that is wrong.' : '';
  return `${batch} has ${counted(plants, 'plant')} without a pedigree, taken as ${describeType(assumed)}.${why}`;
}

export function exceptedPlants(plants: string[]): string[] {
  if (plants.length === 0) return [];
  return [
    `The calls of ${listNames(plants)} do not fit the rest of their batch, so they are taken as F2 plants, or as unrelated where they have alleles of neither founder.`,
  ];
}

export function foundFounders(founders: string[]): string[] {
  return founders.length === 0
    ? []
    : [`Judging by the calls, the founders include ${listNames(founders)}. Name the donors if that is wrong.`];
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
        `F${selfings + 1} plants${group.length < families.length ? ` (${counted(group.length, 'cross', 'crosses')})` : ''}`,
    );
  return [
    `The progeny of ${crosses} are too homozygous to come straight from the cross, and are taken as ${listNames(generations)}.`,
  ];
}

export function founderCalls(
  { corrected, ambiguous, unknown }: FounderAlleles,
  markers: string[],
  recipient: string | null,
): string[] {
  const names = (columns: Set<number>): string => listNames([...columns].map((column) => markers[column]));
  const overruled = corrected.map(({ founder, marker }) => `${founder} at ${marker}`);
  return [
    ...(overruled.length > 0
      ? [
          `Progeny contradict ${counted(overruled.length, 'call')} of founders, and are believed instead: ${listNames(overruled)}.`,
        ]
      : []),
    ...(ambiguous.size > 0
      ? [
          `Nothing shows which founder has which allele at ${names(ambiguous)}, so calls there are used only for a target.`,
        ]
      : []),
    ...(recipient !== null && unknown[0].size > 0
      ? [`The allele of ${recipient} is unknown at ${names(unknown[0])}, so the background leaves that out.`]
      : []),
  ];
}

export function unmappedMarkers(markers: string[]): string[] {
  return markers.length === 0
    ? []
    : [`Left out, as not on the map: ${counted(markers.length, 'marker')} (${listNames(markers)}).`];
}
