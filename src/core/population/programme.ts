import type { CallTable } from '../genome/calls.ts';
import type { GeneticMap } from '../genome/map.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import type { TraitData } from './traits.ts';

/** One imported set of calls, under plant ids that are unique within it. */
export interface Batch {
  name: string;
  table: CallTable;
  /** What each file listed, where the table joins several: a plant was not tested at another plate's markers. */
  plates?: Pick<CallTable, 'samples' | 'markers'>[];
  /** Further markers or repeated calls of plants that are already known: a stage of their generation, not a new one. */
  retest?: boolean;
}

/** What the user decided about a data check. Applied when calls are gathered; the imported calls never change. */
export type Correction =
  | { kind: 'exclude-plant'; plant: string }
  | { kind: 'exclude-marker'; marker: string }
  | { kind: 'exclude-call'; plant: string; marker: string }
  | { kind: 'set-parents'; entry: PedigreeEntry }
  /** In one batch, each of the two plants' calls are the other's. Applied to the batches, before any other. */
  | { kind: 'exchange'; batch: string; plants: [string, string] }
  /** Renames the marker's alleles in one batch, as pairs of old and new: a strand flip, or A and B swapped. */
  | { kind: 'flip-marker'; marker: string; batch: string; renames: [string, string][] };

export const POPULATION_TYPES = [
  'auto',
  'f2',
  'bc1',
  'bc2',
  'bc3',
  'bc4',
  'bc1f2',
  'bc2f2',
  'f3',
  'f4',
  'ril',
  'bil',
  'dh',
  'mosaic',
  'unrelated',
] as const;
/** How plants with no pedigree are taken to descend from the founders; `auto` picks the best fit for each batch. */
export type PopulationType = (typeof POPULATION_TYPES)[number];

/** Everything that is known about the plants. Haplotypes, checks and rankings all derive from it and a goal. */
export interface Programme {
  /** Oldest first. A plant may recur; each of its calls counts as evidence. */
  batches: Batch[];
  map: GeneticMap;
  pedigree: PedigreeEntry[];
  corrections: Correction[];
  /** The probability that a call is wrong; null to estimate each import's rates from its calls. */
  errorRate: number | null;
  populationType: PopulationType;
  /** Absent where there are neither field notes nor marker effects. */
  traits?: TraitData;
}
