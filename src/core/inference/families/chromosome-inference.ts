/** Inference on one chromosome: families are heard from the oldest down, and then any plant can be asked about. */
import { type Chain, eitherWayRound, fixed } from '../hmm/chain.ts';
import type { Descent, Descents } from './lineages.ts';
import type { Effort } from '../effort.ts';
import { inferParents, type ParentBelief } from './infer-parents.ts';
import { buildModel, callEvidence, type Case, givenEvidence, type Model, phasedGenotype } from '../hmm/model.ts';
import { withCommonAncestry } from './relatives.ts';
import type { SiteChromosome } from '../sites.ts';
import { type Posterior, smooth } from '../hmm/smoothing.ts';
import { allelesOfStrand, isUnrelated, type KnownAlleles } from '../founders/ancestral-haplotypes.ts';

export interface PedigreeModel extends KnownAlleles {
  descents: Descents;
  /** The rows of each family whose parents are inferred, in the order in which families are heard. */
  families: Map<Descent, number[]>;
  effort: Effort;
}

/** One way that a parent's two haplotypes may be. Equal ones are one object. */
export interface ParentVersion {
  plant: string;
  genotypes: Uint16Array;
  sides: [Uint8Array, Uint8Array];
}

export interface FamilyCase extends Case {
  /** In the order of the descent's parents. */
  parents: ParentVersion[];
}

export interface FamilyCases {
  descent: Descent;
  cases: FamilyCase[];
  probabilities: Float64Array;
}

interface ParentRecord {
  versions: Map<string, ParentVersion>;
  probabilities: Map<ParentVersion, number>;
  /** The first family heard, which is the largest of its generation. */
  home: Descent;
}

/** A plant's posterior, with the family whose cases it is built on. */
export interface PlantPosterior {
  posterior: Posterior;
  family: FamilyCases;
  symmetric: boolean;
}

/** More progeny than this say nothing new about their parents. */
const MOST_WITNESSES = 160;
const MODELS_KEPT = 16;
const WHOLE_PARENT = fixed(0, 1);

function marginalOf(cases: FamilyCase[], parent: number): Map<ParentVersion, number> {
  const marginal = new Map<ParentVersion, number>();
  for (const { parents, probability } of cases)
    marginal.set(parents[parent], (marginal.get(parents[parent]) ?? 0) + probability);
  return marginal;
}

export class ChromosomeInference {
  readonly chromosome: SiteChromosome;
  private readonly pedigree: PedigreeModel;
  private readonly families = new Map<Descent, FamilyCases>();
  private readonly parents = new Map<string, ParentRecord>();
  private readonly models = [new Map<Descent, Model>(), new Map<Descent, Model>()];
  private weights = new Float64Array(0);
  private moves = new Float64Array(0);

  constructor(pedigree: PedigreeModel, chromosome: SiteChromosome) {
    this.pedigree = pedigree;
    this.chromosome = chromosome;
    for (const descent of pedigree.families.keys()) this.casesOf(descent);
    for (const family of [...this.families.values()].reverse()) this.passBack(family);
    for (const models of this.models) models.clear();
  }

  /** Its `moves` are overwritten by the next call. */
  posteriorOf(id: string, everySite: boolean): PlantPosterior {
    const record = this.parents.get(id);
    if (record === undefined) return this.ownPosterior(id, everySite, true);
    // A parent is read off its family's cases, which keeps it correlated with its progeny.
    const family = this.casesOf(record.home);
    const [first, second] = [0, 1].map((side) =>
      record.home.strands.findIndex((strand) => strand.of === 'parent' && strand.plant === id && strand.side === side),
    );
    return { posterior: this.withoutCalls(fixed(first, second), family.cases), family, symmetric: false };
  }

  /** How a parent came by one version of its haplotypes. */
  posteriorOfVersion({ plant, genotypes }: ParentVersion): PlantPosterior {
    const family = this.casesOf(this.pedigree.descents.of(plant));
    const model = this.modelOf(family, eitherWayRound(family.descent.chain), plant, true);
    return {
      posterior: smooth(
        model,
        givenEvidence(model, (site) => genotypes[site]),
      ),
      family,
      symmetric: false,
    };
  }

  /** From the plant's own calls and its parents' cases, unheard by its progeny. */
  ownPosterior(id: string, everySite: boolean, reuse: boolean): PlantPosterior {
    const { calls, descents, founders } = this.pedigree;
    const family = this.casesOf(descents.of(id));
    const { chain } = family.descent;
    // A founder's calls are already in its strands.
    const row = founders.includes(id) ? undefined : calls.rowOf.get(id);
    if (row !== undefined && calls.phased[row]) {
      const model = this.modelOf(family, eitherWayRound(chain), id, true);
      const evidence = givenEvidence(model, (site) => phasedGenotype(calls, row, this.chromosome.sites[site].marker));
      return { posterior: smooth(model, evidence), family, symmetric: false };
    }
    const models = this.models[+everySite];
    const model = models.get(family.descent) ?? this.modelOf(family, chain, id, everySite);
    if (models.size >= MODELS_KEPT) models.clear();
    models.set(family.descent, model);
    if (this.weights.length < model.genotypes.length) this.weights = new Float64Array(model.genotypes.length);
    if (this.moves.length < model.genotypes.length * chain.start.length)
      this.moves = new Float64Array(model.genotypes.length * chain.start.length);
    const posterior = smooth(model, callEvidence(calls, model, row, this.weights), reuse ? this.moves : undefined);
    return { posterior, family, symmetric: chain.symmetric };
  }

  private modelOf({ descent, cases }: FamilyCases, chain: Chain, id: string, everySite: boolean): Model {
    return buildModel(this.pedigree.calls, this.chromosome, chain, cases, {
      everySite,
      byFrequency: isUnrelated(descent.strands, id),
    });
  }

  private withoutCalls(chain: Chain, cases: Case[]): Posterior {
    const model = buildModel(this.pedigree.calls, this.chromosome, chain, cases, { everySite: true });
    return smooth(model, callEvidence(this.pedigree.calls, model, undefined));
  }

  private beliefAbout(id: string): ParentBelief {
    const { calls } = this.pedigree;
    const given = calls.phased[calls.rowOf.get(id) ?? -1] === true;
    const record = this.parents.get(id);
    if (record === undefined) return { ...this.ownPosterior(id, true, false), given };
    const cases = [...record.probabilities].map(([{ sides }, probability]) => ({ probability, strands: sides }));
    return { posterior: this.withoutCalls(WHOLE_PARENT, cases), symmetric: false, given };
  }

  private casesOf(descent: Descent): FamilyCases {
    const known = this.families.get(descent);
    if (known !== undefined) return known;
    const { calls, effort, families } = this.pedigree;
    // Hearing one parent's own family can settle the other parent, so all of that comes first.
    for (const id of descent.parents) this.casesOf(this.pedigree.descents.of(id));
    const strands = descent.strands.map((strand) =>
      strand.of === 'parent'
        ? { parent: descent.parents.indexOf(strand.plant), side: strand.side }
        : allelesOfStrand(this.pedigree, this.chromosome, strand),
    );
    const all = families.get(descent) ?? [];
    const stride = Math.max(1, all.length / MOST_WITNESSES);
    const rows = Array.from(
      { length: Math.min(all.length, MOST_WITNESSES) },
      (_, index) => all[Math.floor(index * stride)],
    );
    const beliefs = descent.parents.map((id) => this.beliefAbout(id));
    const found =
      beliefs.length === 0
        ? [{ probability: 1, genotypes: [] }]
        : inferParents(
            { calls, chromosome: this.chromosome, chain: descent.chain, strands, parents: beliefs, rows },
            effort,
          );
    const asUnrelated = found.map(({ probability, genotypes }): FamilyCase => {
      const parents = descent.parents.map((id, index) => this.versionOf(id, genotypes[index], descent));
      return {
        probability,
        parents,
        strands: strands.map((strand) =>
          strand instanceof Uint8Array ? strand : parents[strand.parent].sides[strand.side],
        ),
      };
    });
    const cases = withCommonAncestry(asUnrelated, descent.parents, {
      posteriorOf: (id) => this.ownPosterior(id, true, false),
      parentsOf: (id) => this.pedigree.descents.of(id).parents,
      versionsOf: (id) => this.parents.get(id)?.probabilities ?? new Map(),
    });
    const family = { descent, cases, probabilities: Float64Array.from(cases, ({ probability }) => probability) };
    // Asking about a plant that was never genotyped teaches nothing, and must not change later answers.
    if (families.has(descent)) this.learnFrom(family);
    if (!descent.strands.every(({ of }) => of === 'unrelated')) this.families.set(descent, family);
    return family;
  }

  private versionOf(plant: string, genotypes: Uint16Array, home: Descent): ParentVersion {
    const record = this.parents.get(plant) ?? { versions: new Map(), probabilities: new Map(), home };
    this.parents.set(plant, record);
    const key = genotypes.join();
    const version = record.versions.get(key) ?? {
      plant,
      genotypes,
      sides: [Uint8Array.from(genotypes, (genotype) => genotype >> 8), Uint8Array.from(genotypes)],
    };
    record.versions.set(key, version);
    return version;
  }

  private learnFrom({ descent, cases }: FamilyCases): void {
    descent.parents.forEach((id, index) => {
      const record = this.parents.get(id);
      if (record !== undefined) record.probabilities = marginalOf(cases, index);
    });
  }

  /** Weighs a family's cases by what later families have shown about the same parents. */
  private passBack(family: FamilyCases): void {
    const { descent, cases } = family;
    if (cases.length < 2) return;
    const earlier = descent.parents.map((_, index) => marginalOf(cases, index));
    const weights = cases.map(({ probability, parents }) =>
      parents.reduce(
        (weight, version, index) =>
          (weight * (this.parents.get(version.plant)?.probabilities.get(version) ?? 0)) /
          (earlier[index].get(version) ?? 1),
        probability,
      ),
    );
    const total = weights.reduce((a, b) => a + b);
    // Families can disagree outright, as when one has the wrong parent on record. Each then keeps its own view.
    if (total < 0.01) return;
    family.cases = cases
      .map((each, index) => ({ ...each, probability: weights[index] / total }))
      .filter(({ probability }) => probability > 0);
    family.probabilities = Float64Array.from(family.cases, ({ probability }) => probability);
    this.learnFrom(family);
  }
}
