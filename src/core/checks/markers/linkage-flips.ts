import { alleleName, isSingle } from '../calls/allele-table.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import { reachableFrom } from '../../pedigree/ancestry.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import type { Flip } from './flips.ts';
import type { ImportedCalls } from '../calls/imported-calls.ts';
import { agreementOf, type Link, strengthOf, type LinkageGroup } from '../linkage/linkage-groups.ts';
import type { Stage } from '../../population/stages.ts';

/** A link this many standard errors from chance has the wrong sign in fewer than 1 in 30,000 unlinked pairs. */
const FIRM_LINK = 4;
/**
 * The two dozen plants of a second stage cannot reach that, but where the map puts two markers close, fewer will do.
 */
const CLOSE_CM = 25;
const FIRM_CLOSE_LINK = 2.4;

/**
 * The two lines whose alleles should lie together in a family: its founders, or else the parents of a selfed cross.
 * None after intercrossing, where selection puts linked alleles in repulsion, which looks just like a swap.
 */
function linesOf({ ancestry }: Material, family: GenotypedFamily): string[] {
  const parents = [...new Set(family.sides.flat())];
  const up = (id: string): string[] => parentsOf(ancestry.entries.get(id));
  const founders = [...reachableFrom(parents, up)].filter((id) => up(id).length === 0);
  if (founders.length === 2 && family.inCoupling) return founders;
  return family.parents !== null && parents.length === 2 && family.descent !== 'direct' ? parents : [];
}

/** The stretches of a group whose markers are firmly linked, as indices into it. */
function linkedRuns(
  { population }: Material,
  family: GenotypedFamily,
  { markers }: LinkageGroup,
  links: (Link | null)[],
  inChosen: Uint8Array,
): number[][] {
  const isFirm = (link: Link, index: number): boolean => {
    const [from, to] = [markers[link.to], markers[index]];
    if (inChosen[from] + inChosen[to] === 0) return strengthOf(link) > FIRM_LINK;
    // Choosing recombinants, or the best of several families, puts linked alleles in repulsion.
    if (inChosen[from] !== inChosen[to] || family.parents === null) return false;
    const isClose = population.markers[to].positionCm - population.markers[from].positionCm <= CLOSE_CM;
    return strengthOf(link) > (isClose ? FIRM_CLOSE_LINK : FIRM_LINK);
  };
  const runOf: number[] = [];
  links.forEach((link, index) => runOf.push(link !== null && isFirm(link, index) ? runOf[link.to] : index));
  return [...Map.groupBy(links.keys(), (index) => runOf[index]).values()];
}

/** What one family says of one marker. */
export interface Vote {
  marker: number;
  family: GenotypedFamily;
  /** Null if the marker lies with its neighbours as the two lines' calls say it should. */
  swapped: { lines: string[]; alleles: number[]; linkage: Flip['linkage'] } | null;
}

/**
 * Where both homozygotes occur, swapped alleles break no rule of inheritance. They show in that the allele which lies
 * with one founder's alleles in the family is the other founder's by its call.
 */
export function linkageVotes(
  material: Material,
  family: GenotypedFamily,
  group: LinkageGroup,
  links: (Link | null)[],
  inChosen: Uint8Array,
): Vote[] {
  const lines = linesOf(material, family);
  if (lines.length === 0) return [];
  const [first, second] = lines.map((id) => material.gametesOf(id).alleles);
  const differs = (marker: number): boolean =>
    isSingle(first[marker]) && isSingle(second[marker]) && first[marker] !== second[marker];
  return linkedRuns(material, family, group, links, inChosen).flatMap((run) => {
    const told = run.filter((index) => differs(group.markers[index]));
    const [fewer, most] = [0, 1]
      .map((side) => told.filter((index) => group.alleles[index][side] === first[group.markers[index]]))
      .sort((a, b) => a.length - b.length);
    if (fewer.length === most.length) return [];
    const against = fewer.map((index): Vote => {
      const neighbour = most.reduce((best, each) => (Math.abs(each - index) < Math.abs(best - index) ? each : best));
      // The doses have been turned to agree, so agreeing is what contradicts the lines.
      const { same, opposite } = agreementOf(group.doses[index], group.doses[neighbour]);
      const linkage = { opposite: same, compared: same + opposite, neighbour: group.markers[neighbour] };
      return { marker: group.markers[index], family, swapped: { lines, alleles: group.alleles[index], linkage } };
    });
    return [...against, ...most.map((index) => ({ marker: group.markers[index], family, swapped: null }))];
  });
}

/**
 * A lab swaps a marker in a whole import, so most of the import's families must say so. One alone has a wrong parent.
 */
export function flipsByLinkage({ calls, population }: Material, imported: ImportedCalls, votes: Vote[]): Flip[] {
  const batchOf = ({ family, marker }: Vote): number => {
    const sibs = new Set(family.rows);
    const listed = ({ rows, markers }: Stage): number =>
      markers.includes(marker) ? rows.filter((row) => sibs.has(row)).length : 0;
    return population.stages.reduce((best, stage) => (listed(stage) > listed(best) ? stage : best)).batch;
  };
  return [...Map.groupBy(votes, ({ marker }) => marker)].flatMap(([marker, ofMarker]) => {
    if (!ofMarker.some(({ swapped }) => swapped)) return [];
    const carried = [...Map.groupBy(ofMarker, batchOf)].filter(
      ([, all]) => 2 * all.filter(({ swapped }) => swapped).length > all.length,
    );
    const swapped = carried[0]?.[1].find((vote) => vote.swapped)?.swapped;
    if (!swapped) return [];
    const batches = carried.map(([batch]) => batch);
    const [one, other] = swapped.alleles.map((allele) => alleleName(calls, marker, allele));
    const withLines = imported
      .at(marker)
      .some(({ row, batch }) => batches.includes(batch) && swapped.lines.includes(calls.table.samples[row]));
    return {
      marker,
      batches: withLines ? [] : batches,
      renames: [
        [one, other],
        [other, one],
      ],
      otherStrand: false,
      conflicts: [0, 0],
      linkage: swapped.linkage,
    };
  });
}
