export type MapFunction = 'haldane' | 'kosambi';

export interface MapEntry {
  marker: string;
  chromosome: string;
  positionCm: number;
}

/** Entries come in any order. A map of recombination fractions is held as Haldane positions, which loses nothing. */
export interface GeneticMap {
  entries: MapEntry[];
  mapFunction: MapFunction;
  /** Where the file states them. */
  chromosomeLengths?: { chromosome: string; lengthCm: number }[];
}

export interface MapChromosome {
  name: string;
  /** By position; markers at one position keep the order of the file. */
  entries: MapEntry[];
  /** The stated length, or else the last marker's position. */
  endCm: number;
}

export interface Extent {
  startCm: number;
  endCm: number;
}

/** A chromosome starts at zero, unless the map has positions below it. */
export function extentOf({ entries, endCm }: MapChromosome): Extent {
  return { startCm: Math.min(0, entries[0].positionCm), endCm };
}

/** At this distance Haldane's function is one half to the last bit, so it stands for "unlinked". */
const UNLINKED_CM = 2000;

export function recombinationOf(distanceCm: number, mapFunction: MapFunction): number {
  return mapFunction === 'haldane' ? -0.5 * Math.expm1(-distanceCm / 50) : 0.5 * Math.tanh(distanceCm / 50);
}

export function haldaneDistanceCm(recombination: number): number {
  return Math.min(UNLINKED_CM, -50 * Math.log1p(-2 * recombination));
}

/** The recombination fraction across two adjacent intervals, without interference. */
export function combineRecombination(left: number, right: number): number {
  return left + right - 2 * left * right;
}

/** Equal for the spellings of one chromosome: `1H`, `chr1H`, `Chr_01h`. */
export function chromosomeKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/^(chromosome|chrom|chr)[\s_.-]*(?=.)/, '')
    .replace(/^0+(?=\d)/, '');
}

const naturalOrder = new Intl.Collator('en', { numeric: true });

/** Chromosomes in natural order (2 before 10), so that the order of a file's rows changes no result. */
export function chromosomesOf(map: GeneticMap): MapChromosome[] {
  const lengths = new Map(map.chromosomeLengths?.map((stated) => [chromosomeKey(stated.chromosome), stated.lengthCm]));
  return [...Map.groupBy(map.entries, (entry) => chromosomeKey(entry.chromosome))]
    .sort(([a], [b]) => naturalOrder.compare(a, b))
    .map(([key, unsorted]) => {
      const entries = unsorted.toSorted((a, b) => a.positionCm - b.positionCm);
      const endCm = Math.max(lengths.get(key) ?? 0, entries[entries.length - 1].positionCm);
      return { name: unsorted[0].chromosome, entries, endCm };
    });
}
