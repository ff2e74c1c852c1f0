/** This season's part of a funnel: crosses that run side by side, to be joined in the generations to come. */
import type { Candidates } from '../../candidates/candidates.ts';
import { BACKGROUND_RARITY } from '../../objective/weights.ts';
import { type FunnelLoci, funnelLociOf } from './funnel-loci.ts';
import { FAULTS, FunnelJudge } from './funnel-judge.ts';
import { bestFunnel } from './funnel-search.ts';
import { type Profile, profileOf, shortlist } from './profile.ts';
import { type AllowPair, type IndexedPair, isAmong, pairOf, type Season } from './season.ts';

export interface Stream extends IndexedPair {
  /** The log of its claim to seeds. */
  score: number;
}

export interface Funnel {
  /** As indices into the candidates. See `FunnelJudge`. */
  parents: number[];
  streams: Stream[];
  /** Whether the crosses break a limit of the season, as when every pair is barred. */
  breaksLimits: boolean;
  /** Whether some gene is in none of its parents. */
  losesGene: boolean;
  /** Whether this one cross keeps every gene, and the recipient, that the funnel keeps. */
  keepsAsMuch(pair: IndexedPair): boolean;
  /** The best other cross that could take a stream's place and lose nothing. */
  standIn(stream: IndexedPair, allowPair: AllowPair): IndexedPair | null;
}

/** The chance that a gamete has the desirable allele at all of these loci. */
function chanceOfPassing({ patterns }: Profile, loci: Set<number>, { recombination }: FunnelLoci): number {
  let [onFirst, onSecond] = [0.5, 0.5];
  patterns.forEach((pattern, locus) => {
    const flow = recombination[locus] * (onSecond - onFirst);
    const kept = loci.has(locus) ? pattern : 3;
    [onFirst, onSecond] = [(onFirst + flow) * (kept & 1), (onSecond - flow) * (kept >> 1)];
  });
  return onFirst + onSecond;
}

/** Seeds go by the root of how rare a progeny is that has the genes which no other stream brings. */
function claimOf(own: Profile[], others: Profile[], loci: FunnelLoci): number {
  const alone = loci.essential.filter((locus) => others.every(({ patterns }) => patterns[locus] === 0));
  const chance = own.reduce((product, parent, at) => {
    const brought = alone.filter((locus) => parent.patterns[locus] !== 0 && own[1 - at].patterns[locus] === 0);
    return product * chanceOfPassing(parent, new Set(brought), loci);
  }, 1);
  return Math.log(1 / Math.max(chance, 1e-3) + (loci.background.length > 0 ? BACKGROUND_RARITY : 0)) / 2;
}

/** `alike` is how many plants of one genotype are looked at, and so bounds the stand-ins. Null if no plant is alive. */
export function planFunnel(candidates: Candidates, season: Season, alike: number): Funnel | null {
  const loci = funnelLociOf(candidates);
  const judge = new FunnelJudge(loci, season);
  const givenPlants = (season.given ?? []).flatMap(({ first, second }) => [first, second]);
  const usable = [...candidates.plants.keys()].filter(
    (plant) => (season.uses?.[plant] ?? 1) >= 1 || givenPlants.includes(plant),
  );
  if (usable.length === 0) return null;
  const profiles = usable.map((plant) => profileOf(candidates, loci, plant));
  const wanted = new Set(
    season.recipient === null ? givenPlants : [...givenPlants, season.recipient, ...(season.elites ?? [])],
  );
  // Ties go to the first plant, and the field and the simulator list the recipient in different places.
  const rankOf = ({ plant }: Profile): number => (plant === season.recipient ? -1 : plant);
  const pool = shortlist(profiles, loci, alike, wanted).sort((a, b) => rankOf(a) - rankOf(b));
  const profileAt = new Map(pool.map((profile) => [profile.plant, profile]));
  const profilesOf = (plants: number[]): Profile[] => plants.flatMap((plant) => profileAt.get(plant) ?? []);
  const funnel = bestFunnel(pool, profilesOf(givenPlants), profileAt.get(season.recipient ?? -1) ?? null, judge);

  const rankAt = ({ first, second }: IndexedPair): number => (first === season.recipient ? second : first);
  const crosses = judge.crossesOf(funnel).sort((a, b) => rankAt(a) - rankAt(b));
  const streams = crosses.map((cross): Stream => {
    const others = crosses.flatMap((other) => (other === cross ? [] : [other.first, other.second]));
    return { ...cross, score: claimOf(profilesOf([cross.first, cross.second]), profilesOf(others), loci) };
  });
  const unlimited = new FunnelJudge(loci, { lines: season.lines, recipient: season.recipient, plants: season.plants });
  const fault = unlimited.faultOf(funnel);
  const standIn = (stream: IndexedPair, allowPair: AllowPair): IndexedPair | null => {
    const isReplaced = funnel.map((_, at) => isAmong([stream], pairOf(funnel[at].plant, funnel[at ^ 1].plant)));
    let best = { pair: null as IndexedPair | null, cost: Infinity };
    pool.forEach((one, index) => {
      for (const other of pool.slice(index)) {
        const pair = pairOf(one.plant, other.plant);
        if (isAmong(crosses, pair) || unlimited.waits([one, other], 0, 2) || !allowPair(pair.first, pair.second))
          continue;
        const changed = funnel.map((parent, at) => (isReplaced[at] ? [one, other][at & 1] : parent));
        const cost = unlimited.faultOf(changed) > fault ? Infinity : unlimited.costOf(changed, best.cost);
        if (cost < best.cost) best = { pair, cost };
      }
    });
    return best.pair;
  };
  return {
    parents: funnel.map(({ plant }) => plant),
    streams,
    breaksLimits: judge.faultOf(funnel) === FAULTS.brokenLimit,
    losesGene: fault === FAULTS.lostGene,
    keepsAsMuch: ({ first, second }) =>
      unlimited.faultOf([first, second].map((plant) => profileOf(candidates, loci, plant))) <= fault,
    standIn,
  };
}
