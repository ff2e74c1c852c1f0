import type { Candidates } from '../../candidates/candidates.ts';
import { countBits } from '../../genome/bits.ts';
import type { Locus } from '../../goal/loci.ts';
import { risksByLocus } from '../../search/final-values.ts';
import { atIdealLoci } from '../../search/ideal-loci.ts';
import { log10PcvByChromosome } from '../../search/score-cross.ts';
import { likeliestWay, type Way } from './likeliest-way.ts';
import { type Flank, flanksToClean, type PlainOutcome } from './outcomes.ts';
import { parentStates } from './parent-states.ts';
import { chanceCeiling, CONFIDENCES, log10ChancePerSeed, seedChances, type SeedsNeeded, seedsNeeded } from './seeds.ts';

export interface ChromosomeExplanation {
  name: string;
  loci: Locus[];
  /** The likeliest four, parent 1's two first: 1 where desirable. */
  haplotypes: number[][];
  /** The probability that the parents are just so. */
  probability: number;
  /** For each parent and locus, the probability that it has another number of desirable copies than is shown. */
  doubt: number[][];
  /** For each locus, the probability that neither parent has a desirable copy, if a finished plant needs one. */
  lossRisks: number[];
  /** Null when the likeliest haplotypes can give no ideal gamete. */
  way: Way | null;
  /** This chromosome's factor of the expected PCV; null when it is zero. */
  log10Pcv: number | null;
  /** Its part of −log PCV. When some factors are zero, those chromosomes share it all. */
  difficultyShare: number;
}

export interface OutcomeSeeds {
  outcome: PlainOutcome | Flank;
  /** Null when no progeny can have it. */
  log10ChancePerSeed: number | null;
  /** The probability that the parents can give it at all. */
  ceiling: number;
  needed: SeedsNeeded[];
}

export interface CrossExplanation {
  chromosomes: ChromosomeExplanation[];
  outcomes: OutcomeSeeds[];
}

function sharesOfDifficulty(log10Factors: number[]): number[] {
  const blocked = log10Factors.includes(-Infinity);
  const parts = log10Factors.map((log10) => (blocked ? +(log10 === -Infinity) : Math.max(0, -log10)));
  const whole = parts.reduce((a, b) => a + b, 0);
  return parts.map((part) => (whole === 0 ? 0 : part / whole));
}

export function explainChromosomes(whole: Candidates, first: number, second: number): ChromosomeExplanation[] {
  const candidates = atIdealLoci(whole);
  const isShown = (index: number): boolean =>
    candidates.chromosomes.some(({ name }) => name === whole.chromosomes[index].name);
  const log10Factors = log10PcvByChromosome(whole, first, second).filter((_, index) => isShown(index));
  const shares = sharesOfDifficulty(log10Factors);
  return candidates.chromosomes.map(({ name, loci, recombinationToNext }, index) => {
    const states = parentStates(candidates, first, second, index);
    const [shown] = states;
    const probabilityOf = (holds: (state: typeof shown, locus: number) => boolean): number[] =>
      loci.map((_, locus) =>
        Math.min(
          1,
          states.reduce((sum, state) => sum + +holds(state, locus) * state.probability, 0),
        ),
      );
    const inWhole = whole.chromosomes.findIndex((each) => each.name === name);
    const risks = new Map(risksByLocus(whole, first, second, inWhole).map(({ locus, risk }) => [locus.name, risk]));
    const parents = ['patterns1', 'patterns2'] as const;
    return {
      name,
      loci,
      haplotypes: parents.flatMap((parent) => [0, 1].map((bit) => Array.from(shown[parent], (at) => (at >> bit) & 1))),
      probability: shown.probability,
      doubt: parents.map((parent) =>
        probabilityOf((state, locus) => countBits(state[parent][locus]) !== countBits(shown[parent][locus])),
      ),
      lossRisks: loci.map((locus) => Math.min(1, risks.get(locus.name) ?? 0)),
      way: likeliestWay(shown, recombinationToNext),
      log10Pcv: log10Factors[index] === -Infinity ? null : log10Factors[index],
      difficultyShare: shares[index],
    };
  });
}

/** With no background, or no targets, some outcomes would repeat others. */
function outcomesOf(candidates: Candidates, first: number, second: number): OutcomeSeeds['outcome'][] {
  const loci = candidates.chromosomes.flatMap((chromosome) => chromosome.loci);
  if (loci.every(({ target }) => target !== null)) return [{ kind: 'targets' }, { kind: 'ideal' }];
  if (loci.every(({ target }) => target === null)) return [{ kind: 'complete' }, { kind: 'ideal' }];
  const flanks = flanksToClean(candidates, first, second);
  return [{ kind: 'targets' }, { kind: 'complete' }, { kind: 'targets-fixed' }, { kind: 'ideal' }, ...flanks];
}

/** Why a cross scores as it does, and what it takes to make it pay. Takes indices into `plants`. */
export function explainCross(whole: Candidates, first: number, second: number): CrossExplanation {
  const candidates = atIdealLoci(whole);
  return {
    chromosomes: explainChromosomes(whole, first, second),
    outcomes: outcomesOf(candidates, first, second).map((outcome) => {
      const chances = seedChances(candidates, first, second, outcome);
      return {
        outcome,
        log10ChancePerSeed: log10ChancePerSeed(chances),
        ceiling: chanceCeiling(chances),
        needed: CONFIDENCES.map((confidence) => seedsNeeded(chances, confidence)),
      };
    }),
  };
}
