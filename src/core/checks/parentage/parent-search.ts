import { parentsOf } from '../../pedigree/pedigree.ts';
import { reachableFrom } from '../../pedigree/ancestry.ts';
import { LOWEST_CALL_RATE } from '../calls/call-rates.ts';
import type { Material } from '../material.ts';
import {
  bitsOfRow,
  gameteBitsOfAlleles,
  gameteBitsOfRow,
  type GenotypeBits,
  type PackedGenotypes,
} from '../calls/genotype-bits.ts';
import { countBits } from '../../genome/bits.ts';
import type { Descent } from '../../pedigree/descent.ts';
import { binomialLimit } from '../../inference/significance/significance.ts';
import { entryDepthCounter } from '../../pedigree/depth.ts';

export interface ParentQuery {
  /** The plants that share the parents sought. */
  rows: number[];
  /** Parents that are favoured, and tried in any case. */
  stated: string[];
  descent: Descent;
  /** The share of impossible calls that true parents leave. */
  impossibleRate: number;
}

/** The pair that explains the plants' calls best, among pairs that leave no more impossible calls than errors do. */
export type ParentSearch = (query: ParentQuery) => [string, string] | null;

interface Candidate {
  id: string;
  gametes: GenotypeBits;
  /** Has progeny in the pedigree, or is a founder. */
  inUse: boolean;
  /** So much of its genotype is open that it would fit almost any plant. */
  vague: boolean;
  batch: number;
  depth: number;
}

const SHORTLISTED = 10;
/**
 * Log prior odds against a parent other than the stated ones. They are steep because linked markers are scored as if
 * independent, which lets a close relative of the true parent seem better by chance.
 */
const AGAINST_PARENT_IN_USE = 5;
const AGAINST_OTHER_PLANT = 20;
const AGAINST_NEW_PAIR = 5;
/** Among thousands of pairs some fit loosely by chance, so one that was never crossed must fit as true parents do. */
const CHANCE_FOR_NEW_PAIR = 0.005;

function impossibleBits(
  child: GenotypeBits,
  first: GenotypeBits,
  second: GenotypeBits,
  descent: Descent,
  at: number,
): number {
  const [common, other] = [child.common[at], child.other[at]];
  const [common1, other1, common2, other2] = [first.common[at], first.other[at], second.common[at], second.other[at]];
  const heterozygous = descent === 'doubled' ? 0 : (common1 & other2) | (other1 & common2);
  const allCommon = descent === 'direct' ? common1 & common2 : common1 | common2;
  const allOther = descent === 'direct' ? other1 & other2 : other1 | other2;
  return (common & other & ~heterozygous) | (common & ~other & ~allCommon) | (other & ~common & ~allOther);
}

/** The natural log of the probability of the child's calls, marker by marker, and how many are impossible. */
function scorePair(
  child: GenotypeBits,
  first: GenotypeBits,
  second: GenotypeBits,
  query: ParentQuery,
): [number, number] {
  let [impossible, halvings] = [0, 0];
  for (let at = 0; at < child.words; at++) {
    const wrong = impossibleBits(child, first, second, query.descent, at);
    const called = (child.common[at] | child.other[at]) & ~wrong;
    const heterozygous = child.common[at] & child.other[at];
    const [open1, open2] = [first.common[at] & first.other[at], second.common[at] & second.other[at]];
    impossible += countBits(wrong);
    if (query.descent === 'direct') {
      halvings += countBits(called & (open1 | open2)) + countBits(called & open1 & open2 & ~heterozygous);
    } else {
      const varies = (first.common[at] | second.common[at]) & (first.other[at] | second.other[at]);
      halvings += countBits(called & varies);
    }
  }
  return [impossible * Math.log(query.impossibleRate / 2) - halvings * Math.LN2, impossible];
}

/** Low for a plant that could be one parent: it is never the opposite homozygote, and seldom differs at all. */
function unlikeness(child: GenotypeBits, parent: GenotypeBits, descent: Descent): number {
  let [opposite, differing] = [0, 0];
  for (let at = 0; at < child.words; at++) {
    const [common, other] = [child.common[at], child.other[at]];
    opposite += countBits((common | other) & ~((common & parent.common[at]) | (other & parent.other[at])));
    differing += countBits((common | other) & ((common ^ parent.common[at]) | (other ^ parent.other[at])));
  }
  return (descent === 'direct' ? 20 : 1) * opposite + differing;
}

function candidatesOf(
  { ancestry, rowOf, gametesOf, calls, founders, population }: Material,
  packed: PackedGenotypes,
  sparse: ReadonlySet<number>,
): Candidate[] {
  const depthOf = entryDepthCounter(ancestry);
  const certainShareOf = (id: string): number =>
    gametesOf(id).certain.reduce((sum, each) => sum + each, 0) / calls.width;
  // A parent with neither calls nor ancestors would fit every plant.
  const traced = [...ancestry.progeny.keys()].filter((id) => parentsOf(ancestry.entries.get(id)).length > 0);
  return [...new Set([...calls.table.samples, ...traced])].map((id) => {
    const row = rowOf.get(id);
    const inUse = ancestry.progeny.has(id) || founders.includes(id);
    return {
      id,
      gametes:
        inUse || row === undefined ? gameteBitsOfAlleles(packed, gametesOf(id).alleles) : gameteBitsOfRow(packed, row),
      inUse,
      vague: row === undefined ? certainShareOf(id) < LOWEST_CALL_RATE : sparse.has(row),
      batch: row === undefined ? -1 : population.batchOfSample[row],
      depth: depthOf(id),
    };
  });
}

/** A plant of `sparse`, the rows with many gaps, fits too much: it is no new parent, and gets no new pair of them. */
export function parentSearchOf(material: Material, packed: PackedGenotypes, sparse: ReadonlySet<number>): ParentSearch {
  const { ancestry, calls, population } = material;
  const depthOf = entryDepthCounter(ancestry);
  const pairKey = (parents: string[]): string => JSON.stringify([...new Set(parents)].sort());
  let everyone: Candidate[] | undefined;
  let crossesMade: Set<string> | undefined;

  function shortlist(query: ParentQuery, children: GenotypeBits[]): Candidate[] {
    const { rows, stated, descent } = query;
    everyone ??= candidatesOf(material, packed, sparse);
    const ids = rows.map((row) => calls.table.samples[row]);
    const barred = reachableFrom(ids, (id) => ancestry.progeny.get(id) ?? []);
    const [batch, depth] = [population.batchOfSample[rows[0]], depthOf(ids[0])];
    const isOlder = (each: Candidate): boolean =>
      each.batch < batch ||
      ((each.batch === batch || each.inUse) && each.depth < depth) ||
      material.founders.includes(each.id);
    const eligible = everyone.filter(
      (each) => !barred.has(each.id) && (stated.includes(each.id) || (isOlder(each) && !each.vague)),
    );
    const closest = (
      group: Candidate[],
      count: number,
      distanceOf: (child: GenotypeBits, parent: GenotypeBits) => number,
    ): Candidate[] =>
      group
        .map((each) => ({ each, distance: children.reduce((sum, child) => sum + distanceOf(child, each.gametes), 0) }))
        .sort((a, b) => a.distance - b.distance)
        .slice(0, count)
        .map(({ each }) => each);
    const alone = (child: GenotypeBits, parent: GenotypeBits): number => unlikeness(child, parent, descent);
    const named = stated.flatMap((id) => eligible.find((each) => each.id === id) ?? []);
    const others = eligible.filter((each) => !stated.includes(each.id));
    return [
      ...new Set([
        ...named,
        ...closest(
          others.filter((each) => each.inUse),
          2 * SHORTLISTED,
          alone,
        ),
        ...closest(
          others.filter((each) => !each.inUse),
          SHORTLISTED,
          alone,
        ),
        ...named.flatMap(({ gametes }) =>
          closest(others, 2, (child, mate) => -scorePair(child, gametes, mate, query)[0]),
        ),
      ]),
    ];
  }

  return (query) => {
    material.checkpoint();
    crossesMade ??= new Set([...ancestry.entries.values()].map((entry) => pairKey(parentsOf(entry))));
    const children = query.rows.map((row) => bitsOfRow(packed, row));
    const called = children.reduce(
      (sum, child) => child.common.reduce((n, bits, at) => n + countBits(bits | child.other[at]), sum),
      0,
    );
    // Sibs share their parents' wrong calls, so together they are no more evidence on that score than one of them.
    const limitAt = (rate: number, chance: number): number =>
      children.length * binomialLimit(Math.round(called / children.length), rate, chance);
    const usualLimit = limitAt(query.impossibleRate, 0.001);
    const isSparse = query.rows.every((row) => sparse.has(row));
    const limitOfNewPair = limitAt(query.impossibleRate / 2, CHANCE_FOR_NEW_PAIR);
    const against = (each: Candidate): number =>
      query.stated.includes(each.id) ? 0 : each.inUse ? AGAINST_PARENT_IN_USE : AGAINST_OTHER_PLANT;
    const candidates = shortlist(query, children);
    let best: [string, string] | null = null;
    let bestScore = -Infinity;
    for (const [index, first] of candidates.entries()) {
      for (const second of candidates.slice(index)) {
        const wasMade = crossesMade.has(pairKey([first.id, second.id]));
        const isNew = !wasMade && against(first) + against(second) > 0;
        if (isNew && isSparse) continue;
        // Direct progeny of a known parent show the other's very gamete, which few plants can give by chance.
        const isPinned = query.descent === 'direct' && against(first) * against(second) === 0;
        const limit = isNew && !isPinned ? limitOfNewPair : usualLimit;
        let [score, impossible] = [0, 0];
        for (const child of children) {
          const [logProbability, wrong] = scorePair(child, first.gametes, second.gametes, query);
          score += logProbability;
          impossible += wrong;
          if (impossible > limit) break;
        }
        if (impossible > limit) continue;
        score -= against(first) + (first === second ? 0 : against(second));
        if (!wasMade) score -= AGAINST_NEW_PAIR;
        if (score > bestScore) [best, bestScore] = [[first.id, second.id], score];
      }
    }
    return best;
  };
}
