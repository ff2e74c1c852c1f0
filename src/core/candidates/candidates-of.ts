import { wordsFor } from '../genome/bits.ts';
import { foundersOfGoal } from '../goal/goal.ts';
import { genotypeOf } from '../inference/hmm/model.ts';
import { onChromosome } from '../inference/infer.ts';
import { NO_ALLELE, type NumberedCalls } from '../inference/numbered-calls.ts';
import { NO_MARKER } from '../inference/sites.ts';
import { InputError } from '../text/input-error.ts';
import type { OnProgress } from '../text/progress.ts';
import type { AppliedGoal } from './apply-goal.ts';
import { type Candidates, type Diplotypes, type GoalChromosome, knownDiplotypes, setPattern } from './candidates.ts';
import { type GoalSiteChromosome, patternOf } from './goal-sites.ts';
import { DiplotypeLister } from './list-diplotypes.ts';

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

/** A chromosome of every plant asked for, with all that it rests on besides the population. */
interface Applied {
  grounds: string[];
  chromosome: GoalChromosome;
  plants: Diplotypes[];
}

/** What the last goal made of each chromosome of one population. It starts empty. */
export type AppliedChromosomes = Applied[];

function diplotypesOn(
  inference: AppliedGoal,
  index: number,
  goal: GoalChromosome,
  plantIds: string[],
  onProgress?: OnProgress,
): Diplotypes[] {
  const { calls, chromosomes, diplotypeLimits } = inference;
  const given = givenReader(calls, chromosomes[index]);
  const lister = new DiplotypeLister(chromosomes[index].sites, goal, diplotypeLimits);
  return plantIds.map((id, done) => {
    if (done % 256 === 0) onProgress?.((index + done / plantIds.length) / chromosomes.length, 'Inferring haplotypes');
    const row = calls.rowOf.get(id);
    const known = row !== undefined && calls.phased[row] ? given(row) : null;
    return known ?? lister.list(onChromosome(inference, index).posteriorOf(id, false));
  });
}

/**
 * Reduces plants to what the goal asks of them, with the doubt that inference leaves. Most changes of goal touch one
 * chromosome: given `kept` again, it reuses the others.
 */
export function candidatesOf(
  inference: AppliedGoal,
  plantIds: string[],
  onProgress?: OnProgress,
  kept: AppliedChromosomes = [],
): Candidates {
  const { chromosomes, effort, diplotypeLimits, assumptions } = inference;
  const shared = JSON.stringify([foundersOfGoal(inference.goal), assumptions, effort, diplotypeLimits, plantIds]);
  const applied = chromosomes.flatMap(({ goal, sites }, index): Applied[] => {
    if (goal === null) return [];
    const grounds = [shared, JSON.stringify(sites.map(({ demand: _, ...site }) => site))];
    if (!kept[index]?.grounds.every((ground, at) => ground === grounds[at])) {
      const plants = diplotypesOn(inference, index, goal, plantIds, onProgress);
      kept[index] = { grounds, chromosome: { ...goal, negligible: diplotypeLimits.least }, plants };
    }
    // A change of tolerance leaves the plants' diplotypes as they are.
    if (JSON.stringify(kept[index].chromosome.demands) !== JSON.stringify(goal.demands))
      kept[index].chromosome = { ...goal, negligible: diplotypeLimits.least };
    return [kept[index]];
  });
  if (applied.length === 0) throw new InputError({}, 'The goal asks for nothing.', 'Add a target.');
  return {
    chromosomes: applied.map(({ chromosome }) => chromosome),
    plants: plantIds.map((id, at) => ({ id, chromosomes: applied.map(({ plants }) => plants[at]) })),
  };
}
