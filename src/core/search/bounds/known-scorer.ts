/**
 * The ranking's own scores, with bounds that are cheap enough to make anew in every generation of every run. Neither
 * kind of bound can do the other's work: coarse ones make the paper's experiments 2.5 times slower, and these alone a
 * ranking of 1,000 plants 1.6 to 10 times.
 */
import type { Candidates } from '../../candidates/candidates.ts';
import type { GoalChromosome } from '../../objective/chain.ts';
import type { LackingLoci } from '../../scores/loss.ts';
import { DEFAULT_FAMILY_SIZE, stretchedMap } from '../../scores/recommended.ts';
import { BOUND_MARGIN, type Scorer } from '../pair-search.ts';
import { pcvFactors } from '../memory.ts';
import { recommendedFactors, recommendedScore } from '../recommended-scorer.ts';
import { rewardsOf } from './rewards.ts';
import { scoreFunction, type ScoreOptions } from '../scorers.ts';
import { MAP_STRETCH } from '../../objective/weights.ts';
import { MOST_PLANTS, SplitBounds } from './split-bounds.ts';

export function suitKnownScorer({ plants }: Candidates): boolean {
  return (
    plants.length <= MOST_PLANTS &&
    plants.every(({ chromosomes }) => chromosomes.every(({ probabilities }) => probabilities.length === 1))
  );
}

/** By map and by how far it is stretched. They hold bounds only, so what they remember never changes a choice. */
const remembered = new WeakMap<GoalChromosome[], Map<number, SplitBounds[]>>();

function splitBoundsFor(candidates: Candidates, stretch: number, factors: (Float64Array | undefined)[]): SplitBounds[] {
  const byStretch = remembered.get(candidates.chromosomes) ?? new Map<number, SplitBounds[]>();
  const known = byStretch.get(stretch);
  if (known?.every((bounds) => bounds.hasRoomFor(candidates.plants.length))) return known;
  const fresh = stretchedMap(candidates, stretch).map(
    (toNext, index) => new SplitBounds(toNext, candidates.plants.length, factors[index]),
  );
  remembered.set(candidates.chromosomes, byStretch.set(stretch, fresh));
  return fresh;
}

/** One chromosome of a generation. */
interface Column {
  bounds: SplitBounds;
  /** For each plant. */
  kinds: number[];
  own: number[];
  /** How many plants lack some locus. */
  gapped: number;
}

function columnOf({ plants }: Candidates, index: number, bounds: SplitBounds): Column {
  const column: Column = { bounds, kinds: [], own: [], gapped: 0 };
  for (const { chromosomes } of plants) {
    const kind = bounds.kinds.kindOf(chromosomes[index].haplotypes);
    column.kinds.push(kind);
    column.own.push(bounds.ofPlant(kind));
    if (bounds.kinds.inbred[kind] !== 0) column.gapped++;
  }
  return column;
}

function lackingOn(columns: Column[], plants: number): LackingLoci {
  const words = columns.reduce((sum, { bounds }) => sum + bounds.kinds.words, 0);
  const bits = new Int32Array(plants * words);
  let at = 0;
  for (const { bounds, kinds } of columns) {
    const { haplotypes, inbred, words: width } = bounds.kinds;
    for (let word = 0; word < width; word++, at++) {
      for (let plant = 0; plant < plants; plant++) {
        bits[plant * words + at] = haplotypes[word] ^ haplotypes[2 * width * inbred[kinds[plant]] + word];
      }
    }
  }
  return { words, bits };
}

/** Few pairs pass, and which word stops one cannot be foreseen, so this is faster than stopping at the first. */
function lackNothingInCommon({ words, bits }: LackingLoci, first: number, second: number): boolean {
  let common = 0;
  for (let word = 0; word < words; word++) common |= bits[first * words + word] & bits[second * words + word];
  return common === 0;
}

/** For `pcv` and `recommended`, when every plant's haplotypes are known. */
export function knownScorer(candidates: Candidates, options: ScoreOptions): Scorer {
  const plants = candidates.plants.length;
  const { method, familySize = DEFAULT_FAMILY_SIZE } = options;
  // The parents' own terms are furthest from the truth where they lack something, so those chromosomes go first.
  const columns = (
    method === 'recommended'
      ? splitBoundsFor(candidates, MAP_STRETCH, recommendedFactors(candidates))
      : splitBoundsFor(candidates, 1, pcvFactors(candidates))
  )
    .map((bounds, index) => columnOf(candidates, index, bounds))
    .sort((a, b) => b.gapped - a.gapped);
  const gapped = columns.filter((column) => column.gapped > 0);
  const lacking = lackingOn(gapped, plants);
  const own = new Float64Array(plants);
  for (const column of columns) for (let plant = 0; plant < plants; plant++) own[plant] += column.own[plant];
  const best = own.reduce((a, b) => Math.max(a, b));
  const rewards = method === 'recommended' ? rewardsOf(candidates, familySize) : undefined;
  const mostRewards = rewards?.mostOfPlants(lacking) ?? new Float64Array(plants);
  const mostReward = (first: number, second: number): number =>
    mostRewards[first] * mostRewards[second] > 0 ? (rewards?.mostOfPair(first, second) ?? 0) : 0;
  const score = rewards ? recommendedScore(candidates, rewards) : scoreFunction(candidates, options);
  const exactly = (first: number, second: number, floor: number): number => {
    let bound = own[first] + own[second] + mostReward(first, second);
    for (let index = 0; index < columns.length && bound >= floor - BOUND_MARGIN; index++) {
      const { bounds, kinds, own: terms } = columns[index];
      bound += bounds.exact(kinds[first], kinds[second]) - terms[first] - terms[second];
    }
    return bound;
  };
  return {
    plantBounds: own.map((log, plant) => log + best + mostRewards[plant]),
    score: (first, second, floor) => {
      if (!lackNothingInCommon(lacking, first, second)) return -Infinity;
      const bound = exactly(first, second, floor);
      return bound < floor - BOUND_MARGIN ? bound : score(first, second, floor);
    },
    keepPartners: (plant, partners, count, floor, partnerBounds) => {
      let kept = 0;
      for (let at = 0; at < count; at++) {
        const partner = partners[at];
        let bound = own[plant] + own[partner] + mostReward(plant, partner);
        // Partners come in order of promise, so with no reward to lift them the rest are no better.
        if (bound < floor - BOUND_MARGIN && rewards === undefined) break;
        if (bound < floor || !lackNothingInCommon(lacking, plant, partner)) continue;
        for (let index = 0; index < gapped.length && bound >= floor; index++) {
          const { bounds, kinds, own: terms } = gapped[index];
          bound += bounds.ofPair(kinds[plant], kinds[partner]) - terms[plant] - terms[partner];
        }
        if (bound < floor) continue;
        partnerBounds[kept] = bound;
        partners[kept++] = partner;
      }
      return kept;
    },
  };
}
