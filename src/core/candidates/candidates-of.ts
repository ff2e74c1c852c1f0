import { foundersOfGoal } from '../goal/goal.ts';
import { meanByDescent } from '../inference/families/pedigree-model.ts';
import { onChromosome } from '../inference/infer.ts';
import { InputError } from '../text/input-error.ts';
import type { OnProgress } from '../text/progress.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';
import type { Candidates } from './candidates.ts';
import type { Diplotypes } from '../genome/diplotypes.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { backWithChain, fullChainOf } from './full-chain.ts';
import { firstAlike } from './like-plants.ts';
import { type Chunk, type ChunkLister, listInTurn } from './list-plants.ts';

/** A chromosome of every plant asked for, with all that it rests on besides the population. */
interface Applied {
  grounds: string[];
  chromosome: GoalChromosome;
  plants: Diplotypes[];
}

/** What the last goal made of each chromosome of one population. It starts empty. */
export type AppliedChromosomes = Applied[];

/** Plants × sites. Small enough to share evenly among threads, and large enough to be worth sending. */
const CHUNK_CALLS = 250_000;

/** For each of the chromosomes, a list for each plant. Plants that are alike on one share their list. */
function listAll(
  inference: AppliedGoal,
  indices: number[],
  plantIds: string[],
  lister: ChunkLister,
  onProgress?: OnProgress,
): Diplotypes[][] {
  const firsts = indices.map((index) => firstAlike(inference, index, plantIds));
  const chunks = indices.flatMap((chromosome, at) => {
    const distinct = plantIds.filter((_, plant) => firsts[at][plant] === plant);
    const count = Math.ceil((distinct.length * inference.chromosomes[chromosome].sites.length) / CHUNK_CALLS);
    const edge = (chunk: number): number => Math.round((chunk * distinct.length) / count);
    return Array.from({ length: count }, (_, chunk): Chunk => ({
      chromosome,
      plantIds: distinct.slice(edge(chunk), edge(chunk + 1)),
    }));
  });
  const listed = lister(inference, chunks, (share) => onProgress?.(share, 'Inferring haplotypes'));
  return indices.map((index, at) => {
    const distinct = listed.filter((_, chunk) => chunks[chunk].chromosome === index).flat();
    const plants: Diplotypes[] = [];
    let next = 0;
    for (const [plant, first] of firsts[at].entries()) plants.push(first === plant ? distinct[next++] : plants[first]);
    return plants;
  });
}

function backWithChains(inference: AppliedGoal, index: number, plantIds: string[], plants: Diplotypes[]): void {
  plants.forEach((list, at) =>
    backWithChain(list, () =>
      fullChainOf(inference.chromosomes[index], onChromosome(inference, index).posteriorOf(plantIds[at], false)),
    ),
  );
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
  lister: ChunkLister = listInTurn,
): Candidates {
  const { chromosomes, effort, diplotypeLimits, assumptions } = inference;
  const shared = JSON.stringify([foundersOfGoal(inference.goal), assumptions, effort, diplotypeLimits, plantIds]);
  const wanted = chromosomes.flatMap(({ goal, sites }, index) =>
    goal === null
      ? []
      : {
          index,
          chromosome: { ...goal, negligible: diplotypeLimits.least, leastStep: diplotypeLimits.leastStep },
          grounds: [shared, JSON.stringify(sites)],
        },
  );
  if (wanted.length === 0) throw new InputError({}, 'The goal asks for nothing.', 'Add a target.');
  const stale = wanted.filter(
    ({ index, grounds }) => !kept[index]?.grounds.every((ground, at) => ground === grounds[at]),
  );
  const listed = listAll(
    inference,
    stale.map(({ index }) => index),
    plantIds,
    lister,
    onProgress,
  );
  stale.forEach(({ index, grounds, chromosome }, at) => {
    kept[index] = { grounds, chromosome, plants: listed[at] };
    backWithChains(inference, index, plantIds, listed[at]);
  });
  const applied = wanted.map(({ index, chromosome }) => {
    // Another least RPP leaves the plants' diplotypes as they are.
    if (kept[index].chromosome.demands?.toleratedShare !== chromosome.demands?.toleratedShare)
      kept[index].chromosome = chromosome;
    return kept[index];
  });
  const { unseenShares } = inference.objective;
  const unseenIn = unseenShares.some((share) => share > 0) ? meanByDescent(inference, unseenShares) : undefined;
  return {
    chromosomes: applied.map(({ chromosome }) => chromosome),
    plants: plantIds.map((id, at) => ({
      id,
      chromosomes: applied.map(({ plants }) => plants[at]),
      ...(unseenIn && { unseenShare: unseenIn(id) }),
    })),
  };
}
