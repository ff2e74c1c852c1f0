/** The plants that could still be among the best parents, in the order in which they are worth testing. */
import type { Candidates } from '../../candidates/candidates.ts';
import { isDesirable } from '../../genome/diplotypes.ts';
import { copiesNeeded } from '../../objective/demands.ts';
import { countBits } from '../../genome/bits.ts';
import {
  COST_PER_MORGAN,
  RESERVE,
  VARIANCE_PER_MORGAN,
  WORTH_OF_ALLELE,
  WORTH_OF_TARGET,
} from '../../objective/weights.ts';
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

/** Stretches this long, in Morgans, are passed on, and lost, more or less independently. */
const LOST_TOGETHER = 0.4;

/** With more, two plants that each lack one often make the best cross: on the paper's map, by 0.1 generations. */
const FEW_GENES = 3;

interface Outlook {
  cost: number;
  spread: number;
  clean: number;
}

function outlookOf(sites: AssaySite[], parents: GameteParent[], unseenIn: Map<GameteParent, number[]>): Outlook {
  let [cost, variance, clean] = [0, 0, 1];
  for (const parent of parents) {
    const unseen = unseenIn.get(parent) ?? [];
    lengthsOf(sites, unseen).forEach((length, at) => {
      cost += COST_PER_MORGAN * length * parent.undesirable[unseen[at]];
      clean *= (1 - parent.heterozygous[unseen[at]] / 2) ** (length / LOST_TOGETHER);
      variance += VARIANCE_PER_MORGAN * length * parent.heterozygous[unseen[at]];
    });
  }
  return { cost, spread: Math.sqrt(variance), clean: Math.min(0.5, clean) };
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

/**
 * A plant that lacks an essential target may complement another. It is sent only while too few plants have all that
 * their families can give, or while many genes segregate, and never if it has none of those. Returns the classes that
 * have all, and those others.
 */
function carriersOf({ chromosomes }: Candidates, classes: PlantClass[]): [whole: PlantClass[], partial: PlantClass[]] {
  const essential = chromosomes.flatMap((chromosome, index) =>
    chromosome.loci.flatMap(({ target }, locus) =>
      target !== null && copiesNeeded(chromosome, locus) > 0 ? { index, locus } : [],
    ),
  );
  const sure = ({ members }: PlantClass): number => members.filter(({ chance }) => chance > 0.5).length;
  const families = [...Map.groupBy(classes, ({ group }) => group).values()].map((own) => {
    const carried = own.map(({ look }) =>
      essential.map(({ index, locus }) => [0, 1].some((side) => isDesirable(look.chromosomes[index], 0, side, locus))),
    );
    const atStake = [...essential.keys()].filter(
      (at) => carried.some((has, each) => has[at] && sure(own[each]) > 0) && carried.some((has) => !has[at]),
    );
    const counts = carried.map((has) => atStake.filter((at) => has[at]).length);
    const whole = own.filter((_, at) => counts[at] === atStake.length);
    const partial = own.filter((_, at) => counts[at] > 0 && counts[at] < atStake.length);
    return { whole, partial, genes: atStake.length, plants: whole.reduce((sum, each) => sum + sure(each), 0) };
  });
  const areEnough = families.reduce((sum, { plants }) => sum + plants, 0) >= RESERVE.plants + RESERVE.perCross;
  return [
    families.flatMap(({ whole }) => whole),
    families.flatMap(({ partial, genes, plants }) => (areEnough && plants >= 2 && genes <= FEW_GENES ? [] : partial)),
  ];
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

/** The list ends with the carriers that are expected to add nothing, the best first, for wells that are paid anyway. */
export function* shortlist(generation: Screened, { familySize, backcrossOnly }: CrossingHabits): Generator<Gain> {
  const { sites, sibships, tested, complete, recipient } = generation;
  const unseenIn = new Map(parentsOfAll(sibships).map((parent) => [parent, unseenSites(sites, parent, tested)]));
  const unseen = new Set([...unseenIn.values()].flat().sort((a, b) => a - b));
  const candidates = generation.candidates(unseen);
  const groups = [...sibships.map(({ plants }) => plants), ...(recipient === null ? [] : [[recipient]])];
  const [whole, partial] = carriersOf(candidates, classify(candidates, groups, masksOf(candidates, sites, unseen)));
  const classes = [...whole, ...partial];
  const outlooks = sibships.map(({ parents }) => outlookOf(sites, parents, unseenIn));
  const outlookAt = (at: number): Outlook => outlooks[classes[at].group] ?? { cost: 0, spread: 0, clean: 0 };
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
  const [targets, flanks] = ['target', 'flank'].map((role) =>
    masksOf(
      candidates,
      sites,
      [...sites.keys()].filter((site) => sites[site].role === role),
    ),
  );
  const meritOf = (at: number): number => ownMerit(classes[at], targets, flanks);
  /** While no two plants hold every target, each family goes on through its own best plants. */
  const byFamily = (): Generator<Gain> => {
    const second = prospects.push({ members: [{ plant: -1, chance: 1 }], spread: 0 }) - 1;
    const streams = sibships.map((_, group) => {
      const own = [...classes.keys()].filter((at) => classes[at].group === group);
      return gainsOfTesting(
        prospects,
        own.map((first) => ({ first, second, score: meritOf(first) })),
        complete,
      );
    });
    return merged(streams);
  };
  const listed = new Set(complete);
  const canJoin = pairs.some(({ first, second }) => isLikely(first) && isLikely(second));
  for (const next of canJoin ? gainsOfTesting(prospects, pairs, complete) : byFamily()) {
    listed.add(next.plant);
    yield next;
  }
  const rest = [...whole.keys()].filter((at) => outlookAt(at).spread > 0).sort((a, b) => meritOf(b) - meritOf(a));
  for (const { plant } of rest.flatMap((at) => whole[at].members)) {
    if (!listed.has(plant)) yield { plant, gain: 0 };
    listed.add(plant);
  }
}
