import { MISSING_CODE } from '../genome/calls.ts';
import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import type { Population } from '../population/population.ts';
import type { OnProgress } from '../text/progress.ts';
import * as say from './assumptions.ts';
import { ChromosomeInference, type PedigreeModel } from './families/chromosome-inference.ts';
import { type Ancestry, type Descent, Descents } from './families/lineages.ts';
import { effortFor } from './effort.ts';
import { resolveFounderAlleles } from './founders/founder-alleles.ts';
import { chooseFounders } from './founders/founders.ts';
import { plantsUnlikeTheirParents } from './founders/misfits.ts';
import { numberCalls, type NumberedCalls } from './numbered-calls.ts';
import { withholdTargets } from './founders/orientation.ts';
import { countLines, countProgeny, orderPedigree, type Parentage } from '../pedigree/parentage.ts';
import { PopulationTypes } from './founders/population-type.ts';
import { inferSelfingSteps, type SelfedFamily } from './founders/selfing-steps.ts';
import { countSpare, layOutSites, NO_MARKER, type SiteChromosome } from './sites.ts';
import type { KnownAlleles } from './founders/ancestral-haplotypes.ts';

/** What the calls, the pedigree and the map say about every plant's haplotypes. It cannot leave its thread. */
export interface Inference extends PedigreeModel {
  population: Population;
  goal: Goal;
  placedTargets: PlacedTarget[];
  /** One for each of the population's chromosomes. */
  chromosomes: SiteChromosome[];
  /** Whatever had to be taken for granted, in sentences for the user. */
  assumptions: string[];
  selfedFamilies: SelfedFamily[];
  /** A chromosome that the goal does not touch is worked out only when it is asked for. */
  onChromosome: (index: number) => ChromosomeInference;
}

/** Above this share of heterozygous markers a founder is one outbred plant, whose phase its progeny can show. */
const OUTBRED = 0.1;

function ancestryOf(
  { calls, founders, founderAlleles }: KnownAlleles,
  parentage: Parentage,
): Pick<Ancestry, 'founderPhase' | 'inferredParents'> {
  const founderPhase: Ancestry['founderPhase'] = new Map();
  const lines = new Set<string>();
  founders.forEach((id, index) => {
    const [first, second] = founderAlleles.strands[index];
    const heterozygous = first.reduce((count, allele, marker) => count + +(allele !== second[marker]), 0);
    founderPhase.set(
      id,
      heterozygous === 0 ? 'inbred' : calls.phased[calls.rowOf.get(id) ?? -1] ? 'phased' : 'unphased',
    );
    if (founderPhase.get(id) !== 'unphased' || heterozygous <= OUTBRED * first.length) lines.add(id);
  });
  const worthInferring = (id: string, witnesses: number): boolean =>
    !lines.has(id) && (witnesses >= 2 || (calls.rowOf.has(id) && !founderPhase.has(id)));
  // Lines selfed from one ungenotyped plant are its witnesses as much as its own progeny would be.
  const witnesses = countLines(parentage, (id) => calls.rowOf.has(id), worthInferring);
  return {
    founderPhase,
    inferredParents: new Set([...witnesses].filter(([id, count]) => worthInferring(id, count)).map(([id]) => id)),
  };
}

/** Parents before their progeny, and within a generation the largest family first, since it settles its parents best. */
function orderFamilies(
  calls: NumberedCalls,
  { parentage, inferredParents }: Ancestry,
  descents: Descents,
): Map<Descent, number[]> {
  const families = new Map<Descent, number[]>();
  const depths = new Map<Descent, number>();
  for (const id of parentage.keys()) {
    const row = calls.rowOf.get(id);
    if (row === undefined && !inferredParents.has(id)) continue;
    const descent = descents.of(id);
    if (descent.parents.length === 0) continue;
    if (!families.has(descent)) {
      families.set(descent, []);
      depths.set(descent, 1 + Math.max(...descent.parents.map((parent) => depths.get(descents.of(parent)) ?? 0)));
    }
    if (row !== undefined) families.get(descent)?.push(row);
  }
  const depthOf = (descent: Descent): number => depths.get(descent) ?? 0;
  return new Map([...families].sort(([a, ofA], [b, ofB]) => depthOf(a) - depthOf(b) || ofB.length - ofA.length));
}

function isGivenInFull({ table, phased }: NumberedCalls, row: number): boolean {
  return (
    phased[row] &&
    !table.codes.subarray(row * table.markers.length, (row + 1) * table.markers.length).includes(MISSING_CODE)
  );
}

function statedTypes(
  population: Population,
  calls: NumberedCalls,
  chromosomes: SiteChromosome[],
  types: PopulationTypes,
  descents: Descents,
): string[] {
  const followsOrigin = chromosomes.some(({ sites }) => sites.some(({ marker }) => marker === NO_MARKER));
  const stated = [...types.batches()]
    .filter(([, rows]) => followsOrigin || !rows.every((row) => isGivenInFull(calls, row)))
    .map(([batch, rows]) => {
      for (const row of rows) descents.of(calls.table.samples[row]);
      return say.assumedType(
        population.batchNames[batch],
        rows.length,
        types.ofBatch(batch, descents),
        population.populationType === 'auto',
      );
    });
  return [...stated, ...say.exceptedPlants([...types.exceptions])];
}

export function inferHaplotypes(population: Population, goal: Goal, onProgress?: OnProgress): Inference {
  onProgress?.(0, 'Reading the pedigree');
  const placedTargets = placeTargets(goal, population.chromosomes);
  const calls = numberCalls(population);
  const named = foundersOfGoal(goal);
  const parentage = orderPedigree(population.pedigree, named);
  const selfedFamilies = inferSelfingSteps(population, calls);
  for (const { plants, selfings } of selfedFamilies) {
    for (const entry of plants.flatMap((id) => parentage.get(id) ?? []))
      parentage.set(entry.id, { ...entry, selfings });
  }
  const founding = chooseFounders(population, calls, parentage, goal);
  const { founders } = founding;
  const founderAlleles = resolveFounderAlleles(calls, parentage, founding, population.chromosomes);
  const withheld = withholdTargets(calls, founderAlleles, goal, placedTargets);
  const known = { calls, founders, founderAlleles };
  const chromosomes = layOutSites({ population, calls, founders, alleles: founderAlleles, goal, placedTargets });
  const sites = chromosomes.reduce((sum, chromosome) => sum + chromosome.sites.length, 0);
  const loci = chromosomes.reduce((sum, chromosome) => sum + (chromosome.goal?.loci.length ?? 0), 0);
  const effort = effortFor(calls.table.samples.length, sites, loci);

  const types = new PopulationTypes(population, known, founding, chromosomes);
  const ancestry: Ancestry = {
    ...ancestryOf(known, parentage),
    parentage,
    exactStates: effort.exactStates,
    assumedOf: (id) => types.ofPlant(id, descents),
  };
  const descents: Descents = new Descents(ancestry);
  const pedigree: PedigreeModel = { ...known, descents, effort, families: orderFamilies(calls, ancestry, descents) };
  const assumedTypes = statedTypes(population, calls, chromosomes, types, descents);
  const inPedigree = countProgeny(parentage, () => true);
  const found = founders.filter((id) => !named.includes(id) && !inPedigree.has(id) && calls.rowOf.has(id));
  const unknownAncestors = founding.unplaced.filter((id) => !calls.rowOf.has(id));

  const inferred: ChromosomeInference[] = [];
  const onChromosome = (index: number): ChromosomeInference =>
    (inferred[index] ??= new ChromosomeInference(pedigree, chromosomes[index]));
  chromosomes.forEach((chromosome, index) => {
    onProgress?.((index + 1) / (chromosomes.length + 1), 'Inferring parents');
    if (chromosome.goal !== null) onChromosome(index);
  });
  const assumptions = [
    ...say.misfits(plantsUnlikeTheirParents(known, parentage, population.candidateIds)),
    ...say.uncalledFounders(named.filter((id) => !calls.rowOf.has(id))),
    ...assumedTypes,
    ...say.unknownAncestors(
      founders.filter((id) => !named.includes(id) && inPedigree.has(id) && !calls.rowOf.has(id)),
      null,
    ),
    ...say.unknownAncestors(unknownAncestors, types.ofPlant(null, descents)),
    ...say.withheldTargets(goal.recipient, withheld),
    ...say.foundFounders(calls.table.allelesNameFounders || assumedTypes.length === 0 ? [] : found),
    ...say.selfedFamilies(selfedFamilies),
    ...say.founderCalls(founderAlleles, calls.table.markers, goal.background === 'none' ? null : goal.recipient),
    ...say.sparedMarkers(countSpare(chromosomes)),
    ...say.unmappedMarkers(population.unmappedMarkers),
  ];
  return { ...pedigree, population, goal, placedTargets, chromosomes, assumptions, selfedFamilies, onChromosome };
}
