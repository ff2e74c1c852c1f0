/** The pedigree of a run, as far as the rules of mating need it. */
import { usesFoundersAgain } from '../advice/policy/founders.ts';
import { matingRule } from '../advice/policy/mating-rules.ts';
import type { AllowPair } from '../advice/policy/season.ts';
import type { Candidates } from '../candidates/candidates.ts';
import type { Crop } from '../crop/crop.ts';
import { elitesOf } from '../goal/goal.ts';
import { cytoplasmTest } from '../objective/cytoplasm.ts';
import { type Kin, kinIn, progenyKin } from '../pedigree/kinship.ts';
import { type Start, stockOf } from './start.ts';
import type { Mating } from './strategies/matings.ts';

/** A strategy that has only the recipient to hand gets the other elites too, and a third founder that gives the cytoplasm. */
export function withMates(start: Start): Start {
  const { candidates, founders, inference } = start;
  const { goal } = inference;
  const named = [...elitesOf(goal).slice(1), ...(usesFoundersAgain(founders) ? [goal.cytoplasm] : [])];
  const mates = founders.filter(({ id }) => named.includes(id) && id !== goal.recipient);
  if (start.stock !== undefined || mates.length === 0) return start;
  const stock = [...mates, ...(start.hasRecipient ? candidates.plants.slice(-1) : [])];
  const others = candidates.plants.filter((plant) => !stock.some(({ id }) => id === plant.id));
  return { ...start, candidates: { ...candidates, plants: [...others, ...stock] }, stock: stock.length };
}

/** Where the elites stand among so many candidates, which end with the start's stock. */
export function elitesAmong(start: Start, plants: number): number[] {
  const elites = elitesOf(start.inference.goal);
  const own = start.candidates.plants;
  return [...own.keys()]
    .slice(own.length - stockOf(start))
    .flatMap((at) => (elites.includes(own[at].id) ? plants - own.length + at : []));
}

/** One generation's candidates, by descent. */
export class Relatives {
  private readonly start: Start;
  private readonly kins: Kin[];
  private readonly isWanted: (kin: Kin) => boolean;

  constructor(start: Start, kins: Kin[] = start.candidates.plants.map(({ id }) => kinIn(start.inference)(id))) {
    [this.start, this.kins, this.isWanted] = [start, kins, cytoplasmTest(start.inference)];
  }

  readonly hasCytoplasm = (plant: number): boolean => this.isWanted(this.kins[plant]);

  rule(crop: Crop, candidates: Candidates): AllowPair | undefined {
    const { start, kins } = this;
    return matingRule(start.inference, crop, candidates, { kins, elites: elitesAmong(start, kins.length) });
  }

  /**
   * With the female first. Where a strategy knows nothing of the rules and breaks one, its plant goes to a founder that
   * they allow.
   */
  lawful(matings: Mating[], allowPair: AllowPair): Mating[] {
    const stock = [...this.kins.keys()].slice(this.kins.length - stockOf(this.start)).reverse();
    const partners = [...elitesAmong(this.start, this.kins.length), ...stock];
    return matings.flatMap((mating) => {
      const { first, second, doubled, seeds } = mating;
      if (doubled ? this.hasCytoplasm(first) : allowPair(first, second)) return this.oriented(mating);
      const plant = Math.min(first, second);
      const partner = partners.find((each) => each !== plant && allowPair(plant, each));
      return partner === undefined ? [] : this.oriented({ first: plant, second: partner, seeds, doubled: false });
    });
  }

  /** `matingOf` gives the mating that a candidate of the next generation came from, unless it is of the stock. */
  next(plants: number, matingOf: (plant: number) => Mating | undefined): Relatives {
    const { start, kins } = this;
    const next = Array.from({ length: plants }, (_, plant) => {
      const mating = matingOf(plant);
      if (mating === undefined) return kins[kins.length - plants + plant];
      return progenyKin(kins[mating.first], kins[mating.second], mating.doubled ? 0 : 2 ** -(mating.selfings ?? 0));
    });
    return new Relatives(start, next);
  }

  private oriented(mating: Mating): Mating {
    const { first, second } = mating;
    return this.hasCytoplasm(first) ? mating : { ...mating, first: second, second: first };
  }
}
