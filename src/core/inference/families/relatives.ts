/**
 * A family's two parents are first inferred as if unrelated. When they are sibs, half sibs, or parent and progeny, a doubt
 * about their common parent is one doubt and not two: if it lacks a gene between markers, so do both. Leaving that out
 * would halve a loss risk with each intercross, on no evidence.
 */
import type { FamilyCase, ParentVersion, PlantPosterior } from './chromosome-inference.ts';
import { moveMass, type Posterior, startMass } from '../hmm/smoothing.ts';

/** By what factor a plant's version changes the probability of each state of the common ancestry. */
type Lift = Map<FamilyCase | ParentVersion, number>;

/** The probability of each case of a plant's parents, given the plant's genotypes; null if no case gives them. */
function casesGiven(posterior: Posterior, genotypes: Uint16Array): number[] | null {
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
  return model.cases.map((_, each) => mass.subarray(each * states, (each + 1) * states).reduce((a, b) => a + b));
}

/** Over the versions of one of the plant's parents, or with no `parent` over the cases of both. */
function liftOf({ posterior, family }: PlantPosterior, { genotypes }: ParentVersion, parent?: string): Lift | null {
  const given = casesGiven(posterior, genotypes);
  if (given === null) return null;
  const states = Map.groupBy(family.cases.keys(), (at) =>
    parent === undefined ? family.cases[at] : family.cases[at].parents[family.descent.parents.indexOf(parent)],
  );
  const sum = (cases: number[], of: ArrayLike<number>): number => cases.reduce((total, at) => total + of[at], 0);
  return new Map([...states].map(([state, cases]) => [state, sum(cases, given) / sum(cases, family.probabilities)]));
}

export interface Relatives {
  /** From its own calls and its parents' cases, through every site. */
  posteriorOf(plant: string): PlantPosterior;
  parentsOf(plant: string): string[];
  /** What is believed so far of a plant that has progeny. */
  versionsOf(plant: string): Map<ParentVersion, number>;
}

/** A pairing that the common ancestry rules out keeps this much, in case the pedigree is wrong. */
const LEAST_RATIO = 1e-7;

/** The cases of a family, with each pairing of its two parents' versions weighed by what they have in common. */
export function withCommonAncestry(cases: FamilyCase[], plants: string[], relatives: Relatives): FamilyCase[] {
  if (plants.length !== 2 || cases.length < 2) return cases;
  const [ofOne, ofOther] = plants.map((plant) => [plant, ...relatives.parentsOf(plant)]);
  const common = ofOne.filter((plant) => ofOther.includes(plant));
  if (common.length === 0) return cases;
  const posteriors = plants.map((plant) => relatives.posteriorOf(plant));
  const areFullSibs = posteriors[0].family === posteriors[1].family;
  const ratio = ({ parents }: FamilyCase, ancestor?: string): number => {
    const prior: Lift =
      ancestor === undefined
        ? new Map(posteriors[0].family.cases.map((each) => [each, each.probability]))
        : relatives.versionsOf(ancestor);
    const [one, other] = parents.map((version, at): Lift | null => {
      if (version.plant !== ancestor) return liftOf(posteriors[at], version, ancestor);
      const probability = prior.get(version);
      return probability ? new Map([[version, 1 / probability]]) : null;
    });
    if (one === null || other === null) return 1;
    return [...prior].reduce(
      (sum, [state, p]) => sum + p * (one.get(state) ?? 0) * (other.get(state) ?? 0),
      LEAST_RATIO,
    );
  };
  const weights = cases.map((each) =>
    (areFullSibs ? [undefined] : common).reduce((weight, ancestor) => weight * ratio(each, ancestor), each.probability),
  );
  const total = weights.reduce((a, b) => a + b);
  return cases
    .map((each, at) => ({ ...each, probability: weights[at] / total }))
    .sort((a, b) => b.probability - a.probability);
}
