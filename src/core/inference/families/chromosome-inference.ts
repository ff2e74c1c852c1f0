/** Inference on one chromosome: each family's parents are conditioned on its calls, from the oldest family down. */
import { allelesOfAncestral, isUnrelated } from '../founders/ancestral-haplotypes.ts';
import { type Chain, eitherWayRound, fixed } from '../hmm/chain.ts';
import {
  buildModel,
  callEvidence,
  type Configuration,
  givenEvidence,
  type Model,
  phasedGenotype,
} from '../hmm/model.ts';
import { inFileOrder, leavesPhaseOpen, smoothPhased } from '../hmm/phase.ts';
import { type Posterior, smooth } from '../hmm/smoothing.ts';
import { spreadOver } from '../significance/sampling.ts';
import type { SiteChromosome } from '../sites.ts';
import { inferParents, type ParentBelief } from './infer-parents.ts';
import type { Lineage } from './lineages.ts';
import { chainsOf, type PedigreeChains, type PedigreeModel } from './pedigree-model.ts';
import type {
  ChromosomePosterior,
  FamilyConfiguration,
  FamilyPosterior,
  ParentDiplotype,
  PlantPosterior,
} from './posteriors.ts';
import { withCommonAncestry } from './relatives.ts';

/** More progeny than this say nothing new about their parents. */
const MOST_PROGENY = 160;
/** Switches of phase between heterozygotes, for each wrong call. */
const SWITCHES_PER_ERROR = 2;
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
  readonly posterior: ChromosomePosterior;
  private readonly pedigree: PedigreeModel;
  private readonly chains: PedigreeChains;
  private readonly models = [new Map<Lineage, Model>(), new Map<Lineage, Model>()];
  private readonly phasedModels = new Map<Lineage, Model>();
  private readonly sample: ReadonlySet<number> | undefined;
  private weights = new Float64Array(0);
  private moves = new Float64Array(0);

  /** Infers the chromosome, unless its posterior is given. With a `sample`, only those rows speak for their parents. */
  constructor(pedigree: PedigreeModel, index: number, posterior?: ChromosomePosterior, sample?: ReadonlySet<number>) {
    this.sample = sample;
    this.pedigree = pedigree;
    this.chains = chainsOf(pedigree);
    this.chromosome = pedigree.chromosomes[index];
    this.posterior = posterior ?? { families: new Map(), parents: new Map() };
    if (posterior !== undefined) return;
    for (const lineage of this.chains.families.keys()) this.configurationsOf(lineage);
    for (const family of [...this.posterior.families.values()].reverse()) this.passBack(family);
    for (const models of [...this.models, this.phasedModels]) models.clear();
  }

  /** What a plant's own parents may be. */
  parentsOf(id: string): FamilyPosterior {
    return this.configurationsOf(this.chains.lineages.of(id));
  }

  /** The family whose configurations a plant's posterior is built on. */
  familyOf(id: string): FamilyPosterior {
    const home = this.posterior.parents.get(id)?.home;
    return (home === undefined ? undefined : this.posterior.families.get(home)) ?? this.parentsOf(id);
  }

  /** Its `moves` are overwritten by the next call. */
  posteriorOf(id: string, everySite: boolean): PlantPosterior {
    if (!this.posterior.parents.has(id)) return this.ownPosterior(id, everySite, true);
    // A parent is read off its family's configurations, which keeps it correlated with its progeny.
    const family = this.familyOf(id);
    const [first, second] = [0, 1].map((side) =>
      family.ancestors.ancestralHaplotypes.findIndex(
        (ancestral) => ancestral.of === 'parent' && ancestral.plant === id && ancestral.side === side,
      ),
    );
    return { posterior: this.withoutCalls(fixed(first, second), family.configurations), family, symmetric: false };
  }

  /** How a parent inherited one of its diplotypes. */
  posteriorOfDiplotype({ plant, genotypes }: ParentDiplotype): PlantPosterior {
    const lineage = this.chains.lineages.of(plant);
    const family = this.configurationsOf(lineage);
    const model = this.modelOf(family, eitherWayRound(lineage.chain), plant, true);
    return {
      posterior: smooth(
        model,
        givenEvidence(model, (site) => genotypes[site]),
      ),
      family,
      symmetric: false,
    };
  }

  /** From the plant's own calls and its parents' configurations, without its progeny's calls. */
  ownPosterior(id: string, everySite: boolean, reuse: boolean): PlantPosterior {
    const { calls, founders } = this.pedigree;
    const lineage = this.chains.lineages.of(id);
    const family = this.configurationsOf(lineage);
    const { chain } = lineage;
    // A founder's calls are already in its ancestral haplotypes.
    const row = founders.includes(id) ? undefined : calls.rowOf.get(id);
    if (row !== undefined && calls.phased[row]) {
      const model = this.modelOf(family, eitherWayRound(chain), id, true);
      const evidence = givenEvidence(model, (site) => phasedGenotype(calls, row, this.chromosome.sites[site].marker));
      return { posterior: smooth(model, evidence), family, symmetric: false };
    }
    if (row !== undefined && calls.hasPhase[row] && leavesPhaseOpen(chain)) {
      const posterior = this.phasedPosterior(id, SWITCHES_PER_ERROR * calls.errorRate);
      return { posterior, family, symmetric: chain.symmetric };
    }
    const models = this.models[+everySite];
    const model = models.get(lineage) ?? this.modelOf(family, chain, id, everySite);
    if (models.size >= MODELS_KEPT) models.clear();
    models.set(lineage, model);
    if (this.weights.length < model.genotypes.length) this.weights = new Float64Array(model.genotypes.length);
    if (this.moves.length < model.genotypes.length * chain.start.length)
      this.moves = new Float64Array(model.genotypes.length * chain.start.length);
    const posterior = smooth(model, callEvidence(calls, model, row, this.weights), reuse ? this.moves : undefined);
    return { posterior, family, symmetric: chain.symmetric };
  }

  /** As `ownPosterior`, of a plant whose phased calls are evidence. */
  phasedPosterior(id: string, switchRate: number): Posterior {
    const { calls } = this.pedigree;
    const lineage = this.chains.lineages.of(id);
    const model =
      this.phasedModels.get(lineage) ?? this.modelOf(this.parentsOf(id), inFileOrder(lineage.chain), id, true);
    if (this.phasedModels.size >= MODELS_KEPT) this.phasedModels.clear();
    this.phasedModels.set(lineage, model);
    return smoothPhased(calls, model, lineage.chain, calls.rowOf.get(id) ?? -1, switchRate);
  }

  private modelOf({ ancestors, configurations }: FamilyPosterior, chain: Chain, id: string, everySite: boolean): Model {
    return buildModel(this.pedigree.calls, this.chromosome, chain, configurations, {
      everySite,
      byFrequency: isUnrelated(ancestors.ancestralHaplotypes, id),
    });
  }

  private withoutCalls(chain: Chain, configurations: Configuration[]): Posterior {
    const model = buildModel(this.pedigree.calls, this.chromosome, chain, configurations, { everySite: true });
    return smooth(model, callEvidence(this.pedigree.calls, model, undefined));
  }

  private beliefAbout(id: string): ParentBelief {
    const { calls } = this.pedigree;
    const given = calls.phased[calls.rowOf.get(id) ?? -1] === true;
    const record = this.posterior.parents.get(id);
    if (record === undefined) return { ...this.ownPosterior(id, true, false), given };
    const configurations = [...record.probabilities].map(([{ sides }, probability]) => ({
      probability,
      ancestralHaplotypes: sides,
    }));
    return { posterior: this.withoutCalls(WHOLE_PARENT, configurations), symmetric: false, given };
  }

  private configurationsOf(lineage: Lineage): FamilyPosterior {
    const known = this.posterior.families.get(lineage.key);
    if (known !== undefined) return known;
    const { calls, effort } = this.pedigree;
    const { families } = this.chains;
    // One parent's own family can settle the other parent, so all of that comes first.
    for (const id of lineage.parents) this.configurationsOf(this.chains.lineages.of(id));
    const ancestralHaplotypes = lineage.ancestralHaplotypes.map((ancestral) =>
      ancestral.of === 'parent'
        ? { parent: lineage.parents.indexOf(ancestral.plant), side: ancestral.side }
        : allelesOfAncestral(this.pedigree, this.chromosome, ancestral),
    );
    const rows = spreadOver(families.get(lineage)?.filter((row) => this.sample?.has(row) ?? true) ?? [], MOST_PROGENY);
    const beliefs = lineage.parents.map((id) => this.beliefAbout(id));
    const found =
      beliefs.length === 0
        ? [{ probability: 1, genotypes: [] }]
        : inferParents(
            { calls, chromosome: this.chromosome, chain: lineage.chain, ancestralHaplotypes, parents: beliefs, rows },
            effort,
          );
    const asUnrelated = found.map(({ probability, genotypes }): FamilyConfiguration => {
      const parents = lineage.parents.map((id, index) => this.diplotypeOf(id, genotypes[index], lineage.key));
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
      parentsOf: (id) => this.chains.lineages.of(id).parents,
      diplotypesOf: (id) => this.posterior.parents.get(id)?.probabilities ?? new Map(),
    });
    const { chain: _, ...ancestors } = lineage;
    const family = {
      ancestors,
      configurations,
      probabilities: Float64Array.from(configurations, ({ probability }) => probability),
    };
    // Asking about a plant that was never genotyped teaches nothing, and must not change later answers.
    if (families.has(lineage)) this.learnFrom(family);
    if (!lineage.ancestralHaplotypes.every(({ of }) => of === 'unrelated'))
      this.posterior.families.set(lineage.key, family);
    return family;
  }

  private diplotypeOf(plant: string, genotypes: Uint16Array, home: string): ParentDiplotype {
    const record = this.posterior.parents.get(plant) ?? { diplotypes: new Map(), probabilities: new Map(), home };
    this.posterior.parents.set(plant, record);
    const key = genotypes.join();
    const diplotype = record.diplotypes.get(key) ?? {
      plant,
      genotypes,
      sides: [Uint8Array.from(genotypes, (genotype) => genotype >> 8), Uint8Array.from(genotypes)],
    };
    record.diplotypes.set(key, diplotype);
    return diplotype;
  }

  private learnFrom({ ancestors, configurations }: FamilyPosterior): void {
    ancestors.parents.forEach((id, index) => {
      const record = this.posterior.parents.get(id);
      if (record !== undefined) record.probabilities = marginalOf(configurations, index);
    });
  }

  /** Weighs a family's configurations by what later families have shown about the same parents. */
  private passBack(family: FamilyPosterior): void {
    const { ancestors, configurations } = family;
    if (configurations.length < 2) return;
    const earlier = ancestors.parents.map((_, index) => marginalOf(configurations, index));
    const weights = configurations.map(({ probability, parents }) =>
      parents.reduce(
        (weight, diplotype, index) =>
          (weight * (this.posterior.parents.get(diplotype.plant)?.probabilities.get(diplotype) ?? 0)) /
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
