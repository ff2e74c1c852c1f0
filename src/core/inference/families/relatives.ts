/**
 * A family's two parents are first inferred as if unrelated. When they are sibs, half sibs, or parent and progeny, a
 * doubt about their common parent is one doubt and not two: if it lacks a gene between markers, so do both. Leaving
 * that out would halve a loss risk with each intercross, on no evidence.
 */
import { moveMass, type Posterior, startMass } from '../hmm/smoothing.ts';
import type { FamilyConfiguration, ParentDiplotype, PlantPosterior } from './posteriors.ts';

/** By what factor a plant's diplotype changes the probability of each state of the common ancestry. */
type Lift = Map<FamilyConfiguration | ParentDiplotype, number>;

/**
 * The probability of each configuration of a plant's parents, given the plant's genotypes; null if no configuration
 * gives them.
 */
function configurationsGiven(posterior: Posterior, genotypes: Uint16Array): number[] | null {
  const { model } = posterior;
  let mass = startMass(model);
  for (let step = 0; step < model.steps.length; step++) {
    const moved = new Float64Array(mass.length);
    moveMass(posterior, step, mass, moved);
    const kept = moved.map(
      (each, state) => each * +(posterior.genotypes[step * moved.length + state] === genotypes[step]),
    );
    const total = kept.reduce((a, b) => a + b);
    if (total === 0) return null;
    mass = kept.map((each) => each / total);
  }
  const states = model.chain.start.length;
  return model.configurations.map((_, each) =>
    mass.subarray(each * states, (each + 1) * states).reduce((a, b) => a + b),
  );
}

/** Over the diplotypes of one of the plant's parents, or with no `parent` over the configurations of both. */
function liftOf({ posterior, family }: PlantPosterior, { genotypes }: ParentDiplotype, parent?: string): Lift | null {
  const given = configurationsGiven(posterior, genotypes);
  if (given === null) return null;
  const states = Map.groupBy(family.configurations.keys(), (at) =>
    parent === undefined
      ? family.configurations[at]
      : family.configurations[at].parents[family.ancestors.parents.indexOf(parent)],
  );
  const sum = (configurations: number[], of: ArrayLike<number>): number =>
    configurations.reduce((total, at) => total + of[at], 0);
  return new Map(
    [...states].map(([state, configurations]) => [
      state,
      sum(configurations, given) / sum(configurations, family.probabilities),
    ]),
  );
}

export interface Relatives {
  /** From its own calls and its parents' configurations, through every site. */
  posteriorOf(plant: string): PlantPosterior;
  parentsOf(plant: string): string[];
  /** What is believed so far of a plant that has progeny. */
  diplotypesOf(plant: string): Map<ParentDiplotype, number>;
}

/** A pairing that the common ancestry rules out keeps this much, in case the pedigree is wrong. */
const LEAST_RATIO = 1e-7;

/**
 * The configurations of a family, with each pairing of its two parents' diplotypes weighed by what they have in common.
 */
export function withCommonAncestry(
  configurations: FamilyConfiguration[],
  plants: string[],
  relatives: Relatives,
): FamilyConfiguration[] {
  if (plants.length !== 2 || configurations.length < 2) return configurations;
  const [ofOne, ofOther] = plants.map((plant) => [plant, ...relatives.parentsOf(plant)]);
  const common = ofOne.filter((plant) => ofOther.includes(plant));
  if (common.length === 0) return configurations;
  const posteriors = plants.map((plant) => relatives.posteriorOf(plant));
  const areFullSibs = posteriors[0].family === posteriors[1].family;
  const ratio = ({ parents }: FamilyConfiguration, ancestor?: string): number => {
    const prior: Lift =
      ancestor === undefined
        ? new Map(posteriors[0].family.configurations.map((each) => [each, each.probability]))
        : relatives.diplotypesOf(ancestor);
    const [one, other] = parents.map((diplotype, at): Lift | null => {
      if (diplotype.plant !== ancestor) return liftOf(posteriors[at], diplotype, ancestor);
      const probability = prior.get(diplotype);
      return probability ? new Map([[diplotype, 1 / probability]]) : null;
    });
    if (one === null || other === null) return 1;
    return [...prior].reduce(
      (sum, [state, p]) => sum + p * (one.get(state) ?? 0) * (other.get(state) ?? 0),
      LEAST_RATIO,
    );
  };
  const weights = configurations.map((each) =>
    (areFullSibs ? [undefined] : common).reduce((weight, ancestor) => weight * ratio(each, ancestor), each.probability),
  );
  const total = weights.reduce((a, b) => a + b);
  return configurations
    .map((each, at) => ({ ...each, probability: weights[at] / total }))
    .sort((a, b) => b.probability - a.probability);
}
