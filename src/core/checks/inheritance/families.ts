import { ANY_ALLELE, isSingle } from '../calls/allele-table.ts';
import type { Gametes } from './gametes.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import { designOf, FEWEST_PLANTS_TO_SHOW_A_DESIGN } from './design.ts';
import { type Descent, descentOf, describeParents } from '../../pedigree/descent.ts';
import type { Material } from '../material.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';
import { showsSelfing } from './selfing.ts';
import { familiesIn, type Family, mayHideSelfing } from '../../pedigree/families.ts';
import { bestTested } from '../calls/coverage.ts';
import { OUTBRED } from '../../inference/founders/outbred-alleles.ts';

/** A family of the pedigree, or else the plants of one import that have none, with what their parents can give. */
export interface GenotypedFamily {
  /** Names the family in the ids of findings. */
  key: string[];
  /** As in "the calls do not fit …". */
  name: string;
  rows: number[];
  /** Null for plants with no pedigree, unless they are taken to be F1s of two founders. */
  parents: [string | null, string | null] | null;
  /** For each of the two gametes, the plants whose alleles it may carry; none when it may carry any. */
  sides: [string[], string[]];
  gametes: [Gametes, Gametes];
  descent: Descent;
  /** The pedigree says a direct cross, and the calls show selfing steps after it. */
  selfingInferred: boolean;
  /** A direct cross of two inbred lines, so that all its plants should be alike. */
  isF1: boolean;
  /** Has no pedigree, and is taken to come straight from the founders' F1. */
  ofF1: boolean;
  /** Each meiosis behind it is of a plant with one haplotype of a single line, so that no alleles lie in repulsion. */
  inCoupling: boolean;
}

/** Lines keep some heterozygosity, so a cross counts as an F1 if few markers may segregate beside those that differ. */
function isCrossOfLines([first, second]: [Gametes, Gametes]): boolean {
  let [differing, segregating] = [0, 0];
  first.alleles.forEach((one, marker) => {
    const other = second.alleles[marker];
    if (one === ANY_ALLELE || other === ANY_ALLELE) return;
    if (isSingle(one) && isSingle(other)) differing += one === other ? 0 : 1;
    else segregating++;
  });
  return differing > 0 && 3 * segregating <= differing;
}

function isOutbred({ alleles, certain }: Gametes): boolean {
  const called = alleles.filter((_, marker) => certain[marker] === 1);
  return called.filter((set) => !isSingle(set)).length > OUTBRED * called.length;
}

function isInCoupling(
  { ancestry: { entries }, gametesOf }: Material,
  parents: (string | null)[],
  descent: Descent,
): boolean {
  const isLine = (id: string | null): boolean =>
    id !== null && parentsOf(entries.get(id)).length === 0 && !isOutbred(gametesOf(id));
  if (descent !== 'direct' && parents[0] !== parents[1]) return parents.some(isLine);
  return parents.every((id) => {
    const entry = id === null ? undefined : entries.get(id);
    return (
      isLine(id) ||
      (descentOf(entry) === 'direct' && parentsOf(entry).some(isLine) && entry?.parent1 !== entry?.parent2)
    );
  });
}

const PLANTS_SHOWING_THE_DESIGN = 160;

function statedFamily(material: Material, family: Family): GenotypedFamily {
  const { rowOf, gametesOf, population } = material;
  material.checkpoint();
  const { parents, descent: stated, selfings, plants } = family;
  const rows = plants.flatMap((id) => rowOf.get(id) ?? []);
  const gametes: GenotypedFamily['gametes'] = [gametesOf(parents[0]), gametesOf(parents[1])];
  const selfingInferred =
    mayHideSelfing(family) &&
    (material.selfedByInference.has(plants[0]) ||
      showsSelfing(material, bestTested(material.coverage, rows, 1), gametes));
  const descent = selfingInferred ? 'selfed' : stated;
  return {
    key: [
      population.batchNames[population.batchOfSample[rows[0]]],
      ...parents.map((parent) => parent ?? '').sort(),
      ...(stated === 'direct' ? [] : [`${stated}${selfings ?? ''}`]),
    ],
    name: describeParents(parents),
    rows,
    parents,
    sides: [parents[0] === null ? [] : [parents[0]], parents[1] === null ? [] : [parents[1]]],
    gametes,
    descent,
    selfingInferred,
    isF1: descent === 'direct' && isCrossOfLines(gametes),
    ofF1: false,
    inCoupling: isInCoupling(material, parents, descent),
  };
}

function gametesOfAny({ gametesOf }: Material, ids: string[], certain: boolean): Gametes {
  if (ids.length < 2) return gametesOf(ids[0] ?? null);
  const each = ids.map(gametesOf);
  const alleles = each[0].alleles.map((_, marker) => each.reduce((set, one) => set | one.alleles[marker], 0));
  const allFixed = (marker: number): boolean => each.every((one) => isSingle(one.alleles[marker]));
  return { alleles, certain: each[0].certain.map((_, marker) => (certain && allFixed(marker) ? 1 : 0)) };
}

function assumedFamily(material: Material, batch: number, rows: number[]): GenotypedFamily {
  const telling = bestTested(material.coverage, rows, FEWEST_PLANTS_TO_SHOW_A_DESIGN);
  const { name, sides, descent, ofF1 } = designOf(material, spreadOver(telling, PLANTS_SHOWING_THE_DESIGN));
  const isF1 = sides[0].length === 1 && sides[1].length === 1;
  const batchName = material.population.batchNames[batch];
  return {
    key: [batchName],
    name: name ?? `the plants of ${batchName}`,
    rows,
    parents: isF1 ? [sides[0][0], sides[1][0]] : null,
    sides,
    gametes: [gametesOfAny(material, sides[0], ofF1), gametesOfAny(material, sides[1], ofF1)],
    descent,
    selfingInferred: false,
    isF1,
    ofF1,
    inCoupling: (ofF1 || sides[0].length === 1) && !sides.flat().some((id) => isOutbred(material.gametesOf(id))),
  };
}

/** Every genotyped plant but the founders is in one family. */
export function familiesOf(material: Material): GenotypedFamily[] {
  const { ancestry, calls, population, founders } = material;
  const ids = calls.table.samples;
  const rows = [...ids.keys()];
  const hasParents = (row: number): boolean => parentsOf(ancestry.entries.get(ids[row])).length > 0;
  const stated = familiesIn(
    rows.filter(hasParents).flatMap((row) => ancestry.entries.get(ids[row]) ?? []),
    (id) => population.batchOfSample[material.rowOf.get(id) ?? -1],
  );
  const isRoot = (id: string): boolean => founders.includes(id) || ancestry.entries.has(id) || ancestry.progeny.has(id);
  const unplaced = Map.groupBy(
    rows.filter((row) => !hasParents(row) && !isRoot(ids[row])),
    (row) => population.batchOfSample[row],
  );
  return [
    ...stated.map((family) => statedFamily(material, family)),
    ...[...unplaced].map(([batch, members]) => assumedFamily(material, batch, members)),
  ];
}
