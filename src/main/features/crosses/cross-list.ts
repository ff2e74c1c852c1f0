import type { Candidates } from '../../../core/candidates/candidates.ts';
import { elitesOf } from '../../../core/goal/goal.ts';
import type { Cross, Ranking, RankOptions } from '../../../core/scores/cross.ts';
import { scoreCross } from '../../../core/search/score-cross.ts';
import type { CrossList, CrossQuery } from '../../../shared/api/crosses.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { remarksOnParents } from '../../pipeline/traits.ts';

type PairTest = (first: number, second: number) => boolean;

/** A whole id names that plant alone, so that BC1-1 does not also find BC1-10. */
function matching(ids: string[], typed: string = ''): boolean[] {
  const text = ids.includes(typed) ? typed : typed.trim();
  return ids.includes(text)
    ? ids.map((id) => id === text)
    : ids.map((id) => id.toLowerCase().includes(text.toLowerCase()));
}

function notFullSibs(analysis: Analysis, ids: string[]): PairTest {
  const entryOf = new Map(analysis.population().pedigree.map((entry) => [entry.id, entry]));
  const families = ids.map((id) => {
    const entry = entryOf.get(id);
    return entry?.parent1 && entry.parent2 ? JSON.stringify([entry.parent1, entry.parent2].sort()) : null;
  });
  return (first, second) => first === second || families[first] === null || families[first] !== families[second];
}

/** The ranking lists nothing when every PCV is zero, but a cross that the user asks for can still be looked at. */
function firstPairs(candidates: Candidates, options: RankOptions, allowed: PairTest): Cross[] {
  const crosses: Cross[] = [];
  const plants = candidates.plants.length;
  for (let first = 0; first < plants; first++) {
    for (let second = options.selfing ? first : first + 1; second < plants; second++) {
      if (crosses.length === options.top) return crosses;
      if (allowed(first, second)) crosses.push(scoreCross(candidates, first, second, options));
    }
  }
  return crosses;
}

function rankMatching(analysis: Analysis, query: CrossQuery): Ranking {
  const candidates = analysis.candidates();
  const ids = analysis.crossableIds();
  const options = analysis.rankOptions(query);
  const [parents, partners] = [matching(ids, query.parent), matching(ids, query.partner)];
  const unrelated = query.noSibs ? notFullSibs(analysis, ids) : undefined;
  const elites = elitesOf(analysis.goal).map((id) => ids.indexOf(id));
  const allowPair: PairTest = (first, second) =>
    (!query.backcrossesOnly || elites.includes(first) !== elites.includes(second)) &&
    ((parents[first] && partners[second]) || (parents[second] && partners[first])) &&
    options.allowPair?.(first, second) !== false &&
    unrelated?.(first, second) !== false;
  const { crosses, pairs } = analysis.rankAmong(candidates, { ...options, allowPair });
  const listed = crosses.length > 0 ? crosses : firstPairs(candidates, options, allowPair);
  const indexOf = new Map(ids.map((id, index) => [id, index]));
  const comesFirst = (one: string, other: string): boolean =>
    parents[indexOf.get(one) ?? -1] && partners[indexOf.get(other) ?? -1];
  return {
    crosses: listed.map((cross) =>
      comesFirst(cross.parent1, cross.parent2) ? cross : { ...cross, parent1: cross.parent2, parent2: cross.parent1 },
    ),
    pairs,
    obstacles: analysis.rank({ ...query, top: undefined }).obstacles,
  };
}

export function listCrosses(analysis: Analysis, query: CrossQuery): CrossList {
  const { mostLossRisk = 1, ...search } = query;
  const ranking =
    search.parent || search.partner || search.noSibs || search.backcrossesOnly
      ? analysis.keep('matching crosses', rankMatching, analysis, search)
      : analysis.rank(search);
  return {
    ...ranking,
    crosses: ranking.crosses
      .map((cross, index) => ({ ...cross, rank: index + 1 }))
      .filter(({ lossRisk }) => lossRisk <= mostLossRisk),
    ranked: ranking.crosses.length,
    method: analysis.rankSettings(search).method,
    plantIds: analysis.crossableIds(),
    assumptions: [...remarksOnParents(analysis, ranking.crosses), ...analysis.inference().assumptions],
  };
}
