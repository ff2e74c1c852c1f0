/** What inference hands over for a chromosome. */
import type { Configuration } from '../hmm/model.ts';
import type { Posterior } from '../hmm/smoothing.ts';
import type { Ancestors } from './lineages.ts';

/** One way that a parent's two haplotypes may be. Equal ones are one object. */
export interface ParentDiplotype {
  plant: string;
  genotypes: Uint16Array;
  sides: [Uint8Array, Uint8Array];
}

export interface FamilyConfiguration extends Configuration {
  /** In the order of the ancestors' `parents`. */
  parents: ParentDiplotype[];
}

/** What a family's parents may be. Its plants are independent of each other once that is given. */
export interface FamilyPosterior {
  ancestors: Ancestors;
  configurations: FamilyConfiguration[];
  probabilities: Float64Array;
}

export interface ParentRecord {
  diplotypes: Map<string, ParentDiplotype>;
  probabilities: Map<ParentDiplotype, number>;
  /** The key of its first family to be taken, which is the largest of that generation. */
  home: string;
}

/** All that is inferred on one chromosome, as plain data. A plant's own posterior follows from this and its calls. */
export interface ChromosomePosterior {
  /** By the key of their ancestors. */
  families: Map<string, FamilyPosterior>;
  parents: Map<string, ParentRecord>;
}

/** A plant's posterior, with the family whose configurations it is built on. */
export interface PlantPosterior {
  posterior: Posterior;
  family: FamilyPosterior;
  symmetric: boolean;
}
