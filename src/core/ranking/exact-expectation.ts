/**
 * Expected exact PCV on one chromosome: what `expectationOf` gives with the exact kernel, for less work.
 *
 * A plant has a few likely versions, and each unlikely one differs from one of those over a short stretch, as when one
 * call may be wrong. So the chain is run forwards and backwards once for each pair of likely versions, and for any other
 * pair only across the stretch that differs.
 */
import { combineRecombination } from '../genome/map.ts';
import { BOTH_DESIRABLE, patternAt, type Versions, wordsFor } from './candidates.ts';
import { type Expecter, expectationOf, ExpectationSum, jointProbability } from './expectation.ts';
import { lowestBit } from './loss.ts';
import { exactKernel, RESCALE_BELOW, STATES, stepStates } from './pcv.ts';

/** A version, and the first and last locus at which it differs from its group's likely version. */
interface Variant {
  version: number;
  first: number;
  last: number;
}

const LIKELY = 0.04;
const groupsOfPlant = new WeakMap<Versions, Variant[][]>();

function differenceOf({ haplotypes }: Versions, version: number, likely: number, words: number): Variant {
  const variant = { version, first: 32 * words, last: -1 };
  for (let word = 0; word < words; word++) {
    const [a, b] = [2 * version * words + word, 2 * likely * words + word];
    const differing = (haplotypes[a] ^ haplotypes[b]) | (haplotypes[a + words] ^ haplotypes[b + words]);
    if (differing === 0) continue;
    variant.first = Math.min(variant.first, 32 * word + lowestBit(differing));
    variant.last = 32 * word + 31 - Math.clz32(differing);
  }
  return variant;
}

/** Each group is a likely version, followed by those that are nearest to it. */
function groupsOf(plant: Versions, words: number): Variant[][] {
  let groups = groupsOfPlant.get(plant);
  if (groups !== undefined) return groups;
  groups = [];
  const { probabilities } = plant;
  for (const version of [...probabilities.keys()].sort((a, b) => probabilities[b] - probabilities[a])) {
    if (groups.length === 0 || probabilities[version] >= LIKELY) {
      groups.push([differenceOf(plant, version, version, words)]);
      continue;
    }
    const variants = groups.map(([likely]) => differenceOf(plant, version, likely.version, words));
    const lengths = variants.map(({ first, last }) => last - first);
    const nearest = lengths.indexOf(Math.min(...lengths));
    groups[nearest].push(variants[nearest]);
  }
  groupsOfPlant.set(plant, groups);
  return groups;
}

/** One run of the chain, kept so that it can be taken up at any locus. */
class Sweep {
  states = new Float64Array(0);
  /** For each locus: where in `states` the run stood before it, and the recombination fraction from there. */
  at = new Int32Array(0);
  toHere = new Float64Array(0);

  /** False if the values come near underflow. */
  run(recombination: Float64Array, forwards: boolean, one: Versions, a: number, other: Versions, b: number): boolean {
    const loci = recombination.length + 1;
    const words = wordsFor(loci);
    if (this.at.length < loci) {
      this.states = new Float64Array((loci + 1) * STATES);
      this.at = new Int32Array(loci);
      this.toHere = new Float64Array(loci);
    }
    const { states, at, toHere } = this;
    for (let state = 0; state < STATES; state++) states[state] = forwards ? 1 / STATES : 1;
    for (let count = 0, current = 0, r = 0; count < loci; count++) {
      const locus = forwards ? count : loci - 1 - count;
      if (count > 0) r = combineRecombination(r, recombination[forwards ? locus - 1 : locus]);
      at[locus] = current;
      toHere[locus] = r;
      const pattern1 = patternAt(one.haplotypes, 2 * a * words, words, locus);
      const pattern2 = patternAt(other.haplotypes, 2 * b * words, words, locus);
      if ((pattern1 & pattern2) === BOTH_DESIRABLE) continue;
      const total = stepStates(states, current, states, (current += STATES), r, pattern1, pattern2);
      if (total > 0 && total < RESCALE_BELOW) return false;
      r = 0;
    }
    return true;
  }
}

const forward = new Sweep();
const backward = new Sweep();
const states = new Float64Array(STATES);

/** PCV of two versions that match the swept pair outside the loci from `first` to `last`; NaN if near underflow. */
function bridge(
  recombination: Float64Array,
  one: Versions,
  a: number,
  other: Versions,
  b: number,
  first: number,
  last: number,
): number {
  const words = wordsFor(recombination.length + 1);
  for (let state = 0; state < STATES; state++) states[state] = forward.states[forward.at[first] + state];
  let r = forward.toHere[first];
  for (let locus = first; locus <= last; locus++) {
    if (locus > first) r = combineRecombination(r, recombination[locus - 1]);
    const pattern1 = patternAt(one.haplotypes, 2 * a * words, words, locus);
    const pattern2 = patternAt(other.haplotypes, 2 * b * words, words, locus);
    if ((pattern1 & pattern2) === BOTH_DESIRABLE) continue;
    const total = stepStates(states, 0, states, 0, r, pattern1, pattern2);
    if (total < RESCALE_BELOW) return total === 0 ? 0 : NaN;
    r = 0;
  }
  stepStates(states, 0, states, 0, combineRecombination(r, backward.toHere[last]), BOTH_DESIRABLE, BOTH_DESIRABLE);
  let pcv = 0;
  for (let state = 0; state < STATES; state++) pcv += states[state] * backward.states[backward.at[last] + state];
  return pcv;
}

/** With fewer pairs of versions, or fewer loci, two sweeps cost more than they save. */
const LEAST_PAIRS = 3;
const LEAST_LOCI = 6;

export function exactExpecter(recombination: Float64Array, negligible: number = 0): Expecter {
  const kernel = exactKernel(recombination);
  const words = wordsFor(recombination.length + 1);
  return (one, other, selfed) => {
    if (one.probabilities.length * other.probabilities.length < LEAST_PAIRS || recombination.length < LEAST_LOCI) {
      return expectationOf(kernel, one, other, selfed, negligible);
    }
    const sum = new ExpectationSum();
    const otherGroups = groupsOf(other, words);
    for (const group of groupsOf(one, words)) {
      for (const otherGroup of otherGroups) {
        const [likely, otherLikely] = [group[0].version, otherGroup[0].version];
        let swept: boolean | undefined = group.length * otherGroup.length < LEAST_PAIRS ? false : undefined;
        for (const a of group) {
          for (const b of otherGroup) {
            const joint = jointProbability(one, a.version, other, b.version, selfed);
            if (joint <= negligible) continue;
            swept ??=
              forward.run(recombination, true, one, likely, other, otherLikely) &&
              backward.run(recombination, false, one, likely, other, otherLikely);
            const last = Math.max(a.last, b.last, 0);
            const pcv = swept
              ? bridge(recombination, one, a.version, other, b.version, Math.min(a.first, b.first, last), last)
              : NaN;
            sum.add(
              joint,
              Number.isNaN(pcv)
                ? kernel(one.haplotypes, 2 * a.version * words, other.haplotypes, 2 * b.version * words)
                : Math.log(pcv),
            );
          }
        }
      }
    }
    return sum.result();
  };
}
