/** The plants that could still be among the best parents, in the order in which they are worth testing. */
import type { Candidates } from '../../candidates/candidates.ts';
import { countBits } from '../../genome/bits.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { AssaySite } from './assays.ts';
import { bestClassPairs, classify, masksOf, type PlantClass } from './contenders.ts';
import { type GameteParent, lengthsOf, parentsOfAll, type Sibship, unseenSites } from './segregation.ts';
import { type Gain, gainsOfTesting, type Prospect } from './value-of-testing.ts';

/** A generation after its first stage. */
export interface Screened {
  sites: AssaySite[];
  sibships: Sibship[];
  /** By site: 1 where the plants that are not `complete` have been tested. */
  tested: Uint8Array;
  /** The plants that have had their second stage. */
  complete: Set<number>;
  /** Among the candidates. Other plants of no sibship are left out of account. */
  recipient: number | null;
  /** They need to be right only outside `unseen`. */
  candidates(unseen: Set<number>): Candidates;
}

export interface CrossingHabits {
  /** Plants in the next generation. */
  familySize: number;
  /** Every cross is to the recipient. */
  backcrossOnly: boolean;
}

/** What one Morgan of unseen donor genome in one gamete costs a cross, in the natural log of PCV. */
const COST_PER_MORGAN = 1;
/** The variance of that cost, for one Morgan that segregates. */
const VARIANCE_PER_MORGAN = 1.5;
/** Stretches this long, in Morgans, are passed on, and lost, more or less independently. */
const LOST_TOGETHER = 0.4;
/** While the targets are still being brought together, one more of them outweighs any background. */
const WORTH_OF_TARGET = 100;
/** A clean flank saves a crossover, which takes a generation's selection. */
const WORTH_OF_ALLELE = 2;

interface Outlook {
  cost: number;
  spread: number;
  spotless: number;
}

function outlookOf(sites: AssaySite[], parents: GameteParent[], unseenIn: Map<GameteParent, number[]>): Outlook {
  let [cost, variance, spotless] = [0, 0, 1];
  for (const parent of parents) {
    const unseen = unseenIn.get(parent) ?? [];
    lengthsOf(sites, unseen).forEach((length, at) => {
      cost += COST_PER_MORGAN * length * parent.undesirable[unseen[at]];
      spotless *= (1 - parent.heterozygous[unseen[at]] / 2) ** (length / LOST_TOGETHER);
      variance += VARIANCE_PER_MORGAN * length * parent.heterozygous[unseen[at]];
    });
  }
  return { cost, spread: Math.sqrt(variance), spotless: Math.min(0.5, spotless) };
}

/** How many unseen stretches two seedlings are expected to lack both. The chance of none is about e to minus that. */
function expectedLosses(sites: AssaySite[], sibships: Sibship[], unseen: number[]): number {
  const plants = sibships.reduce((sum, sibship) => sum + sibship.plants.length, 0);
  const lacking = (site: number): number =>
    sibships.reduce(
      (sum, { parents, plants: own }) => sum + own.length * parents[0].undesirable[site] * parents[1].undesirable[site],
      0,
    ) / plants;
  return lengthsOf(sites, unseen).reduce(
    (sum, length, at) => sum + (length / LOST_TOGETHER) * lacking(unseen[at]) ** 2,
    0,
  );
}

/** A class on its own merits: the targets that it carries, and then its desirable alleles there and at the flanks. */
function ownMerit({ look }: PlantClass, targets: Uint32Array[], flanks: Uint32Array[]): number {
  let merit = 0;
  look.chromosomes.forEach(({ haplotypes }, index) =>
    targets[index].forEach((mask, word) => {
      const [first, second] = [haplotypes[word], haplotypes[targets[index].length + word]];
      merit += WORTH_OF_TARGET * countBits((first | second) & mask);
      const counted = mask | flanks[index][word];
      merit += WORTH_OF_ALLELE * (countBits(first & counted) + countBits(second & counted));
    }),
  );
  return merit;
}

/** Takes each time the largest of the streams' next gains. */
function* merged(streams: Generator<Gain>[]): Generator<Gain> {
  const heads = streams.map((stream) => stream.next());
  for (;;) {
    const gains = heads.map((head) => (head.done ? 0 : head.value.gain));
    const at = gains.indexOf(Math.max(...gains));
    const head = heads[at];
    if (head === undefined || head.done) return;
    yield head.value;
    heads[at] = streams[at].next();
  }
}

export function shortlist(generation: Screened, { familySize, backcrossOnly }: CrossingHabits): Generator<Gain> {
  const { sites, sibships, tested, complete, recipient } = generation;
  const unseenIn = new Map(parentsOfAll(sibships).map((parent) => [parent, unseenSites(sites, parent, tested)]));
  const unseen = new Set([...unseenIn.values()].flat().sort((a, b) => a - b));
  const candidates = generation.candidates(unseen);
  const groups = [...sibships.map(({ plants }) => plants), ...(recipient === null ? [] : [[recipient]])];
  const classes = classify(candidates, groups, masksOf(candidates, sites, unseen));
  const outlooks = sibships.map(({ parents }) => outlookOf(sites, parents, unseenIn));
  const outlookAt = (at: number): Outlook => outlooks[classes[at].group] ?? { cost: 0, spread: 0, spotless: 0 };
  const prospects: Prospect[] = classes.map(({ members }, at) => ({ members, ...outlookAt(at) }));
  const settled = [...classes.keys()].filter((at) => classes[at].group >= sibships.length);

  // The next family can hold a finished plant only if the unseen background allows it too.
  const nextFamily = familySize * Math.exp(-2 * Math.min(...outlooks.map(({ cost }) => cost)));
  const losses = expectedLosses(sites, sibships, [...unseen]);
  const pairs = bestClassPairs(candidates, classes, settled, nextFamily, !backcrossOnly || settled.length === 0).map(
    ({ first, second, score }): ScoredPair => ({
      first,
      second,
      score: score - outlookAt(first).cost - outlookAt(second).cost - (settled.includes(second) ? 0 : losses),
    }),
  );
  const isLikely = (at: number): boolean => classes[at].members[0].chance > 0.5;
  if (pairs.some(({ first, second }) => isLikely(first) && isLikely(second)))
    return gainsOfTesting(prospects, pairs, complete);

  // No two plants hold every target yet, so each family goes on through its own best plants.
  const [targets, flanks] = ['target', 'flank'].map((role) =>
    masksOf(
      candidates,
      sites,
      [...sites.keys()].filter((site) => sites[site].role === role),
    ),
  );
  const anyPartner = prospects.push({ members: [{ plant: -1, chance: 1 }], spread: 0 }) - 1;
  const streams = sibships.map((_, group) => {
    const own = [...classes.keys()].filter((at) => classes[at].group === group);
    const merits = own.map((first) => ({
      first,
      second: anyPartner,
      score: ownMerit(classes[first], targets, flanks),
    }));
    return gainsOfTesting(prospects, merits, complete);
  });
  return merged(streams);
}
