import { MISSING_CODE } from '../genome/calls.ts';
import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import type { Population } from '../population/population.ts';
import type { OnProgress } from '../text/progress.ts';
import * as say from './assumptions.ts';
import { ChromosomeInference, type PedigreeModel } from './families/chromosome-inference.ts';
import { type LineageRules, type Lineage, Lineages } from './families/lineages.ts';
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
): Pick<LineageRules, 'founderPhase' | 'inferredParents'> {
  const founderPhase: LineageRules['founderPhase'] = new Map();
  const lines = new Set<string>();
  founders.forEach((id, index) => {
    const [first, second] = founderAlleles.ancestralHaplotypes[index];
    const heterozygous = first.reduce((count, allele, marker) => count + +(allele !== second[marker]), 0);
    founderPhase.set(
      id,
      heterozygous === 0 ? 'inbred' : calls.phased[calls.rowOf.get(id) ?? -1] ? 'phased' : 'unphased',
    );
    if (founderPhase.get(id) !== 'unphased' || heterozygous <= OUTBRED * first.length) lines.add(id);
  });
  const worthInferring = (id: string, progenyLines: number): boolean =>
    !lines.has(id) && (progenyLines >= 2 || (calls.rowOf.has(id) && !founderPhase.has(id)));
  // Lines selfed from one ungenotyped plant are its witnesses as much as its own progeny would be.
  const progenyLines = countLines(parentage, (id) => calls.rowOf.has(id), worthInferring);
  return {
    founderPhase,
    inferredParents: new Set([...progenyLines].filter(([id, count]) => worthInferring(id, count)).map(([id]) => id)),
  };
}

/** Parents before their progeny, and within a generation the largest family first, since it settles its parents best. */
function orderFamilies(
  calls: NumberedCalls,
  { parentage, inferredParents }: LineageRules,
  lineages: Lineages,
): Map<Lineage, number[]> {
  const families = new Map<Lineage, number[]>();
  const depths = new Map<Lineage, number>();
  for (const id of parentage.keys()) {
    const row = calls.rowOf.get(id);
    if (row === undefined && !inferredParents.has(id)) continue;
    const lineage = lineages.of(id);
    if (lineage.parents.length === 0) continue;
    if (!families.has(lineage)) {
      families.set(lineage, []);
      depths.set(lineage, 1 + Math.max(...lineage.parents.map((parent) => depths.get(lineages.of(parent)) ?? 0)));
    }
    if (row !== undefined) families.get(lineage)?.push(row);
  }
  const depthOf = (lineage: Lineage): number => depths.get(lineage) ?? 0;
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
  lineages: Lineages,
): string[] {
  const followsOrigin = chromosomes.some(({ sites }) => sites.some(({ marker }) => marker === NO_MARKER));
  const stated = [...types.batches()]
    .filter(([, rows]) => followsOrigin || !rows.every((row) => isGivenInFull(calls, row)))
    .map(([batch, rows]) => {
      for (const row of rows) lineages.of(calls.table.samples[row]);
      return say.assumedType(
        population.batchNames[batch],
        rows.length,
        types.ofBatch(batch, lineages),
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
  const rules: LineageRules = {
    ...ancestryOf(known, parentage),
    parentage,
    exactStates: effort.exactStates,
    assumedOf: (id) => types.ofPlant(id, lineages),
  };
  const lineages: Lineages = new Lineages(rules);
  const pedigree: PedigreeModel = { ...known, lineages, effort, families: orderFamilies(calls, rules, lineages) };
  const assumedTypes = statedTypes(population, calls, chromosomes, types, lineages);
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
    ...say.unknownAncestors(unknownAncestors, types.ofPlant(null, lineages)),
    ...say.withheldTargets(goal.recipient, withheld),
    ...say.foundFounders(calls.table.allelesNameFounders || assumedTypes.length === 0 ? [] : found),
    ...say.selfedFamilies(selfedFamilies),
    ...say.founderCalls(founderAlleles, calls.table.markers, goal.background === 'none' ? null : goal.recipient),
    ...say.sparedMarkers(countSpare(chromosomes)),
    ...say.unmappedMarkers(population.unmappedMarkers),
  ];
  return { ...pedigree, population, goal, placedTargets, chromosomes, assumptions, selfedFamilies, onChromosome };
}
