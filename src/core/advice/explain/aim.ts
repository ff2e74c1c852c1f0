/** What to look for among a cross's seeds, and how many that takes: a finished plant, or else the next step to one. */
import type { Candidates } from '../../candidates/candidates.ts';
import { copiesNeeded, hasToleratedLoci, needsIdealPlant } from '../../objective/demands.ts';
import { FinishingChances } from '../../scores/finishing.ts';
import { atIdealLoci } from '../../search/ideal-loci.ts';
import { listNames } from '../../text/names.ts';
import { formatCm, formatCount, formatPercent } from '../../text/numbers.ts';
import { genesOf } from '../policy/route.ts';
import { drawParents } from './parent-states.ts';
import { flanksToClean, type Flank, type PlainOutcome } from './outcomes.ts';
import { chanceCeiling, condensed, type SeedChances, seedChances, type SeedsNeeded, seedsNeeded } from './seeds.ts';

export const SURE_OF_AIM = 0.95;
/** A finished plant saves a season, so it is worth a family of this size even where the usual one is smaller. */
const SEEDS_WORTH_A_FINISH = 1000;
/** What nearly every seed has is no step forward. */
const GIVEN_ALREADY = 1;
/** A crossover further from a target than this is background selection, and nobody would call it a recombinant. */
const FLANK_CM = 30;
/** A step that takes up to so many times the usual family is still one to consider. */
const STRETCH = 2;
const PARENT_DRAWS = 128;

export interface Aim {
  isFinished: boolean;
  /** For a table: "a finished plant", "a recombinant at Sub1". */
  label: string;
  /** It follows "a plant that". */
  words: string;
  /** For `chanceWithLogSeeds` and `log10ChancePerSeed`. */
  chances: SeedChances;
  /** To be `SURE_OF_AIM` of at least one. */
  needed: SeedsNeeded;
}

type Words = Pick<Aim, 'label' | 'words'>;

export function describeOutcome(outcome: PlainOutcome | Flank): Words {
  if (outcome.kind === 'crossover') {
    const words = `carries every target, with a crossover within ${formatCm(outcome.distanceCm)} ${outcome.side} of ${outcome.target}`;
    return { label: `a recombinant at ${outcome.target}`, words };
  }
  if (outcome.only)
    return { label: `a carrier of ${listNames(outcome.only)}`, words: `carries ${listNames(outcome.only)}` };
  return {
    targets: { label: 'a carrier', words: 'carries every target' },
    complete: { label: 'a plant that lacks nothing', words: 'can still give an ideal gamete' },
    clean: { label: 'a clean carrier', words: 'carries every target on a clean background' },
    'targets-fixed': { label: 'a plant with fixed targets', words: 'is homozygous at every target' },
    ideal: { label: 'an ideal plant', words: 'is ideal' },
  }[outcome.kind];
}

/** Under a tolerance the chance is no product over chromosomes, so what the parents may be is drawn and not summed. */
function finishingChances(candidates: Candidates, first: number, second: number, most: number): SeedChances {
  if (needsIdealPlant(candidates.chromosomes)) return seedChances(candidates, first, second, { kind: 'ideal' });
  // Doubt about the parents can only add to the seeds that the mean chance asks for.
  if (new FinishingChances(candidates).ofCross(first, second) * most < 1) return [];
  const drawn = new FinishingChances(drawParents(candidates, first, second, PARENT_DRAWS));
  return condensed(
    Array.from({ length: PARENT_DRAWS }, (_, draw) => ({
      logChance: Math.log(drawn.ofCross(2 * draw, 2 * draw + +(first !== second))),
      probability: 1 / PARENT_DRAWS,
    })),
  );
}

function aimAt(words: Words, chances: SeedChances, isFinished: boolean = false): Aim {
  return { isFinished, ...words, chances, needed: seedsNeeded(chances, SURE_OF_AIM) };
}

const seedsOf = ({ needed }: Aim): number => needed.seeds ?? Infinity;

/**
 * The furthest step within reach of a family of about `plants`; failing that, a carrier of what the parents have. Null if
 * they have no target. Takes indices into the candidates, and the names of what the goal avoids.
 */
export function aimOfCross(
  whole: Candidates,
  first: number,
  second: number,
  { plants, avoided = [] }: { plants: number; avoided?: string[] },
): Aim | null {
  const candidates = atIdealLoci(whole);
  const loci = candidates.chromosomes.flatMap((chromosome) => chromosome.loci);
  const aimOf = (outcome: PlainOutcome | Flank, words: Words = describeOutcome(outcome)): Aim =>
    aimAt(words, seedChances(candidates, first, second, outcome));
  if (loci.every(({ target }) => target === null)) return null;

  const carrier = aimOf({ kind: 'targets' });
  if (chanceCeiling(carrier.chances) < 0.5) {
    const only = genesOf(whole, [first, second], avoided);
    return only.length === 0 ? null : aimOf({ kind: 'targets', only });
  }
  const most = Math.max(plants, SEEDS_WORTH_A_FINISH);
  const finished = aimAt(
    { label: 'a finished plant', words: 'is finished' },
    finishingChances(whole, first, second, most),
    true,
  );
  if (seedsOf(finished) <= most) return finished;

  // Under a tolerance, all that must be clean is the flanks.
  const flanksOnly = whole.chromosomes.some(hasToleratedLoci)
    ? { label: 'a carrier with clean flanks', words: 'carries every target, with clean flanks' }
    : undefined;
  const mustFix = whole.chromosomes.some((chromosome) =>
    chromosome.loci.some(({ target }, at) => target !== null && copiesNeeded(chromosome, at) === 2),
  );
  const steps: (() => Aim[])[] = [
    (): Aim[] => (loci.some(({ target }) => target === null) ? [aimOf({ kind: 'clean' }, flanksOnly)] : []),
    (): Aim[] => (mustFix ? [aimOf({ kind: 'targets-fixed' })] : []),
    (): Aim[] =>
      flanksToClean(candidates, first, second)
        .filter(({ distanceCm }) => distanceCm <= FLANK_CM)
        .map((flank) => aimOf(flank)),
  ];
  for (const step of steps) {
    const [easiest] = step()
      .filter((aim) => seedsOf(aim) > GIVEN_ALREADY && seedsOf(aim) <= STRETCH * plants)
      .sort((a, b) => seedsOf(a) - seedsOf(b));
    if (easiest !== undefined) return easiest;
  }
  return carrier;
}

/** No field holds more, so the exact number decides nothing. */
const MOST_SEEDS = 1e6;

/** "47", ">1 million"; null where the parents are in such doubt that no number is enough. */
export function formatSeeds({ seeds, log10Seeds }: SeedsNeeded): string | null {
  if (log10Seeds === null) return null;
  return seeds === null || seeds > MOST_SEEDS ? '>1 million' : formatCount(seeds);
}

/** "47 seeds make it 95% sure to get a plant that is finished." */
export function describeAim({ words, needed, chances }: Aim): string {
  const seeds = formatSeeds(needed);
  if (seeds === null)
    return `It is only ${formatPercent(chanceCeiling(chances), 0)} sure that these parents can give a plant that ${words}, however many seeds are sown. A retest may settle the doubt.`;
  if (needed.seeds === 1) return `Any seed will do for a plant that ${words}.`;
  return `${seeds} seeds make it ${formatPercent(needed.confidence, 0)} sure to get a plant that ${words}.`;
}
