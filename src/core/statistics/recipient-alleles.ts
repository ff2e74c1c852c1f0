import { callAt } from '../genome/calls.ts';
import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import type { Population } from '../population/population.ts';
import { listNames, nameResolver } from '../text/names.ts';

/** With an allele at most of this many markers, the goal is a whole haplotype, much of which is the recipient's. */
const MANY_MARKERS = 20;

/**
 * A target that names the recipient's own allele is most often a swap of the two, and then the ranking selects against
 * the gene. At most one sentence for all such targets.
 */
export function recipientAlleleWarnings({ table }: Population, goal: Goal, isOneOfSeveral: boolean = false): string[] {
  const row = table.samples.indexOf(goal.recipient ?? '');
  const targets = goal.targets.filter((target) => target.kind === 'allele');
  if (row < 0 || (targets.length >= MANY_MARKERS && 2 * targets.length > table.markers.length)) return [];
  const markerOf = nameResolver(table.markers);
  const found = targets.flatMap((target) => {
    const marker = table.markers.indexOf(markerOf(target.marker) ?? '');
    const call = marker < 0 ? null : callAt(table, row, marker);
    const hasIt =
      call !== null && call.first === call.second && call.first.toLowerCase() === target.allele.toLowerCase();
    return hasIt ? { target, marker, own: call.first } : [];
  });
  if (found.length === 0) return [];
  const [{ target, marker, own }] = found;
  const others = new Set(table.callsOfMarker[marker].flatMap(({ first, second }) => [first, second ?? first]));
  others.delete(own);
  const donors = foundersOfGoal(goal).filter((id) => {
    const call = table.samples.includes(id) ? callAt(table, table.samples.indexOf(id), marker) : null;
    return call !== null && call.first !== own;
  });
  const other = others.size === 1 ? [...others][0] : 'another';
  const fact =
    found.length === 1
      ? `Target ${target.name} wants the allele ${target.allele}, which the recipient ${goal.recipient} already has`
      : `Targets ${listNames(found.map((each) => each.target.name))} want alleles that the recipient ${goal.recipient} already has`;
  // The target is shared, so changing its allele for one line would turn it round for all the rest.
  if (isOneOfSeveral)
    return [
      `${fact}. If this line has the gene, nothing need change. If not, give the target by its source, or change its allele if it is wrong for every line.`,
    ];
  if (others.size === 0) return [`${fact}. No plant has any other at ${target.marker}.`];
  const source = donors.length > 0 ? listNames(donors) : 'a donor';
  return [
    `${fact}, so the ranking selects against the donor's. If ${target.name} is to come from ${source}, change its allele to ${other}.`,
  ];
}
