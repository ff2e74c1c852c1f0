/** Which crosses to make in a season. The crossing plan and the simulator's `recommended` both ask here. */
import type { Candidates } from '../../candidates/candidates.ts';
import { lossOf } from '../../scores/loss.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { usesFoundersAgain } from './founders.ts';
import { type Funnel, planFunnel } from './funnel.ts';
import { insure, type PolicyCross } from './insurance.ts';
import { type AllowPair, type IndexedPair, isAmong, leavesRoom, plantsOf, type Ranked, type Season } from './season.ts';
import { widened } from './families.ts';

/** How many crosses are still to be made, pinned ones included. */
export interface CrossCount {
  fewest: number;
  most: number;
  /** Whether the breeder named the number. If not, a funnel or a doubtful parent may call for more than `most`. */
  exact: boolean;
}

export interface Choice {
  /** A score is the log of the cross's claim to seeds. */
  crosses: PolicyCross[];
  /** Present where the genes are brought together over several generations. */
  funnel: Funnel | null;
}

export const USUAL_CROSSES = 3;
/** On the scale of log PCV: a cross that is ten times worse than the best is not worth seed unless it is asked for. */
const NEARLY_AS_GOOD = Math.log(10);

/** The ranking's best crosses and no more, which is all that the paper's methods ask for. */
export function bestRanked({ bestSet, made }: Ranked, { fewest, most, exact }: CrossCount): ScoredPair[] {
  if (exact) return bestSet(most);
  for (let count = most; ; count--) {
    const tried = bestSet(count);
    if (tried.length < count && tried.length > 0) count = tried.length + 1;
    else if (count <= fewest || tried.length === 0) return tried;
    else if (tried[count - 1].score >= Math.max(...[...made, ...tried].map(({ score }) => score)) - NEARLY_AS_GOOD) {
      return tried;
    }
  }
}

/** A funnel's crosses with the pinned ones, and stand-ins for each stream in turn until there are `fewest`. */
function crossesOfFunnel(funnel: Funnel, season: Season, { pinned, made }: Ranked, fewest: number): ScoredPair[] {
  const lowest = Math.min(...funnel.streams.map(({ score }) => score));
  const groups = funnel.streams.map((stream): IndexedPair[] => [stream]);
  const aside = pinned.filter((pin) => !isAmong(funnel.streams, pin)).map((pin) => ({ ...pin, score: lowest }));
  const toMake = (): IndexedPair[] => [...groups.flat().filter((cross) => !isAmong(made, cross)), ...aside];
  const open = [...groups];
  while (toMake().length < fewest && open.length > 0) {
    const [group] = open.splice(0, 1);
    const standIn = funnel.standIn(group[0], leavesRoom(season, toMake()));
    if (standIn !== null) open.push(Object.assign(group, [...group, standIn]));
  }
  const shared = groups.flatMap((group, at) =>
    group.map(({ first, second }) => ({ first, second, score: funnel.streams[at].score - Math.log(group.length) })),
  );
  return [...shared.filter((cross) => !isAmong(made, cross)), ...aside];
}

function funnelIfBetter(candidates: Candidates, season: Season, { leader }: Ranked, fewest: number): Funnel | null {
  const holdsAll = leader !== undefined && lossOf(candidates, leader.first, leader.second).lossRisk <= 0.5;
  // A pair that holds everything only with a donor's help may be slower than joining plants that are clean already.
  const isDonor = (plant: number): boolean =>
    plant !== season.recipient && !season.elites?.includes(plant) && season.lines.includes(plant);
  if (holdsAll && !(usesFoundersAgain(season.lines) && plantsOf(leader).some(isDonor))) return null;
  const funnel = planFunnel(candidates, season, Math.max(2, Math.ceil(Math.sqrt(2 * fewest))));
  if (funnel === null || funnel.breaksLimits || (funnel.losesGene && leader !== undefined)) return null;
  const isRankingsPair = funnel.parents.length === 2 && leader !== undefined && funnel.keepsAsMuch(leader);
  return isRankingsPair ? null : funnel;
}

/**
 * Where some pair holds all that the goal needs, the ranking's best crosses. Otherwise the first crosses of the funnel
 * that promises to finish soonest. Either way a gene that hangs on one doubtful plant gets a second carrier.
 */
export function chooseCrosses(candidates: Candidates, season: Season, ranked: Ranked, count: CrossCount): Choice {
  const funnel = funnelIfBetter(candidates, season, ranked, count.fewest);
  const crosses =
    funnel !== null
      ? crossesOfFunnel(funnel, season, ranked, count.fewest)
      : widened(candidates, season, ranked, bestRanked(ranked, count));
  if (count.exact) return { crosses, funnel };
  const insured = insure(candidates, crosses, ranked.made, (doubtful, chosen) => {
    if (chosen.length - ranked.pinned.length >= (season.mostCrosses ?? Infinity)) return undefined;
    const hasRoom = leavesRoom(season, chosen);
    const without: AllowPair = (first, second) => first !== doubtful && second !== doubtful && hasRoom(first, second);
    if (funnel === null) return ranked.bestPair(without);
    const stream = funnel.streams.find((each) => plantsOf(each).includes(doubtful));
    const standIn = stream && funnel.standIn(stream, without);
    return standIn ? { ...standIn, score: stream.score - NEARLY_AS_GOOD } : undefined;
  });
  return { crosses: insured, funnel };
}
