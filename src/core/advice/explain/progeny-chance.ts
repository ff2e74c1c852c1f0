/**
 * The chance that one progeny has an outcome on one chromosome, for parents whose haplotypes are known. The chain has
 * four states: bit 0 says which haplotype parent 1 passes on, and bit 1 the same for parent 2.
 */
import { combineRecombination } from '../../genome/map.ts';
import { BOTH_DESIRABLE } from '../../genome/diplotypes.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { GoalChromosome } from '../../objective/chain.ts';
import { linkedLoci, type Outcome } from './outcomes.ts';
import type { ParentState } from './parent-states.ts';

/** Which of the progeny's two gametes must be desirable. */
type Need = 'either' | 'first' | 'second' | 'both';

interface Step {
  /** A gamete counts as desirable only if it is so at all of these, which no crossover can part. */
  loci: number[];
  need: Need;
  /** From the step before. */
  recombination: number;
}

/** The states that meet a need, one bit each, from those in which each gamete is desirable. */
function statesMeeting(need: Need, pattern1: number, pattern2: number): number {
  const first = pattern1 * 0b0101;
  const second = (pattern2 & 1) * 0b0011 + (pattern2 >> 1) * 0b1100;
  if (need === 'either') return first | second;
  if (need === 'both') return first & second;
  return need === 'first' ? first : second;
}

function stepsOf(chromosome: GoalChromosome, needAt: (locus: number) => Need | null, joinUnparted = false): Step[] {
  const steps: Step[] = [];
  let recombination = 0;
  for (let locus = 0; locus < chromosome.loci.length; locus++) {
    if (locus > 0) recombination = combineRecombination(recombination, chromosome.recombinationToNext[locus - 1]);
    const need = needAt(locus);
    if (need === null) continue;
    if (joinUnparted && recombination === 0 && steps.length > 0) steps[steps.length - 1].loci.push(locus);
    else steps.push({ loci: [locus], need, recombination });
    recombination = 0;
  }
  return steps;
}

const RESCALE_BELOW = 1e-100;

function logChanceOf(steps: Step[], { patterns1, patterns2 }: ParentState): number {
  let [s0, s1, s2, s3] = [0.25, 0.25, 0.25, 0.25];
  let [r, logScale] = [0, 0];
  for (const { loci, need, recombination } of steps) {
    r = combineRecombination(r, recombination);
    let pattern1 = BOTH_DESIRABLE;
    let pattern2 = BOTH_DESIRABLE;
    for (const locus of loci) {
      pattern1 &= patterns1[locus];
      pattern2 &= patterns2[locus];
    }
    const kept = statesMeeting(need, pattern1, pattern2);
    if (kept === 0b1111) continue;
    const t0 = s0 + r * (s1 - s0);
    const t1 = s1 + r * (s0 - s1);
    const t2 = s2 + r * (s3 - s2);
    const t3 = s3 + r * (s2 - s3);
    s0 = (t0 + r * (t2 - t0)) * (kept & 1);
    s1 = (t1 + r * (t3 - t1)) * ((kept >> 1) & 1);
    s2 = (t2 + r * (t0 - t2)) * ((kept >> 2) & 1);
    s3 = (t3 + r * (t1 - t3)) * (kept >> 3);
    r = 0;
    const total = s0 + s1 + s2 + s3;
    if (total === 0) return -Infinity;
    if (total >= RESCALE_BELOW) continue;
    [s0, s1, s2, s3] = [s0 / total, s1 / total, s2 / total, s3 / total];
    logScale += Math.log(total);
  }
  return Math.min(0, logScale + Math.log(s0 + s1 + s2 + s3));
}

/** Gives the natural log of the chance. Null when the outcome asks nothing of the chromosome. */
export function progenyChance(
  candidates: Candidates,
  index: number,
  outcome: Outcome,
): ((state: ParentState) => number) | null {
  const chromosome = candidates.chromosomes[index];
  const need = outcome.kind === 'ideal' || outcome.kind === 'targets-fixed' ? 'both' : 'either';
  const everywhere = outcome.kind === 'ideal' || outcome.kind === 'complete';
  const only = outcome.kind === 'crossover' ? undefined : outcome.only;
  const needAt = (locus: number): Need | null => {
    const { target } = chromosome.loci[locus];
    if (target !== null) return only?.includes(target) === false ? null : need;
    return outcome.kind === 'clean' ? 'both' : everywhere ? need : null;
  };

  const linked = outcome.kind === 'crossover' ? linkedLoci(candidates, outcome) : null;
  if (linked?.chromosome !== index) {
    const steps = stepsOf(chromosome, needAt, everywhere);
    return steps.length === 0 ? null : (state): number => logChanceOf(steps, state);
  }
  const ways = (['first', 'second', 'both'] as const).map((gamete) =>
    stepsOf(chromosome, (locus) => (linked.loci.includes(locus) ? gamete : needAt(locus))),
  );
  return (state) => {
    const [first, second, both] = ways.map((steps) => logChanceOf(steps, state));
    const larger = Math.max(first, second);
    if (larger === -Infinity) return larger;
    return Math.min(
      0,
      larger + Math.log(Math.exp(first - larger) + Math.exp(second - larger) - Math.exp(both - larger)),
    );
  };
}
