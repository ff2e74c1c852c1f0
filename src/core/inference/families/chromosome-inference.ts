/** Inference on one chromosome: families are heard from the oldest down, and then any plant can be asked about. */
import { type Chain, eitherWayRound, fixed } from '../hmm/chain.ts';
import type { Lineage, Lineages } from './lineages.ts';
import type { Effort } from '../effort.ts';
import { inferParents, type ParentBelief } from './infer-parents.ts';
import {
  buildModel,
  callEvidence,
  type Configuration,
  givenEvidence,
  type Model,
  phasedGenotype,
} from '../hmm/model.ts';
import { withCommonAncestry } from './relatives.ts';
import type { SiteChromosome } from '../sites.ts';
import { type Posterior, smooth } from '../hmm/smoothing.ts';
import { allelesOfAncestral, isUnrelated, type KnownAlleles } from '../founders/ancestral-haplotypes.ts';

export interface PedigreeModel extends KnownAlleles {
  lineages: Lineages;
  /** The rows of each family whose parents are inferred, in the order in which families are heard. */
  families: Map<Lineage, number[]>;
  effort: Effort;
}

/** One way that a parent's two haplotypes may be. Equal ones are one object. */
export interface ParentDiplotype {
  plant: string;
  genotypes: Uint16Array;
  sides: [Uint8Array, Uint8Array];
}

export interface FamilyConfiguration extends Configuration {
  /** In the order of the descent's parents. */
  parents: ParentDiplotype[];
}

export interface FamilyConfigurations {
  lineage: Lineage;
  configurations: FamilyConfiguration[];
  probabilities: Float64Array;
}

interface ParentRecord {
  diplotypes: Map<string, ParentDiplotype>;
  probabilities: Map<ParentDiplotype, number>;
  /** The first family heard, which is the largest of its generation. */
  home: Lineage;
}

/** A plant's posterior, with the family whose configurations it is built on. */
export interface PlantPosterior {
  posterior: Posterior;
  family: FamilyConfigurations;
  symmetric: boolean;
}

/** More progeny than this say nothing new about their parents. */
const MOST_PROGENY = 160;
const MODELS_KEPT = 16;
const WHOLE_PARENT = fixed(0, 1);

function marginalOf(configurations: FamilyConfiguration[], parent: number): Map<ParentDiplotype, number> {
  const marginal = new Map<ParentDiplotype, number>();
  for (const { parents, probability } of configurations)
    marginal.set(parents[parent], (marginal.get(parents[parent]) ?? 0) + probability);
  return marginal;
}

export class ChromosomeInference {
  readonly chromosome: SiteChromosome;
  private readonly pedigree: PedigreeModel;
  private readonly families = new Map<Lineage, FamilyConfigurations>();
  private readonly parents = new Map<string, ParentRecord>();
  private readonly models = [new Map<Lineage, Model>(), new Map<Lineage, Model>()];
  private weights = new Float64Array(0);
  private moves = new Float64Array(0);

  constructor(pedigree: PedigreeModel, chromosome: SiteChromosome) {
    this.pedigree = pedigree;
    this.chromosome = chromosome;
    for (const lineage of pedigree.families.keys()) this.casesOf(lineage);
    for (const family of [...this.families.values()].reverse()) this.passBack(family);
    for (const models of this.models) models.clear();
  }

  /** Its `moves` are overwritten by the next call. */
  posteriorOf(id: string, everySite: boolean): PlantPosterior {
    const record = this.parents.get(id);
    if (record === undefined) return this.ownPosterior(id, everySite, true);
    // A parent is read off its family's configurations, which keeps it correlated with its progeny.
    const family = this.casesOf(record.home);
    const [first, second] = [0, 1].map((side) =>
      record.home.ancestralHaplotypes.findIndex(
        (ancestral) => ancestral.of === 'parent' && ancestral.plant === id && ancestral.side === side,
      ),
    );
    return { posterior: this.withoutCalls(fixed(first, second), family.configurations), family, symmetric: false };
  }

  /** How a parent came by one diplotype of its haplotypes. */
  posteriorOfDiplotype({ plant, genotypes }: ParentDiplotype): PlantPosterior {
    const family = this.casesOf(this.pedigree.lineages.of(plant));
    const model = this.modelOf(family, eitherWayRound(family.lineage.chain), plant, true);
    return {
      posterior: smooth(
        model,
        givenEvidence(model, (site) => genotypes[site]),
      ),
      family,
      symmetric: false,
    };
  }

  /** From the plant's own calls and its parents' configurations, unheard by its progeny. */
  ownPosterior(id: string, everySite: boolean, reuse: boolean): PlantPosterior {
    const { calls, lineages, founders } = this.pedigree;
    const family = this.casesOf(lineages.of(id));
    const { chain } = family.lineage;
    // A founder's calls are already in its ancestral haplotypes.
    const row = founders.includes(id) ? undefined : calls.rowOf.get(id);
    if (row !== undefined && calls.phased[row]) {
      const model = this.modelOf(family, eitherWayRound(chain), id, true);
      const evidence = givenEvidence(model, (site) => phasedGenotype(calls, row, this.chromosome.sites[site].marker));
      return { posterior: smooth(model, evidence), family, symmetric: false };
    }
    const models = this.models[+everySite];
    const model = models.get(family.lineage) ?? this.modelOf(family, chain, id, everySite);
    if (models.size >= MODELS_KEPT) models.clear();
    models.set(family.lineage, model);
    if (this.weights.length < model.genotypes.length) this.weights = new Float64Array(model.genotypes.length);
    if (this.moves.length < model.genotypes.length * chain.start.length)
      this.moves = new Float64Array(model.genotypes.length * chain.start.length);
    const posterior = smooth(model, callEvidence(calls, model, row, this.weights), reuse ? this.moves : undefined);
    return { posterior, family, symmetric: chain.symmetric };
  }

  private modelOf(
    { lineage, configurations }: FamilyConfigurations,
    chain: Chain,
    id: string,
    everySite: boolean,
  ): Model {
    return buildModel(this.pedigree.calls, this.chromosome, chain, configurations, {
      everySite,
      byFrequency: isUnrelated(lineage.ancestralHaplotypes, id),
    });
  }

  private withoutCalls(chain: Chain, configurations: Configuration[]): Posterior {
    const model = buildModel(this.pedigree.calls, this.chromosome, chain, configurations, { everySite: true });
    return smooth(model, callEvidence(this.pedigree.calls, model, undefined));
  }

  private beliefAbout(id: string): ParentBelief {
    const { calls } = this.pedigree;
    const given = calls.phased[calls.rowOf.get(id) ?? -1] === true;
    const record = this.parents.get(id);
    if (record === undefined) return { ...this.ownPosterior(id, true, false), given };
    const configurations = [...record.probabilities].map(([{ sides }, probability]) => ({
      probability,
      ancestralHaplotypes: sides,
    }));
    return { posterior: this.withoutCalls(WHOLE_PARENT, configurations), symmetric: false, given };
  }

  private casesOf(lineage: Lineage): FamilyConfigurations {
    const known = this.families.get(lineage);
    if (known !== undefined) return known;
    const { calls, effort, families } = this.pedigree;
    // Hearing one parent's own family can settle the other parent, so all of that comes first.
    for (const id of lineage.parents) this.casesOf(this.pedigree.lineages.of(id));
    const ancestralHaplotypes = lineage.ancestralHaplotypes.map((ancestral) =>
      ancestral.of === 'parent'
        ? { parent: lineage.parents.indexOf(ancestral.plant), side: ancestral.side }
        : allelesOfAncestral(this.pedigree, this.chromosome, ancestral),
    );
    const all = families.get(lineage) ?? [];
    const stride = Math.max(1, all.length / MOST_PROGENY);
    const rows = Array.from(
      { length: Math.min(all.length, MOST_PROGENY) },
      (_, index) => all[Math.floor(index * stride)],
    );
    const beliefs = lineage.parents.map((id) => this.beliefAbout(id));
    const found =
      beliefs.length === 0
        ? [{ probability: 1, genotypes: [] }]
        : inferParents(
            { calls, chromosome: this.chromosome, chain: lineage.chain, ancestralHaplotypes, parents: beliefs, rows },
            effort,
          );
    const asUnrelated = found.map(({ probability, genotypes }): FamilyConfiguration => {
      const parents = lineage.parents.map((id, index) => this.diplotypeOf(id, genotypes[index], lineage));
      return {
        probability,
        parents,
        ancestralHaplotypes: ancestralHaplotypes.map((ancestral) =>
          ancestral instanceof Uint8Array ? ancestral : parents[ancestral.parent].sides[ancestral.side],
        ),
      };
    });
    const configurations = withCommonAncestry(asUnrelated, lineage.parents, {
      posteriorOf: (id) => this.ownPosterior(id, true, false),
      parentsOf: (id) => this.pedigree.lineages.of(id).parents,
      diplotypesOf: (id) => this.parents.get(id)?.probabilities ?? new Map(),
    });
    const family = {
      lineage,
      configurations,
      probabilities: Float64Array.from(configurations, ({ probability }) => probability),
    };
    // Asking about a plant that was never genotyped teaches nothing, and must not change later answers.
    if (families.has(lineage)) this.learnFrom(family);
    if (!lineage.ancestralHaplotypes.every(({ of }) => of === 'unrelated')) this.families.set(lineage, family);
    return family;
  }

  private diplotypeOf(plant: string, genotypes: Uint16Array, home: Lineage): ParentDiplotype {
    const record = this.parents.get(plant) ?? { diplotypes: new Map(), probabilities: new Map(), home };
    this.parents.set(plant, record);
    const key = genotypes.join();
    const diplotype = record.diplotypes.get(key) ?? {
      plant,
      genotypes,
      sides: [Uint8Array.from(genotypes, (genotype) => genotype >> 8), Uint8Array.from(genotypes)],
    };
    record.diplotypes.set(key, diplotype);
    return diplotype;
  }

  private learnFrom({ lineage, configurations }: FamilyConfigurations): void {
    lineage.parents.forEach((id, index) => {
      const record = this.parents.get(id);
      if (record !== undefined) record.probabilities = marginalOf(configurations, index);
    });
  }

  /** Weighs a family's configurations by what later families have shown about the same parents. */
  private passBack(family: FamilyConfigurations): void {
    const { lineage, configurations } = family;
    if (configurations.length < 2) return;
    const earlier = lineage.parents.map((_, index) => marginalOf(configurations, index));
    const weights = configurations.map(({ probability, parents }) =>
      parents.reduce(
        (weight, diplotype, index) =>
          (weight * (this.parents.get(diplotype.plant)?.probabilities.get(diplotype) ?? 0)) /
          (earlier[index].get(diplotype) ?? 1),
        probability,
      ),
    );
    const total = weights.reduce((a, b) => a + b);
    // Families can disagree outright, as when one has the wrong parent on record. Each then keeps its own view.
    if (total < 0.01) return;
    family.configurations = configurations
      .map((each, index) => ({ ...each, probability: weights[index] / total }))
      .filter(({ probability }) => probability > 0);
    family.probabilities = Float64Array.from(family.configurations, ({ probability }) => probability);
    this.learnFrom(family);
  }
}
