/** What the crop and the lines that are wanted add to the ranking's choice. */
import type { Candidates } from '../../candidates/candidates.ts';
import { NO_CROP } from '../../crop/crop.ts';
import { lossOf } from '../../scores/loss.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Ranked as WholeRanking } from './season.ts';
import { type IndexedPair, isAmong, leavesRoom, plantsOf, type Season } from './season.ts';

type Ranked = Pick<WholeRanking, 'bestPair' | 'pinned' | 'made'>;

/** Selfs that are added for their seed alone. */
const MOST_SELFS = 8;

/** Takes crosses that share no bred parent before better ones that do, until the families that are needed are there. */
function withFamilies(candidates: Candidates, season: Season, ranked: Ranked, crosses: ScoredPair[]): ScoredPair[] {
  const { families = 1 } = season.quota ?? {};
  if (families === 1) return crosses;
  const used = new Set<number>();
  const bredOf = (pair: IndexedPair): number[] => plantsOf(pair).filter((plant) => !season.lines.includes(plant));
  const isNew = (pair: IndexedPair): boolean =>
    bredOf(pair).length > 0 && bredOf(pair).every((plant) => !used.has(plant));
  const kept = [...ranked.pinned];
  let found = 0;
  const count = (pair: IndexedPair): void => {
    found += +isNew(pair);
    for (const plant of bredOf(pair)) used.add(plant);
  };
  [...ranked.made, ...kept].forEach(count);
  while (found < families && kept.length - ranked.pinned.length < (season.mostCrosses ?? Infinity)) {
    const hasRoom = leavesRoom(season, kept);
    const next =
      crosses.find(isNew) ?? ranked.bestPair((first, second) => isNew({ first, second }) && hasRoom(first, second));
    // A family that probably lacks a target would only look like one.
    if (next === undefined || lossOf(candidates, next.first, next.second).lossRisk > 0.5) break;
    kept.push(next);
    count(next);
  }
  for (const cross of crosses) {
    const fits = kept.length < crosses.length && !isAmong(kept, cross);
    if (fits && leavesRoom(season, kept)(cross.first, cross.second)) kept.push(cross);
  }
  return kept;
}

/** Where the crosses are all selfs and have too few seeds between them, the next best selfs. */
function withSeedEnough(season: Season, ranked: Ranked, crosses: ScoredPair[]): ScoredPair[] {
  const { seedsPerSelf } = season.crop ?? NO_CROP;
  if (seedsPerSelf === null || crosses.length === 0 || crosses.some(({ first, second }) => first !== second))
    return crosses;
  const most = Math.min(MOST_SELFS, Math.ceil(season.plants / seedsPerSelf)) - ranked.made.length;
  const selfs = [...crosses];
  while (selfs.length < Math.min(most, ranked.pinned.length + (season.mostCrosses ?? Infinity))) {
    const hasRoom = leavesRoom(season, selfs);
    const next = ranked.bestPair(
      (first, second) => first === second && !season.lines.includes(first) && hasRoom(first, second),
    );
    if (next === undefined) break;
    selfs.push(next);
  }
  return selfs;
}

export function widened(candidates: Candidates, season: Season, ranked: Ranked, crosses: ScoredPair[]): ScoredPair[] {
  return withSeedEnough(season, ranked, withFamilies(candidates, season, ranked, crosses));
}
