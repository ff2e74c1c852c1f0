import type { Population } from '../../../core/population/population.ts';
import { avoidedCopies } from '../../../core/objective/marginals.ts';
import { untestedF1s } from '../../../core/population/untested-f1s.ts';
import { gebv, ohv } from '../../../core/scores/breeding-values.ts';
import { inferredStatistics } from '../../../core/statistics/inferred-statistics.ts';
import { LIKELY } from '../../../core/objective/standing.ts';
import { countedCopies } from '../../../core/objective/counted-copies.ts';
import { describeLacks, hasEveryTarget } from '../../../core/objective/lacks.ts';
import { bestFirst, isBred, type PlantStanding, plantStandings } from '../../../core/statistics/plant-standing.ts';
import { idealPlantsOf } from '../../../core/statistics/standing.ts';
import type { AppliedGoal } from '../../../core/objective/apply-goal.ts';
import type { PlantList, PlantQuery, PlantRow } from '../../../shared/api/population.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { knownPlants } from '../../pipeline/known-plants.ts';
import { notesOf, screeningOf, valuesOf } from '../../pipeline/traits.ts';
import { findTrait } from '../../../core/traits/field-notes.ts';

interface Generation {
  name: string;
  ids: string[];
}

/** Each import that is no retest, without the plants that were excluded. Untested F1s stand with the latest. */
function generationsOf(analysis: Analysis, population: Population): Generation[] {
  const kept = new Set(population.table.samples);
  const generations = analysis
    .programme()
    .batches.filter(({ retest }) => !retest)
    .map(({ name, table }) => ({ name, ids: [...new Set(table.samples)].filter((id) => kept.has(id)) }));
  generations.at(-1)?.ids.push(...untestedF1s(population));
  return generations;
}

type Inferred = Pick<
  PlantRow,
  'parents' | 'targets' | 'avoided' | 'gebv' | 'ohv' | 'ideal' | 'finished' | 'place' | 'standing'
>;

/** Until the targets are as the goal wants them, every plant is short of background too, and that goes unsaid. */
function describeStanding({ lacks, copies }: PlantStanding): string {
  const least = Math.min(...copies.map(countedCopies));
  const targets = copies.length > 1 ? 'every target' : 'the target';
  const telling = hasEveryTarget(lacks) ? lacks : { ...lacks, unfixed: [], doubtfulDrag: [], donorLoci: 0, rpp: 0 };
  return [['', `carries ${targets}`, `${targets} fixed`][least], describeLacks(telling)].filter(Boolean).join('; ');
}

function inferValues(analysis: Analysis, ids: string[], latest: boolean): Inferred[] {
  const inference = analysis.inference();
  const entryOf = new Map(inference.population.pedigree.map((entry) => [entry.id, entry]));
  // The latest generation's haplotypes are kept for the ranking; an earlier one's are let go.
  const candidates =
    analysis.goal.targets.length === 0 ? null : latest ? analysis.candidates(ids) : analysis.passingCandidates(ids);
  const ideal = new Map(
    candidates && idealPlantsOf(inference, candidates).map(({ plant, probability }) => [plant, probability]),
  );
  const standings = candidates && plantStandings(inference, candidates, analysis.onProgress);
  const values = standings === null ? valuesOf(analysis, ids) : undefined;
  const merit = (id: string): number => values?.get(id) ?? 0;
  const founders = new Set(inference.founders);
  const best =
    standings === null ? ids.toSorted((a, b) => merit(b) - merit(a)) : bestFirst(standings).map(({ id }) => id);
  const placeOf = new Map(best.sort((a, b) => +founders.has(a) - +founders.has(b)).map((id, place) => [id, place]));
  return ids.map((id, index) => {
    const entry = entryOf.get(id);
    const { copies = [], finished = 0 } = standings?.[index] ?? {};
    return {
      parents: [entry?.parent1 ?? null, entry?.parent2 ?? null],
      place: placeOf.get(id) ?? index,
      standing: standings === null ? '' : describeStanding(standings[index]),
      targets: copies,
      avoided: avoidedCopies(inference, id),
      gebv: candidates && gebv(candidates.plants[index]),
      ohv: candidates && ohv(candidates.plants[index]),
      ideal: ideal.get(id) ?? null,
      finished: finished > LIKELY && isBred(inference, id) ? finished : null,
    };
  });
}

function rowsOf(inference: AppliedGoal, ids: string[], values: Inferred[], gapCapCm?: number): PlantRow[] {
  return inferredStatistics(inference, ids, gapCapCm).map((plant, index) => ({ ...plant, ...values[index] }));
}

function withNotes(analysis: Analysis, plants: PlantRow[]): Pick<PlantList, 'plants' | 'traits'> {
  if (analysis.wholeProgramme().traits === undefined) return { plants };
  const ids = plants.map(({ id }) => id);
  const noted = notesOf(analysis).filter(({ values }) => ids.some((id) => values.has(id)));
  const required = (analysis.goal.requirements ?? []).flatMap(({ trait }) => findTrait(noted, trait) ?? []);
  const columns = [...new Set([...required, ...noted])];
  const [values, { ruledOut }] = [valuesOf(analysis, ids), screeningOf(analysis, ids)];
  return {
    traits: columns.map(({ values: _, ...trait }) => trait),
    plants: plants.map((plant) => ({
      ...plant,
      value: values.get(plant.id),
      notes: columns.map((column) => column.values.get(plant.id) ?? null),
      ruledOut: ruledOut.get(plant.id),
    })),
  };
}

export function listPlants(analysis: Analysis, query: PlantQuery): PlantList {
  const { goal } = analysis;
  const population = analysis.population();
  const inference = analysis.inference();
  const generations = generationsOf(analysis, population);
  const latest = generations.length - 1;
  const ofPlant = generations.findLastIndex(({ ids }) => query.plant !== undefined && ids.includes(query.plant));
  const generation = Math.min(latest, query.generation ?? (ofPlant < 0 ? latest : ofPlant));
  const ids = generations.at(generation)?.ids ?? [];

  const name = `values of generation ${generation}`;
  const values = analysis.keep(name, inferValues, analysis.unmarked(), ids, generation === latest);
  const plants = analysis.keep('plant rows', rowsOf, inference, ids, values, query.gapCapCm);
  return {
    generations: generations.map(({ name }) => name),
    generation,
    targets: goal.targets.map(({ name }) => name),
    avoided: inference.avoided.map(({ target }) => target.name),
    idealValue: 2 * inference.chromosomes.reduce((sum, chromosome) => sum + (chromosome.goal?.loci.length ?? 0), 0),
    ...withNotes(analysis, plants),
    allIds: [...knownPlants(population, goal.recipient), ...untestedF1s(population)],
    assumptions: inference.assumptions,
  };
}
