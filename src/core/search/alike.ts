/**
 * Plants that share all their lists of diplotypes score alike, so the search need see only two of them: for a self and
 * a cross.
 */
import type { Candidates } from '../candidates/candidates.ts';
import type { Diplotypes } from '../genome/diplotypes.ts';
import { Leaderboard, type ScoredPair } from './leaderboard.ts';
import type { PairLimits } from './pair-search.ts';

function groupsOf({ plants }: Candidates): number[][] {
  const numbers = new Map<Diplotypes, number>();
  const numberOf = (list: Diplotypes): number => numbers.get(list) ?? numbers.set(list, numbers.size).size - 1;
  return [...Map.groupBy(plants.keys(), (plant) => plants[plant].chromosomes.map(numberOf).join()).values()];
}

/** Gives what `search` would on all the candidates. */
export function searchUnlike(
  candidates: Candidates,
  limits: PairLimits,
  search: (fewer: Candidates, limits: PairLimits) => ScoredPair[],
): ScoredPair[] {
  const groups = groupsOf(candidates);
  if (groups.every((group) => group.length <= 2)) return search(candidates, limits);
  const kept = groups
    .flatMap((group) => group.slice(0, 2).map((plant) => ({ plant, group })))
    .sort((a, b) => a.plant - b.plant);

  /** The allowed pairs that a pair of kept plants stands for, in the order of the plants. */
  function* standsFor(first: number, second: number): Generator<[number, number]> {
    const [one, other] = [kept[first], kept[second]];
    const isSibs = first !== second && one.group === other.group;
    if (!isSibs && (one.plant !== one.group[0] || other.plant !== other.group[0])) return;
    const members = isSibs || first === second ? one.group : [...one.group, ...other.group].sort((a, b) => a - b);
    for (const lower of members) {
      const partners = first === second ? [lower] : one.group.includes(lower) ? other.group : one.group;
      for (const higher of partners) {
        if ((higher > lower || first === second) && limits.allowPair?.(lower, higher) !== false) yield [lower, higher];
      }
    }
  }
  const isFirst = (at: number): boolean => kept[at].plant === kept[at].group[0];
  const allowPair = (first: number, second: number): boolean =>
    limits.allowPair === undefined
      ? isFirst(first) && (isFirst(second) || kept[first].group === kept[second].group)
      : !standsFor(first, second).next().done;

  const board = new Leaderboard(limits.top);
  const fewer = { ...candidates, plants: kept.map(({ plant }) => candidates.plants[plant]) };
  for (const { first, second, score } of search(fewer, { ...limits, allowPair })) {
    if (score < board.floor) break;
    let left = limits.top;
    for (const [lower, higher] of standsFor(first, second)) {
      board.offer(lower, higher, score);
      if (--left === 0) break;
    }
  }
  return board.best();
}
