/** The strategy `recommended`: the crosses that the crossing plan would list. */
import { shareSeeds } from '../../advice/crossing-plan/share-seeds.ts';
import { type Choice, chooseCrosses, USUAL_CROSSES } from '../../advice/policy/policy.ts';
import type { Ranked } from '../../advice/policy/season.ts';
import { bothAllow } from '../../advice/policy/mating-rules.ts';
import type { AllowPair, Season } from '../../advice/policy/season.ts';
import { breedsTrue, isUniformFamily, UNIFORM_FAMILY_SEEDS } from '../../advice/policy/uniform-family.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { Scenario } from '../scenario.ts';
import { handChargeOf, type PollinationPrices, USUAL_PRICES } from '../../advice/policy/hand-charge.ts';
import { NO_CROP } from '../../crop/crop.ts';
import { pairFinder } from './best-pairs.ts';
import { distinctPlants } from './distinct-plants.ts';
import { adaptedSizing, type Sizes } from './family-size.ts';
import { crossesFor, type Mating, matingsOf } from './matings.ts';

/** Which of a generation's candidates are founders, and whether the best cross is backed by others nearly as good. */
export type Lines = Pick<Season, 'lines' | 'recipient' | 'elites' | 'allowPair' | 'crop' | 'quota'> & {
  hedges: boolean;
  prices?: PollinationPrices;
};

function choose(candidates: Candidates, lines: Lines, scenario: Scenario, plants: number): Choice {
  const exact = !scenario.automaticCrosses || scenario.crosses > 1;
  const fewest = crossesFor(scenario, plants);
  const most = exact || !lines.hedges ? fewest : Math.max(fewest, Math.min(plants, USUAL_CROSSES));
  const inbred = new Set(lines.lines.filter((line) => breedsTrue(candidates.plants[line], true)));
  const allowPair: AllowPair = (first, second) =>
    (first !== second || (scenario.selfing && !inbred.has(first))) && lines.allowPair?.(first, second) !== false;
  const charge = handChargeOf(lines.crop ?? NO_CROP, plants, lines.prices ?? USUAL_PRICES);
  const findPairs = pairFinder(candidates, { method: 'recommended', familySize: plants }, charge);
  const best = findPairs({ selfing: true, top: most, allowPair });
  const ranked: Ranked = {
    leader: best[0],
    bestSet: (count) => best.slice(0, count),
    bestPair: (allowed) => findPairs({ selfing: true, top: 1, allowPair: bothAllow(allowed, lines.allowPair) })[0],
    pinned: [],
    made: [],
  };
  return chooseCrosses(candidates, { ...lines, plants, allowPair }, ranked, { fewest, most, exact });
}

function matingsAmong(candidates: Candidates, lines: Lines, scenario: Scenario, sizes: Sizes): Mating[] {
  const { adaptiveSizes, seedsPerCross } = scenario;
  let choice = choose(candidates, lines, scenario, sizes.usual);
  if (choice.crosses.length === 0 || choice.funnel?.losesGene) return [];
  const { plants, singleCross } =
    adaptiveSizes && choice.funnel === null
      ? adaptedSizing(candidates, choice.crosses[0], sizes)
      : { plants: sizes.usual, singleCross: false };
  if (crossesFor(scenario, plants) > crossesFor(scenario, sizes.usual)) {
    choice = choose(candidates, lines, scenario, plants);
  }
  const { crosses, funnel } = choice;
  const uniform = crosses.map((cross) => isUniformFamily(candidates, cross, lines.lines));
  const needsAll = (lines.quota?.families ?? 1) > 1 || Boolean(lines.crop?.seedsPerPollination);
  if (funnel === null && !uniform.includes(true) && !needsAll) {
    const isOpen = lines.hedges && scenario.automaticCrosses && scenario.crosses === 1;
    const sharing = singleCross ? 1 : isOpen ? Infinity : scenario.crosses;
    return matingsOf(crosses, sharing, plants, seedsPerCross);
  }
  // Each stream of a funnel needs a plant, however small the generation.
  const seeds = shareSeeds(
    crosses.map(({ score }) => score),
    { totalPlants: Math.max(plants, crosses.length), leastSeeds: null, mostSeeds: seedsPerCross },
    uniform.map((alike) => (alike ? UNIFORM_FAMILY_SEEDS : Infinity)),
  );
  return crosses.map(({ first, second }, at) => ({
    first,
    second,
    seeds: seeds[at],
    doubled: false,
    uniform: uniform[at],
  }));
}

/** Empty when no cross can lead to the goal. */
export function followPolicy(candidates: Candidates, lines: Lines, scenario: Scenario, sizes: Sizes): Mating[] {
  const copies = Math.max(
    lines.hedges ? USUAL_CROSSES : 2,
    crossesFor(scenario, 2 * sizes.usual),
    2 * (lines.quota?.families ?? 1),
  );
  const kept = distinctPlants(candidates, copies, lines.lines);
  if (kept.length === candidates.plants.length) return matingsAmong(candidates, lines, scenario, sizes);
  const among: Lines = {
    ...lines,
    lines: lines.lines.map((line) => kept.indexOf(line)),
    recipient: lines.recipient === null ? null : kept.indexOf(lines.recipient),
    elites: lines.elites?.map((line) => kept.indexOf(line)),
    allowPair: lines.allowPair && ((first, second) => lines.allowPair?.(kept[first], kept[second]) !== false),
  };
  const fewer = { ...candidates, plants: kept.map((plant) => candidates.plants[plant]) };
  return matingsAmong(fewer, among, scenario, sizes).map((mating) => ({
    ...mating,
    first: kept[mating.first],
    second: kept[mating.second],
  }));
}
