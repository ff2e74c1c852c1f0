import { type AlleleSet, codesOfRow, isPair, isSingle, lowestAllele } from '../calls/allele-table.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { canGive } from '../inheritance/mendelian.ts';

/** Fewer sibs do not show which alleles lie together. */
export const FEWEST_SIBS_FOR_LINKAGE = 12;
export const NO_DOSE = -1;

/** The markers of one chromosome that follow the same meioses in a family, as doses of one parental haplotype. */
export interface LinkageGroup {
  markers: number[];
  /** For each marker, the allele that its doses count, and the other. */
  alleles: [AlleleSet, AlleleSet][];
  /** For each marker, a dose for each plant: 0, 1 or 2 (in a backcross, 0 or 2), or `NO_DOSE`. */
  doses: Int8Array[];
}

/** Which parent's meioses a marker follows: 0 or 1, or 2 for both at once. Null when that cannot be told. */
function segregatingParent(family: GenotypedFamily, marker: number): 0 | 1 | 2 | null {
  const [first, second] = [family.gametes[0].alleles[marker], family.gametes[1].alleles[marker]];
  if (family.descent !== 'direct' || family.parents === null || family.parents[0] === family.parents[1]) {
    return family.descent === 'direct' && family.sides[0].length === 1 && family.sides[1].length > 1 ? 1 : 2;
  }
  if (isSingle(second)) return 0;
  if (isSingle(first)) return 1;
  // Two parents in unlike phase give doses that follow neither's haplotypes.
  return first === second && isPair(first) && family.inCoupling ? 2 : null;
}

/** The two commonest alleles among a family's calls, if its second commonest call is too common to be errors. */
function segregatingAlleles({ calls }: Material, counts: Int32Array, marker: number): AlleleSet {
  const byCall = new Map<AlleleSet, number>();
  let total = 0;
  for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
    if (calls.alleles[slot] === 0 || calls.dominant[slot] || counts[slot] === 0) continue;
    byCall.set(calls.alleles[slot], (byCall.get(calls.alleles[slot]) ?? 0) + counts[slot]);
    total += counts[slot];
  }
  const [first, second] = [...byCall].sort((a, b) => b[1] - a[1]);
  return second !== undefined && second[1] >= Math.max(3, 0.12 * total) ? first[0] | second[0] : 0;
}

function dosesBySlot(
  { calls }: Material,
  family: GenotypedFamily,
  marker: number,
  parent: number,
  pair: AlleleSet,
  into: Int8Array,
): void {
  const counted = lowestAllele(pair);
  const [first, second] = [family.gametes[0].alleles[marker], family.gametes[1].alleles[marker]];
  const fixed = parent === 0 ? second : first;
  for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
    const call = calls.alleles[slot];
    if (call === 0 || calls.dominant[slot] || (call & ~pair) !== 0) continue;
    if (parent === 2) into[slot] = call === pair ? 1 : call === counted ? 2 : 0;
    else if (canGive(first, second, 'direct', call, false))
      into[slot] = (call === fixed ? call : call ^ fixed) === counted ? 2 : 0;
  }
}

/** A marker that lacks a dose of 0 or of 2 does not follow its group's meioses: a parent's call is wrong there. */
function showsBothHaplotypes({ calls }: Material, counts: Int32Array, doseOfSlot: Int8Array, marker: number): boolean {
  const plants = [0, 0, 0];
  for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
    if (doseOfSlot[slot] !== NO_DOSE) plants[doseOfSlot[slot]] += counts[slot];
  }
  return Math.min(plants[0], plants[2]) >= Math.max(2, 0.05 * (plants[0] + plants[1] + plants[2]));
}

/** A family's segregating markers, sorted into groups. The doses of each marker count its lower allele. */
export function linkageGroupsOf(material: Material, family: GenotypedFamily, counts: Int32Array): LinkageGroup[] {
  const { calls, population } = material;
  const doseOfSlot = new Int8Array(calls.alleles.length).fill(NO_DOSE);
  const plants = family.rows.length;
  const groups = population.chromosomes.flatMap(({ firstMarker, endMarker }) => {
    const three = [0, 1, 2].map((): LinkageGroup => ({ markers: [], alleles: [], doses: [] }));
    for (let marker = firstMarker; marker < endMarker; marker++) {
      const [pair, parent] = [segregatingAlleles(material, counts, marker), segregatingParent(family, marker)];
      if (!isPair(pair) || parent === null) continue;
      if (parent !== 2 && !isSingle(family.gametes[1 - parent].alleles[marker])) continue;
      dosesBySlot(material, family, marker, parent, pair, doseOfSlot);
      if (!showsBothHaplotypes(material, counts, doseOfSlot, marker)) continue;
      three[parent].markers.push(marker);
      three[parent].alleles.push([lowestAllele(pair), pair ^ lowestAllele(pair)]);
      three[parent].doses.push(new Int8Array(plants));
    }
    return three.filter((group) => group.markers.length > 1);
  });
  // A few plants at a time keep both the rows that are read and the columns that are written in the cache.
  const BLOCK = 64;
  for (let start = 0; start < plants; start += BLOCK) {
    const rows = family.rows.slice(start, start + BLOCK).map((row) => codesOfRow(calls, row));
    for (const { markers, doses } of groups) {
      markers.forEach((marker, index) => {
        const [column, firstSlot] = [doses[index], calls.firstSlot[marker]];
        for (let plant = 0; plant < rows.length; plant++)
          column[start + plant] = doseOfSlot[firstSlot + rows[plant][marker]];
      });
    }
  }
  return groups;
}

/** Of the plants that have a dose of 0 or 2 at both markers, those where the two agree and those where they do not. */
export function agreementOf(one: Int8Array, other: Int8Array): { same: number; opposite: number } {
  let [same, opposite] = [0, 0];
  for (let plant = 0; plant < one.length; plant++) {
    const even = ~(one[plant] | other[plant]) & 1;
    const differs = ((one[plant] ^ other[plant]) >> 1) & 1;
    same += even & ~differs;
    opposite += even & differs;
  }
  return { same, opposite };
}

export interface Link {
  /** The earlier marker of the group that this one is oriented by. */
  to: number;
  same: number;
  opposite: number;
}

const MARKERS_LOOKED_BACK = 3;

/** How many standard errors a link is from no linkage. */
export function strengthOf({ same, opposite }: Link): number {
  return Math.abs(same - opposite) / Math.sqrt(Math.max(1, same + opposite));
}

/**
 * Turns each marker's doses, in place, to count the allele that lies with the previous marker's. Looking a few markers
 * back steps over one that is junk. Returns each marker's link, counted after turning.
 */
export function orient(group: LinkageGroup): (Link | null)[] {
  return group.doses.map((doses, index) => {
    let best: Link | null = null;
    for (let to = index - 1; to >= Math.max(0, index - MARKERS_LOOKED_BACK); to--) {
      const link = { to, ...agreementOf(group.doses[to], doses) };
      if (best === null || strengthOf(link) > strengthOf(best)) best = link;
      if (Math.min(link.same, link.opposite) * 8 < Math.max(link.same, link.opposite)) break;
    }
    if (best === null || best.same >= best.opposite) return best;
    for (let plant = 0; plant < doses.length; plant++) doses[plant] ^= (~doses[plant] & 1) << 1;
    group.alleles[index].reverse();
    return { to: best.to, same: best.opposite, opposite: best.same };
  });
}
