/** The plants as far as their tests show them, sorted into classes that look alike, and the best crosses of those. */
import type { Candidate } from '../../objective/chain.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { type Diplotypes, knownDiplotypes } from '../../genome/diplotypes.ts';
import { countBits, wordsFor } from '../../genome/bits.ts';
import { knownScorer, suitKnownScorer } from '../../search/bounds/known-scorer.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { searchPairs } from '../../search/pair-search.ts';
import { scorerFor } from '../../search/scorers.ts';
import type { AssaySite } from './assays.ts';

/** A plant that may belong to a class. One with a missing or doubtful call is in two. */
export interface Member {
  plant: number;
  /** The probability that it is at least this good. */
  chance: number;
}

export interface PlantClass {
  look: Candidate;
  /** Plants of one group are alike before any test: a family, or the recipient. */
  group: number;
  /** The surest first. */
  members: Member[];
}

/** A plant is not sent for a hope that is fainter than this. */
const LEAST_HOPE = 0.1;

/** For each of the goal's chromosomes, one haplotype's words with the bits of these sites set. */
export function masksOf({ chromosomes }: Candidates, sites: AssaySite[], some: Iterable<number>): Uint32Array[] {
  const masks = chromosomes.map(({ loci }) => new Uint32Array(wordsFor(loci.length)));
  for (const site of some) {
    const { goalChromosome, locus } = sites[site];
    if (locus >= 0) masks[goalChromosome][locus >> 5] |= 1 << (locus & 31);
  }
  return masks;
}

/** A locus that is desirable on both haplotypes drops out of PCV, so that is how an unseen one is left out. */
function masked(haplotypes: Uint32Array, diplotype: number, mask: Uint32Array): number[] {
  const words: number[] = [];
  for (let at = 0; at < 2 * mask.length; at++)
    words.push(haplotypes[2 * diplotype * mask.length + at] | mask[at % mask.length]);
  return words;
}

interface Look {
  words: number[];
  chance: number;
}

/** The likeliest way for one chromosome to be, and the best that it can fairly be hoped to be. */
function looksOf({ haplotypes, probabilities }: Diplotypes, mask: Uint32Array): [likeliest: Look, best: Look] {
  if (probabilities.length === 1) {
    const look = { words: masked(haplotypes, 0, mask), chance: 1 };
    return [look, look];
  }
  const alike = Map.groupBy(probabilities.keys(), (diplotype) => masked(haplotypes, diplotype, mask).join());
  const ways = [...alike.values()]
    .map((diplotypes) => {
      const words = masked(haplotypes, diplotypes[0], mask);
      const probability = diplotypes.reduce((sum, diplotype) => sum + probabilities[diplotype], 0);
      return { words, probability, desirable: words.reduce((sum, word) => sum + countBits(word), 0) };
    })
    .sort((a, b) => b.probability - a.probability);
  const chanceOf = (least: number): number =>
    ways.reduce((sum, { desirable, probability }) => sum + (desirable >= least ? probability : 0), 0);
  const best = ways.reduce((a, b) => (b.desirable > a.desirable && chanceOf(b.desirable) >= LEAST_HOPE ? b : a));
  return [
    { words: ways[0].words, chance: chanceOf(ways[0].desirable) },
    { words: best.words, chance: chanceOf(best.desirable) },
  ];
}

/** `groups` lists the plants of each group. */
export function classify({ plants }: Candidates, groups: number[][], unseen: Uint32Array[]): PlantClass[] {
  const classes = new Map<string, PlantClass>();
  const enter = (group: number, plant: number, looks: Look[]): void => {
    const chance = looks.reduce((product, look) => product * look.chance, 1);
    let key = String(group);
    for (const { words } of looks) for (const word of words) key += `,${word}`;
    const known = classes.get(key);
    if (known !== undefined) known.members.push({ plant, chance });
    else {
      const chromosomes = looks.map(({ words }) => knownDiplotypes(Uint32Array.from(words)));
      classes.set(key, { look: { id: key, chromosomes }, group, members: [{ plant, chance }] });
    }
  };
  groups.forEach((members, group) => {
    for (const plant of members) {
      const looks = plants[plant].chromosomes.map((diplotypes, index) => looksOf(diplotypes, unseen[index]));
      const likeliest = looks.map(([look]) => look);
      enter(group, plant, likeliest);
      looks.forEach(([look, best], index) => {
        if (best.words !== look.words) enter(group, plant, likeliest.with(index, best));
      });
    }
  });
  for (const { members } of classes.values()) members.sort((a, b) => b.chance - a.chance);
  return [...classes.values()];
}

/** More pairs of classes than this seldom change who is sent. */
const PAIRS_WEIGHED = 150;

/**
 * The best crosses of classes by the ranking's own score, and every cross with one of the `settled` classes: what is
 * hidden in the others counts against them later, so the recipient may be a better partner than it looks here.
 */
export function bestClassPairs(
  candidates: Candidates,
  classes: PlantClass[],
  settled: number[],
  familySize: number,
  amongSeedlings: boolean,
): ScoredPair[] {
  const looks = { ...candidates, plants: classes.map(({ look }) => look) };
  const scorer = (suitKnownScorer(looks) ? knownScorer : scorerFor)(looks, { method: 'recommended', familySize });
  const isSeedling = (at: number): boolean => !settled.includes(at);
  const allowPair = (first: number, second: number): boolean => isSeedling(first) && isSeedling(second);
  const withSettled = settled.flatMap((second) =>
    [...classes.keys()]
      .filter(isSeedling)
      .map((first) => ({ first, second, score: scorer.score(first, second, -Infinity) })),
  );
  const others = amongSeedlings ? searchPairs(scorer, { selfing: true, top: PAIRS_WEIGHED, allowPair }) : [];
  return [...others, ...withSettled].filter(({ score }) => score > -Infinity);
}
