/** Lists the diplotypes of some plants on one chromosome. It is the unit of work that threads share. */
import { wordsFor } from '../genome/bits.ts';
import { MISSING_CODE } from '../genome/calls.ts';
import { genotypeOf } from '../inference/hmm/model.ts';
import { onChromosome } from '../inference/infer.ts';
import { codeAt, NO_ALLELE, type NumberedCalls } from '../inference/numbered-calls.ts';
import { NO_MARKER, type Site } from '../inference/sites.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';
import { type Diplotypes, knownDiplotypes, setPattern } from '../genome/diplotypes.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { costlyLoci } from './costly-loci.ts';
import { hasToleratedLoci, maskOf } from '../objective/demands.ts';
import { founderHaplotypesOn } from '../objective/goal-chromosomes.ts';
import { type GoalSiteChromosome, patternOf } from '../objective/goal-sites.ts';
import { DiplotypeLister } from './list-diplotypes.ts';
import { stakesOf } from './merging.ts';

const NOT_GIVEN = 4;

/** Reads a phased plant's haplotypes straight off its calls; null where a locus has no call, or no marker. */
function givenReader(calls: NumberedCalls, { sites }: GoalSiteChromosome): (row: number) => Diplotypes | null {
  const loci = sites.filter(({ locus }) => locus !== null);
  if (!calls.phased.includes(true) || loci.some(({ marker }) => marker === NO_MARKER)) return () => null;
  const markers = Int32Array.from(loci, ({ marker }) => marker);
  const patterns = loci.map((site) => {
    const { first, second } = calls.markers[site.marker];
    return first.map((allele, code) =>
      second[code] === NO_ALLELE ? NOT_GIVEN : patternOf(site, genotypeOf(allele, second[code])),
    );
  });
  const words = wordsFor(loci.length);
  const { codes } = calls.table;
  return (row) => {
    const haplotypes = new Uint32Array(2 * words);
    const start = row * calls.markers.length;
    for (let locus = 0; locus < markers.length; locus++) {
      const pattern = patterns[locus][codes[start + markers[locus]]];
      if (pattern === NOT_GIVEN) return null;
      setPattern(haplotypes, 0, words, locus, pattern);
    }
    return knownDiplotypes(haplotypes);
  };
}

/** Where the founders show that a crossover is needed. With no two founders to show it, at the targets. */
function crucialLoci(inference: AppliedGoal, index: number, chromosome: GoalChromosome): number[] {
  const { loci, recombinationToNext, demands } = chromosome;
  const targets = [...loci.keys()].filter((locus) => loci[locus].target !== null);
  if (inference.founders.length < 2) return targets.flatMap((locus) => [locus - 1, locus, locus + 1]);
  const { sites } = inference.chromosomes[index];
  const own = [...sites.keys()].filter((site) => sites[site].locus !== null);
  const haplotypes = founderHaplotypesOn(inference, index, inference.founders).flatMap((alleles) => [
    ...maskOf(loci.length, (locus) => sites[own[locus]].desirable.includes(alleles[own[locus]])),
  ]);
  const needed = [...loci.keys()].filter((locus) => demands?.copies[locus] !== 0);
  const costly = costlyLoci(Uint32Array.from(haplotypes), recombinationToNext, needed);
  // Among tolerated loci, the few that are needed or sought decide a loss.
  return hasToleratedLoci(chromosome) ? [...costly, ...needed, ...targets] : costly;
}

const GAP_CM = 12;

/** Whether a plant has no call over a stretch that is long enough to hide crossovers. */
function hasGap(calls: NumberedCalls, sites: Site[], row: number | undefined): boolean {
  let calledCm = sites[0].positionCm;
  for (const { marker, positionCm } of sites) {
    if (row !== undefined && marker !== NO_MARKER && codeAt(calls, row, marker) !== MISSING_CODE) calledCm = positionCm;
    else if (positionCm - calledCm > GAP_CM) return true;
  }
  return false;
}

export interface Chunk {
  /** An index into the inference's chromosomes. */
  chromosome: number;
  plantIds: string[];
}

export function listPlants(
  inference: AppliedGoal,
  { chromosome: index, plantIds }: Chunk,
  onProgress?: (share: number) => void,
): Diplotypes[] {
  const { calls, chromosomes, diplotypeLimits } = inference;
  const { sites, goal } = chromosomes[index];
  if (goal === null) return [];
  const given = givenReader(calls, chromosomes[index]);
  const lister = new DiplotypeLister(sites, stakesOf(goal, crucialLoci(inference, index, goal)), diplotypeLimits);
  const hasSpare = sites.some(({ spare }) => spare);
  return plantIds.map((id, done) => {
    if (done % 256 === 0) onProgress?.(done / plantIds.length);
    const row = calls.rowOf.get(id);
    const known = row !== undefined && calls.phased[row] ? given(row) : null;
    const list = known ?? lister.list(onChromosome(inference, index).posteriorOf(id, false), hasGap(calls, sites, row));
    return hasSpare ? { approximationError: 0, ...list } : list;
  });
}

/** Lists every chunk, in any order and on any threads. */
export type ChunkLister = (
  inference: AppliedGoal,
  chunks: Chunk[],
  onProgress: (share: number) => void,
) => Diplotypes[][];

export const listInTurn: ChunkLister = (inference, chunks, onProgress) =>
  chunks.map((chunk, done) => listPlants(inference, chunk, (share) => onProgress((done + share) / chunks.length)));
