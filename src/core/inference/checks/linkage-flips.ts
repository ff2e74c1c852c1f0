import { isSingle } from './allele-table.ts';
import { parentsOf, reachableFrom } from './ancestry.ts';
import type { Family } from './families.ts';
import type { Material } from './material.ts';
import type { Flip, ImportedCalls } from './flips.ts';
import { agreementOf, type Link, strengthOf, type Track } from './linkage.ts';

/** A link this many standard errors from chance has the wrong sign in fewer than 1 in 30,000 unlinked pairs. */
const FIRM_LINK = 4;

/** The two lines that a family comes from, if there are just two: its founders, or else the parents of a selfed cross. */
function linesOf({ ancestry }: Material, family: Family): string[] {
  const parents = [...new Set(family.sides.flat())];
  const up = (id: string): string[] => parentsOf(ancestry.entries.get(id));
  const founders = [...reachableFrom(parents, up)].filter((id) => up(id).length === 0);
  if (founders.length === 2) return founders;
  return parents.length === 2 && family.descent !== 'direct' ? parents : [];
}

/** The stretches of a track whose markers are firmly linked, as indices into it. */
function linkedRuns(links: (Link | null)[]): number[][] {
  const runOf: number[] = [];
  links.forEach((link, index) => runOf.push(link !== null && strengthOf(link) > FIRM_LINK ? runOf[link.to] : index));
  return [...Map.groupBy(links.keys(), (index) => runOf[index]).values()];
}

/**
 * Where both homozygotes occur, swapped alleles break no rule of inheritance. They show in that the allele which lies
 * with one founder's alleles in the family is the other founder's by its call.
 */
export function flipsByLinkage(
  material: Material,
  imported: ImportedCalls,
  family: Family,
  track: Track,
  links: (Link | null)[],
): Flip[] {
  const lines = linesOf(material, family);
  if (lines.length === 0) return [];
  const [first, second] = lines.map((id) => material.ancestry.gametesOf(id).alleles);
  const differs = (marker: number): boolean =>
    isSingle(first[marker]) && isSingle(second[marker]) && first[marker] !== second[marker];
  return linkedRuns(links).flatMap((run) => {
    const told = run.filter((index) => differs(track.markers[index]));
    const [smaller, larger] = [0, 1]
      .map((side) => told.filter((index) => track.alleles[index][side] === first[track.markers[index]]))
      .sort((a, b) => a.length - b.length);
    if (smaller.length === larger.length) return [];
    return smaller.map((index) => {
      const neighbour = larger.reduce((best, each) => (Math.abs(each - index) < Math.abs(best - index) ? each : best));
      const { same, opposite } = agreementOf(track.doses[index], track.doses[neighbour]);
      const linkage = { opposite: same, compared: same + opposite, neighbour: track.markers[neighbour] };
      return { ...swapOf(material, imported, family, lines, track.markers[index], track.alleles[index]), linkage };
    });
  });
}

function swapOf(
  { calls }: Material,
  imported: ImportedCalls,
  family: Family,
  lines: string[],
  marker: number,
  alleles: number[],
): Flip {
  const [one, other] = alleles.map((allele) => calls.alleleNames[marker][31 - Math.clz32(allele)]);
  const members = new Set(family.rows);
  const observed = imported.at(marker);
  const batches = [...new Set(observed.filter(({ row }) => members.has(row)).map(({ batch }) => batch))];
  const withLines = observed.some(
    ({ row, batch }) => batches.includes(batch) && lines.includes(calls.table.samples[row]),
  );
  return {
    marker,
    batches: withLines ? [] : batches,
    renames: [
      [one, other],
      [other, one],
    ],
    otherStrand: false,
    conflicts: [0, 0],
  };
}
