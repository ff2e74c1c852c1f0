/**
 * Turns the pedigree into a chain for each plant, which leads back to the nearest ancestors whose haplotypes are
 * inferred.
 */
import type { Parentage } from '../../pedigree/parentage.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { PopulationType } from '../../population/programme.ts';
import { InputError } from '../../text/input-error.ts';
import {
  type Chain,
  cross,
  fixed,
  gamete,
  merged,
  mosaic,
  remembering,
  self,
  unlinked,
  unphased,
} from '../hmm/chain.ts';

/** A haplotype that a chain copies: a founder's, an inferred parent's, or one made of an unrelated plant's alleles. */
export interface AncestralHaplotype {
  of: 'founder' | 'parent' | 'unrelated';
  plant: string;
  side: 0 | 1;
}

/** The haplotypes that a family's plants are mosaics of. */
export interface Ancestors {
  /** Equal for plants that descend in the same way from the same plants, in any thread. */
  key: string;
  ancestralHaplotypes: AncestralHaplotype[];
  /** The plants behind its `parent` ancestral haplotypes. */
  parents: string[];
}

/** A family's ancestors, with the chain of the meioses that lead from them to each of its plants. */
export interface Lineage extends Ancestors {
  chain: Chain;
}

/** How a plant without parents on record is taken to descend from some founders, the recurrent one first. */
export interface Assumed {
  type: Exclude<PopulationType, 'auto'>;
  pool: string[];
  /** For inbred lines from a backcross, which may have had any number. */
  backcrosses?: number;
}

export interface LineageRules {
  parentage: Parentage;
  founderPhase: Map<string, 'inbred' | 'phased' | 'unphased'>;
  /** Their haplotypes are inferred with their families. Other ancestors' meioses join their descendants' chains. */
  inferredParents: Set<string>;
  assumedOf: (id: string | null) => Assumed;
  exactStates: number;
}

const STEPS_OF_TYPE = {
  f2: [0, 1],
  f3: [0, 2],
  f4: [0, 3],
  ril: [0, 6],
  bil: [1, 5],
  dh: [0, 0],
  bc1: [1, 0],
  bc2: [2, 0],
  bc3: [3, 0],
  bc4: [4, 0],
  bc1f2: [1, 1],
  bc2f2: [2, 1],
} satisfies Record<string, [backcrosses: number, selfings: number]>;

const MOSAIC_GENERATIONS = 1.5;
const MOST_STATES = 256;

/** Builds one plant's chain, numbering the ancestral haplotypes as it meets them. */
class ChainBuilder {
  readonly ancestralHaplotypes: AncestralHaplotype[] = [];
  private readonly rules: LineageRules;
  private readonly plant: string;
  private readonly built = new Map<string, Chain>();

  constructor(rules: LineageRules, plant: string) {
    this.rules = rules;
    this.plant = plant;
  }

  /** From what lies behind the plant, whether or not it is an inferred parent itself. */
  own(id: string): Chain {
    const phase = this.rules.founderPhase.get(id);
    if (phase !== undefined) {
      const first = this.ancestral('founder', id, 0);
      if (phase === 'inbred') return fixed(first, first);
      return (phase === 'phased' ? fixed : unphased)(first, this.ancestral('founder', id, 1));
    }
    const entry = this.rules.parentage.get(id);
    return entry === undefined ? this.assumed(this.rules.assumedOf(id), id) : this.bred(entry);
  }

  assumed({ type, pool, backcrosses: stated }: Assumed, id: string): Chain {
    if (type === 'unrelated') return unlinked(this.ancestral('unrelated', id, 0), this.ancestral('unrelated', id, 1));
    if (type === 'mosaic') {
      const founders = pool.map((founder) => this.own(founder));
      const ancestralHaplotypes = founders.map((founder) => [...new Set([...founder.first, ...founder.second])]);
      const shareOf = (index: number): number => (index === 0 ? 0.5 : 0.5 / (pool.length - 1));
      return mosaic(
        ancestralHaplotypes.flat(),
        ancestralHaplotypes.flatMap((own, index) => own.map(() => shareOf(index) / own.length)),
        MOSAIC_GENERATIONS,
      );
    }
    const [backcrosses, selfings] = STEPS_OF_TYPE[type];
    let chain = this.crossed(this.own(pool[0]), this.own(pool[1]));
    for (let step = 0; step < (stated ?? backcrosses); step++) chain = this.crossed(chain, this.own(pool[0]));
    return this.finished(chain, selfings, type === 'dh');
  }

  private bred({ parent1, parent2, selfings = 0, doubledHaploid = false }: PedigreeEntry): Chain {
    const one = this.asParent(parent1);
    if (parent1 !== parent2) return this.finished(this.crossed(one, this.asParent(parent2)), selfings, doubledHaploid);
    return this.finished(one, doubledHaploid && selfings === 0 ? 0 : selfings + 1, doubledHaploid);
  }

  private asParent(id: string | null): Chain {
    if (id === null) return this.assumed(this.rules.assumedOf(null), '');
    if (this.rules.inferredParents.has(id))
      return fixed(this.ancestral('parent', id, 0), this.ancestral('parent', id, 1));
    const chain = this.built.get(id) ?? remembering(this.own(id));
    this.built.set(id, chain);
    return chain;
  }

  private crossed(one: Chain, other: Chain): Chain {
    return this.limited(cross(this.limited(gamete(one)), this.limited(gamete(other))));
  }

  private finished(start: Chain, selfings: number, doubledHaploid: boolean): Chain {
    let chain = start;
    for (let step = 0; step < selfings; step++) chain = this.limited(self(chain));
    return doubledHaploid ? this.limited(gamete(chain)) : chain;
  }

  private limited(chain: Chain): Chain {
    const small = chain.start.length > this.rules.exactStates ? merged(chain) : chain;
    if (small.start.length <= MOST_STATES) return small;
    const cause = 'It descends from too many founders through ancestors that were not genotyped.';
    throw new InputError(
      { plant: this.plant },
      cause,
      'Import calls for its parents, or leave them out of the pedigree.',
    );
  }

  private ancestral(of: AncestralHaplotype['of'], plant: string, side: 0 | 1): number {
    const known = this.ancestralHaplotypes.findIndex(
      (ancestral) => ancestral.of === of && ancestral.plant === plant && ancestral.side === side,
    );
    return known >= 0 ? known : this.ancestralHaplotypes.push({ of, plant, side }) - 1;
  }
}

export class Lineages {
  private readonly rules: LineageRules;
  private readonly byPlant = new Map<string, Lineage>();
  private readonly byRecord = new Map<string, Lineage>();
  private readonly byShape = new Map<string, Lineage>();
  private readonly chains = new Map<string, Chain>();

  constructor(rules: LineageRules) {
    this.rules = rules;
  }

  of(id: string): Lineage {
    let lineage = this.byPlant.get(id);
    if (lineage === undefined) {
      const record = JSON.stringify(this.recordOf(id));
      lineage = this.byRecord.get(record) ?? this.build(id, (builder) => builder.own(id));
      this.byRecord.set(record, lineage);
      this.byPlant.set(id, lineage);
    }
    return lineage;
  }

  ifAssumed(id: string, assumed: Assumed): Lineage {
    return this.build(id, (builder) => builder.assumed(assumed, id));
  }

  /** Everything that a plant's descent depends on, so that sibs build it once. */
  private recordOf(id: string): unknown {
    const entry = this.rules.parentage.get(id);
    if (entry !== undefined) return [entry.parent1, entry.parent2, entry.selfings, entry.doubledHaploid];
    if (this.rules.founderPhase.has(id)) return id;
    const assumed = this.rules.assumedOf(id);
    return assumed.type === 'unrelated' ? id : assumed;
  }

  private build(id: string, make: (builder: ChainBuilder) => Chain): Lineage {
    const builder = new ChainBuilder(this.rules, id);
    const made = make(builder);
    const { ancestralHaplotypes } = builder;
    const chain = this.chains.get(made.key) ?? remembering(made);
    this.chains.set(made.key, chain);
    const shape = JSON.stringify([made.key, ancestralHaplotypes]);
    const parents = ancestralHaplotypes
      .filter(({ of, side }) => of === 'parent' && side === 0)
      .map(({ plant }) => plant);
    const lineage = this.byShape.get(shape) ?? { key: shape, chain, ancestralHaplotypes, parents };
    this.byShape.set(shape, lineage);
    return lineage;
  }
}
