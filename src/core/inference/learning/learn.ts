/** What the calls show of the lab, the pedigree and the map. Inference rests on it, and the data checks report it. */
import { orderPedigree } from '../../pedigree/parentage.ts';
import { type ErrorRates, isUnusual } from '../../population/error-rates.ts';
import type { Population } from '../../population/population.ts';
import { effortFor } from '../effort.ts';
import { parentalRoles, type PedigreeModel } from '../families/pedigree-model.ts';
import { resolveFounderAlleles } from '../founders/founder-alleles.ts';
import { chooseFounders } from '../founders/founders.ts';
import { findContradictions } from '../founders/misfits.ts';
import { withholdTargets } from '../founders/orientation.ts';
import { inferSelfingSteps, type SelfedFamily } from '../founders/selfing-steps.ts';
import { numberCalls, type NumberedCalls, ratesOfCalls } from '../numbered-calls.ts';
import type { InferenceRequest } from '../request.ts';
import { layOutSites, linkSites } from '../sites.ts';
import { estimateErrorRates, type Observed, sampleImports } from './lab.ts';
import { takenAsGiven } from './phase.ts';
import { findSuppression, type ObservedSegment } from './suppression.ts';

interface Outline extends PedigreeModel {
  selfedFamilies: SelfedFamily[];
  /** The target markers at which the recipient's allele had to be assumed. */
  withheld: string[];
}

/** Its population has the estimated rates, its parentage lacks the misfits, and its chromosomes recombine as observed. */
export interface Learnt extends Outline {
  /** By chromosome: its `suppressed` segments, with the plants that showed them. */
  suppression: ObservedSegment[][];
}

function outlineOf(population: Population, calls: NumberedCalls, request: InferenceRequest): Outline {
  const parentage = orderPedigree(population.pedigree, request.founders);
  const selfedFamilies = inferSelfingSteps(population, calls);
  for (const { plants, selfings } of selfedFamilies) {
    for (const entry of plants.flatMap((id) => parentage.get(id) ?? []))
      parentage.set(entry.id, { ...entry, selfings });
  }
  const founding = chooseFounders(population, calls, parentage, request);
  const founderAlleles = resolveFounderAlleles(calls, parentage, founding, population.chromosomes);
  const withheld = withholdTargets(calls, founderAlleles, request);
  const known = { calls, founders: founding.founders, founderAlleles };
  const chromosomes = layOutSites(population, known, request);
  const sites = chromosomes.reduce((sum, chromosome) => sum + chromosome.sites.length, 0);
  return {
    ...known,
    ...parentalRoles(known, parentage),
    population,
    founding,
    chromosomes,
    parentage,
    misfits: new Set(),
    selfedFamilies,
    withheld,
    batchTypes: new Map(),
    effort: effortFor(calls.table.samples.length, sites),
  };
}

/** Chains are kept by the pedigree that they were built on, so a model that has changed takes a copy of it. */
function revised(model: Outline, changes: Partial<Outline>): Outline {
  const parentage = new Map(model.parentage);
  for (const id of changes.misfits ?? []) parentage.delete(id);
  return { ...model, ...changes, parentage };
}

/** A poor lab misleads the choice of founders and population types, on which its estimate rests in turn. */
const MOST_ESTIMATES = 3;
/** Plants that would need more wrong calls than this to descend from the founders really are unrelated. */
const MOST_WRONG_IF_RELATED = 0.06;

function isUnrelated({ batchTypes }: Outline, batch: number): boolean {
  return batchTypes.get(batch)?.type === 'unrelated';
}

/** At the usual rates a poor lab's plants can look unrelated to their founders, and those show nothing of the lab. */
function estimateAsIfRelated(model: Outline): ErrorRates[] | null {
  const { founding, population } = model;
  const unrelated = [...model.batchTypes.keys()].filter((batch) => isUnrelated(model, batch));
  if (unrelated.length === 0 || founding.pool.length === 0 || population.populationType !== 'auto') return null;
  const batchTypes = new Map(model.batchTypes);
  for (const batch of unrelated)
    batchTypes.set(batch, { type: founding.pool.length === 2 ? 'f2' : 'mosaic', pool: founding.pool });
  const related = revised(model, { batchTypes });
  const estimates = estimateErrorRates(related, sampleImports(related));
  return estimates.every(({ wrong }) => wrong <= MOST_WRONG_IF_RELATED) ? estimates : null;
}

function withEstimatedRates(first: Outline, request: InferenceRequest): { model: Outline; sample: Observed[][] } {
  const at = (errorRates: ErrorRates[]): Pick<Outline, 'population' | 'calls'> => {
    const population = { ...first.population, errorRates };
    return { population, calls: { ...first.calls, ...ratesOfCalls(population) } };
  };
  let [model, sample] = [first, sampleImports(first)];
  const ifRelated = estimateAsIfRelated(first);
  // Such plants have far more homozygotes than a cross of the founders would give, whatever the lab.
  const ofUnrelated = (batch: number): ErrorRates | undefined =>
    isUnrelated(model, batch) && ifRelated !== null ? { ...ifRelated[batch], heterozygoteAsHomozygote: 0 } : undefined;
  let estimates = estimateErrorRates(first, sample, true).map(
    (rates, batch) => (isUnrelated(first, batch) && ifRelated?.[batch]) || rates,
  );
  for (let round = 1; round < MOST_ESTIMATES && estimates.some(isUnusual); round++) {
    const { population, calls } = at(estimates);
    const { errorRate, undercallRate } = model.calls;
    if (Math.abs(Math.log(calls.errorRate / errorRate)) < 0.2 && Math.abs(calls.undercallRate - undercallRate) < 0.03)
      break;
    sample = sampleImports((model = outlineOf(population, calls, request)));
    estimates = estimateErrorRates(model, sample).map((rates, batch) => ofUnrelated(batch) ?? rates);
  }
  return { model: revised(estimates.some(isUnusual) ? model : first, at(estimates)), sample };
}

export function learnFromCalls(population: Population, request: InferenceRequest): Learnt {
  const first = outlineOf(population, numberCalls(population), request);
  const { model: rated, sample } =
    population.errorRate === null ? withEstimatedRates(first, request) : { model: first, sample: [] };
  const { misfits, contradicted } = findContradictions(rated, rated.parentage, population);
  const calls = { ...rated.calls, phased: takenAsGiven(rated, sample, contradicted) };
  const model = revised(rated, { calls, misfits: new Set(misfits) });
  const suppression = findSuppression(model, request);
  const chromosomes = model.chromosomes.map(({ name, sites }, index) =>
    linkSites(
      name,
      sites,
      population.mapFunction,
      suppression[index].map(({ rows: _, ...segment }) => segment),
    ),
  );
  return { ...model, chromosomes, suppression };
}
