import { MISSING_CODE } from '../genome/calls.ts';
import { countProgeny } from '../pedigree/parentage.ts';
import type { Population } from '../population/population.ts';
import type { OnProgress } from '../text/progress.ts';
import { ChromosomeInference } from './families/chromosome-inference.ts';
import { chainsOf, type PedigreeModel } from './families/pedigree-model.ts';
import type { ChromosomePosterior } from './families/posteriors.ts';
import { learnFromCalls, type Learnt } from './learning/learn.ts';
import type { NumberedCalls } from './numbered-calls.ts';
import type { InferenceRequest } from './request.ts';
import { NO_MARKER } from './sites.ts';
import * as say from './assumptions.ts';

/**
 * What the calls, the pedigree and the map say about every plant's haplotypes, whatever is desirable. It is plain data,
 * which can be sent to another thread.
 */
export interface Inference extends Learnt {
  /** By chromosome. Each is worked out when it is first needed: see `onChromosome`. */
  posteriors: (ChromosomePosterior | undefined)[];
  /** Whatever had to be taken for granted, in sentences for the user. */
  assumptions: string[];
  /** For each of those that states a population type, the plants that it is about. */
  plantsOfType: Map<string, string[]>;
}

function isGivenInFull({ table, phased }: NumberedCalls, row: number): boolean {
  return (
    phased[row] &&
    !table.codes.subarray(row * table.markers.length, (row + 1) * table.markers.length).includes(MISSING_CODE)
  );
}

function statedTypes(model: PedigreeModel): Inference['plantsOfType'] {
  const { population, calls, chromosomes } = model;
  const { types, lineages } = chainsOf(model);
  const followsOrigin = chromosomes.some(({ sites }) => sites.some(({ marker }) => marker === NO_MARKER));
  const stated = [...types.batches()]
    .filter(([batch]) => batch >= 0)
    .filter(([, rows]) => followsOrigin || !rows.every((row) => isGivenInFull(calls, row)))
    .map(([batch, rows]): [string, string[]] => {
      const plants = rows.map((row) => calls.table.samples[row]);
      for (const id of plants) lineages.of(id);
      const note = say.assumedType(
        population.batchNames[batch],
        rows.length,
        types.ofBatch(batch, lineages),
        population.populationType === 'auto',
      );
      return [note, plants];
    });
  return new Map(stated);
}

function assumptionsAboutPlants(
  model: Learnt,
  { founders: named, recipient }: InferenceRequest,
  typeNotes: string[],
): string[] {
  const { calls, parentage, founders, founding, misfits, withheld } = model;
  const { types, lineages } = chainsOf(model);
  const assumedTypes = [...typeNotes, ...say.exceptedPlants([...types.exceptions])];
  const inPedigree = countProgeny(parentage, () => true);
  const isCalled = (id: string): boolean => calls.rowOf.has(id);
  const unnamed = founders.filter((id) => !named.includes(id));
  const found = unnamed.filter((id) => !inPedigree.has(id) && isCalled(id));
  return [
    ...say.misfits([...misfits]),
    ...say.uncalledFounders(named.filter((id) => !isCalled(id))),
    ...assumedTypes,
    ...say.unknownAncestors(
      unnamed.filter((id) => inPedigree.has(id) && !isCalled(id)),
      null,
    ),
    ...say.unknownAncestors(
      founding.unplaced.filter((id) => !isCalled(id)),
      types.ofPlant(null, lineages),
    ),
    ...say.withheldTargets(named[0], withheld),
    ...say.foundFounders(
      calls.table.allelesNameFounders || assumedTypes.length + founding.lines.length === 0 ? [] : found,
      recipient,
    ),
  ];
}

export function inferHaplotypes(population: Population, request: InferenceRequest, onProgress?: OnProgress): Inference {
  onProgress?.(0, 'Reading the pedigree');
  const model = learnFromCalls(population, request);
  const plantsOfType = statedTypes(model);
  const assumptions = [
    ...assumptionsAboutPlants(model, request, [...plantsOfType.keys()]),
    ...say.selfedFamilies(model.selfedFamilies),
    ...say.founderCalls(model.founderAlleles, model.calls.table.markers),
    ...say.poorLabs(model.population),
  ];
  return { ...model, posteriors: model.chromosomes.map(() => undefined), assumptions, plantsOfType };
}

const readers = new WeakMap<ChromosomePosterior, ChromosomeInference>();

/** Answers questions about the plants on one chromosome. The first use of a chromosome infers its parents. */
export function onChromosome(inference: Inference, index: number): ChromosomeInference {
  const posterior = inference.posteriors[index];
  const reader = (posterior && readers.get(posterior)) ?? new ChromosomeInference(inference, index, posterior);
  inference.posteriors[index] = reader.posterior;
  readers.set(reader.posterior, reader);
  return reader;
}
