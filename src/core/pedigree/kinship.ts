/** What descent alone says of a plant: its kinship with others, and whose cytoplasm it has. */
import { orderPedigree } from './parentage.ts';
import { parentsOf, type PedigreeEntry } from './pedigree.ts';

/** A plant in a pedigree, real or simulated. */
export interface Kin {
  /** The female first. Null for a founder. */
  parents: [Kin, Kin] | null;
  /** More than that of any ancestor. */
  depth: number;
  /** The plant at the top of its female line. */
  cytoplasm: string | null;
  /** The share of its heterozygosity that is left after any selfing or doubling that followed its parents' cross. */
  unfixed: number;
}

function founderKin(cytoplasm: string | null): Kin {
  return { parents: null, depth: 0, cytoplasm, unfixed: 1 };
}

export function progenyKin(female: Kin, male: Kin, unfixed: number = 1): Kin {
  const depth = 1 + Math.max(female.depth, male.depth);
  return { parents: [female, male], depth, cytoplasm: female.cytoplasm, unfixed };
}

const known = new WeakMap<Kin, WeakMap<Kin, number>>();

function remembered(parent: Kin, other: Kin): number {
  const own = known.get(parent) ?? new WeakMap<Kin, number>();
  const found = own.get(other) ?? kinship(parent, other);
  known.set(parent, own.set(other, found));
  return found;
}

/** Malécot's coefficient, which is the expected inbreeding of the two plants' progeny. Founders count as outbred. */
export function kinship(one: Kin, other: Kin): number {
  if (one === other) return 1 - (one.unfixed * (1 - (one.parents === null ? 0 : remembered(...one.parents)))) / 2;
  const [younger, older] = one.depth >= other.depth ? [one, other] : [other, one];
  if (younger.parents === null) return 0;
  return (remembered(younger.parents[0], older) + remembered(younger.parents[1], older)) / 2;
}

export type KinOf = (id: string) => Kin;

const ofPedigrees = new WeakMap<PedigreeEntry[], WeakMap<string[], KinOf>>();

/** Bred plants whose parents are not on record count as full sibs, of unknown cytoplasm. */
export function kinIn({
  population,
  founders,
}: {
  population: { pedigree: PedigreeEntry[] };
  founders: string[];
}): KinOf {
  const { pedigree } = population;
  const ofFounders = ofPedigrees.get(pedigree) ?? new WeakMap<string[], KinOf>();
  const kept = ofFounders.get(founders);
  if (kept !== undefined) return kept;
  const kins = new Map<string, Kin>();
  const unknown = [founderKin(null), founderKin(null)] as const;
  const parentage = orderPedigree(pedigree, []);
  // What stands above a founder is no bred plant, whatever its own record lacks.
  const unbred = new Set(founders);
  for (const id of unbred) for (const parent of parentsOf(parentage.get(id))) unbred.add(parent);
  const kinOf = (id: string | null): Kin => {
    if (id === null) return founderKin(null);
    const kin = kins.get(id) ?? (unbred.has(id) ? founderKin(id) : progenyKin(...unknown));
    kins.set(id, kin);
    return kin;
  };
  for (const { id, parent1, parent2, selfings = 0, doubledHaploid } of parentage.values()) {
    const kin = progenyKin(kinOf(parent1), kinOf(parent2), doubledHaploid ? 0 : 2 ** -selfings);
    kins.set(id, { ...kin, cytoplasm: kin.cytoplasm ?? (unbred.has(id) ? id : null) });
  }
  ofPedigrees.set(pedigree, ofFounders.set(founders, kinOf));
  return kinOf;
}
