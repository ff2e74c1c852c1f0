/** What inference settles about the pedigree before it looks at any chromosome. */
import { countLines, type Parentage } from '../../pedigree/parentage.ts';
import type { Effort } from '../effort.ts';
import type { KnownAlleles } from '../founders/known-alleles.ts';
import { OUTBRED } from '../founders/outbred-alleles.ts';
import { PopulationTypes, type TypeEvidence } from '../founders/population-type.ts';
import { type Assumed, type Lineage, type LineageRules, Lineages } from './lineages.ts';

/** Plain data, which can be sent to another thread. */
export interface PedigreeModel
  extends TypeEvidence, Pick<LineageRules, 'parentage' | 'founderPhase' | 'inferredParents'> {
  effort: Effort;
}

/** Which founders are lines of known haplotypes, and which parents are inferred with their families. */
export function parentalRoles(
  { calls, founders, founderAlleles }: KnownAlleles,
  parentage: Parentage,
): Pick<LineageRules, 'founderPhase' | 'inferredParents'> {
  const founderPhase: LineageRules['founderPhase'] = new Map();
  const lines = new Set<string>();
  founders.forEach((id, index) => {
    const [first, second] = founderAlleles.haplotypes[index];
    const heterozygous = first.reduce((count, allele, marker) => count + +(allele !== second[marker]), 0);
    founderPhase.set(
      id,
      heterozygous === 0 ? 'inbred' : calls.phased[calls.rowOf.get(id) ?? -1] ? 'phased' : 'unphased',
    );
    if (founderPhase.get(id) !== 'unphased' || heterozygous <= OUTBRED * first.length) lines.add(id);
  });
  const worthInferring = (id: string, progenyLines: number): boolean =>
    !lines.has(id) && (progenyLines >= 2 || (calls.rowOf.has(id) && !founderPhase.has(id)));
  // Lines selfed from one ungenotyped plant tell as much about it as its own progeny would.
  const progenyLines = countLines(parentage, (id) => calls.rowOf.has(id), worthInferring);
  return {
    founderPhase,
    inferredParents: new Set([...progenyLines].filter(([id, count]) => worthInferring(id, count)).map(([id]) => id)),
  };
}

/**
 * Parents before their progeny, and within a generation the largest family first, since it settles its parents best.
 */
function orderFamilies(
  { calls, parentage, inferredParents }: PedigreeModel,
  lineages: Lineages,
): Map<Lineage, number[]> {
  const families = new Map<Lineage, number[]>();
  const depths = new Map<Lineage, number>();
  for (const id of parentage.keys()) {
    const row = calls.rowOf.get(id);
    if (row === undefined && !inferredParents.has(id)) continue;
    const lineage = lineages.of(id);
    if (lineage.parents.length === 0) continue;
    if (!families.has(lineage)) {
      families.set(lineage, []);
      depths.set(lineage, 1 + Math.max(...lineage.parents.map((parent) => depths.get(lineages.of(parent)) ?? 0)));
    }
    if (row !== undefined) families.get(lineage)?.push(row);
  }
  const depthOf = (lineage: Lineage): number => depths.get(lineage) ?? 0;
  return new Map([...families].sort(([a, ofA], [b, ofB]) => depthOf(a) - depthOf(b) || ofB.length - ofA.length));
}

/** The chains of a pedigree. They hold functions, so each thread builds its own from the model. */
export interface PedigreeChains {
  types: PopulationTypes;
  lineages: Lineages;
  /** The rows of each family whose parents are inferred, in the order in which the families are taken. */
  families: Map<Lineage, number[]>;
}

const built = new WeakMap<Parentage, PedigreeChains>();

export function chainsOf(model: PedigreeModel): PedigreeChains {
  let chains = built.get(model.parentage);
  if (chains === undefined) {
    const { parentage, founderPhase, inferredParents, effort } = model;
    const types = new PopulationTypes(model);
    const assumedOf = (id: string | null): Assumed => types.ofPlant(id, lineages);
    const lineages: Lineages = new Lineages({
      parentage,
      founderPhase,
      inferredParents,
      exactStates: effort.exactStates,
      assumedOf,
    });
    built.set(parentage, (chains = { types, lineages, families: orderFamilies(model, lineages) }));
  }
  return chains;
}

/** For a plant, the mean of a value of the founders' haplotypes, by the shares that its pedigree alone gives them. */
export function meanByDescent(model: PedigreeModel, valueOfOrigin: number[]): (id: string) => number {
  const { lineages } = chainsOf(model);
  const known = new Map<Lineage, number>();
  const meanOf = (id: string): number => {
    const lineage = lineages.of(id);
    let mean = known.get(lineage);
    if (mean === undefined) {
      const values = lineage.ancestralHaplotypes.map(({ of, plant, side }) =>
        of === 'parent'
          ? meanOf(plant)
          : of === 'founder'
            ? valueOfOrigin[2 * model.founders.indexOf(plant) + side]
            : 0,
      );
      const { start, first, second } = lineage.chain;
      mean = start.reduce((sum, share, state) => sum + (share * (values[first[state]] + values[second[state]])) / 2, 0);
      known.set(lineage, mean);
    }
    return mean;
  };
  return meanOf;
}
