import type { AppliedGoal } from '../objective/apply-goal.ts';
import { desirableCopies, type LocusCopies } from '../objective/marginals.ts';
import type { GoalSite } from '../objective/marked-site.ts';
import { callAt, formatCall } from '../genome/calls.ts';
import { genotypeProbabilities } from '../inference/genotype-probabilities.ts';
import { NO_MARKER } from '../inference/sites.ts';
import { RETEST_RISK_WEIGHT, RETEST_TARGET_WEIGHT } from '../objective/weights.ts';
import { ratesAhead } from '../population/error-rates.ts';
import { testedMarkers } from '../population/stages.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import type { Cross } from '../scores/cross.ts';

export interface Retest {
  plant: string;
  marker: string;
  /** What the lab reported; empty if nothing. */
  call: string;
  /** The plant was never tested at this marker. Only a lab order lists such. */
  untested?: boolean;
  /** The genotype that the ranking leans on. */
  likeliest: string;
  /** The probability that the truth is another. */
  doubt: number;
  /** The part of a cross's loss risk that the retest could settle. */
  lossRisk: number;
  /** The target that it bears on; null for the background. */
  target: string | null;
}

/** A smaller doubt changes no decision. */
const LEAST_DOUBT = 0.005;
/** Below this share of the lab's rate of wrong calls, even a retest that disagrees leaves a doubt under one in five. */
const LEAST_SHARE_OF_ERRORS = 1 / 8;
/** A plant this sure to lack a gene was not chosen for it, and a retest would only show that again. */
const PLAINLY_LACKING = 0.95;
/** A locus with no marker to test is judged by this many markers on each side. */
const FLANKING_MARKERS = 2;
/**
 * More columns than this without one call in the generation were left blank, as when the founders' chip shares its
 * sheet.
 */
const MOST_FAILED_ASSAYS = 20;

/** Whether a plant's doubt at a marker may be settled by testing it there. */
export type MayTest = (plant: string, marker: number) => boolean;

function markersFor(sites: GoalSite[], { locus, marker }: LocusCopies, mayTest: (marker: number) => boolean): number[] {
  if (marker !== NO_MARKER && mayTest(marker)) return [marker];
  if (marker !== NO_MARKER && locus.target === null) return [];
  const at = sites.findIndex((site) => site.locus === locus);
  const markersIn = (part: GoalSite[]): number[] =>
    part.map((site) => site.marker).filter((each) => each !== NO_MARKER && mayTest(each));
  return at < 0
    ? []
    : [
        ...markersIn(sites.slice(0, at)).slice(-FLANKING_MARKERS),
        ...markersIn(sites.slice(at)).slice(0, FLANKING_MARKERS),
      ];
}

function retestsOfParent(
  inference: AppliedGoal,
  plant: string,
  own: LocusCopies[],
  partner: LocusCopies[] | null,
  mayTest: MayTest,
): Retest[] {
  const { table, rowOf, phased } = inference.calls;
  const row = rowOf.get(plant);
  if (inference.founders.includes(plant)) return [];
  const leastDoubt = Math.max(LEAST_DOUBT, LEAST_SHARE_OF_ERRORS * ratesAhead(inference.population).wrong);
  const genotypes = genotypeProbabilities(inference, plant);
  return own.flatMap((copies, index) => {
    const risk = copies.copies[0] * (partner === null ? 1 : partner[index].copies[0]);
    const doubtAtLocus = 1 - Math.max(...copies.copies);
    if (doubtAtLocus < leastDoubt) return [];
    const sites = inference.chromosomes.find(({ name }) => name === copies.locus.chromosome)?.sites ?? [];
    return markersFor(sites, copies, (marker) => mayTest(plant, marker)).flatMap((marker): Retest[] => {
      const call = row === undefined ? null : callAt(table, row, marker);
      if (genotypes[marker].length === 0 || (row !== undefined && phased[row] && call !== null)) return [];
      if (copies.locus.target !== null && copies.copies[0] > PLAINLY_LACKING) return [];
      const [{ alleles, probability }] = genotypes[marker];
      const doubt = Math.min(1 - probability, doubtAtLocus);
      if (doubt < leastDoubt) return [];
      const { target } = copies.locus;
      return [
        {
          plant,
          marker: table.markers[marker],
          call: formatCall(call),
          likeliest: alleles.join('/'),
          doubt,
          lossRisk: Math.min(risk, doubt),
          target,
        },
      ];
    });
  });
}

/** In the units of the `recommended` score. */
export function worthOf({ lossRisk, doubt, target }: Retest): number {
  return RETEST_RISK_WEIGHT * lossRisk + doubt * (target === null ? 1 : RETEST_TARGET_WEIGHT);
}

/** The doubts about each cross's parents, at the markers that could settle them. */
export function doubtsByCross(
  inference: AppliedGoal,
  crosses: Pick<Cross, 'parent1' | 'parent2'>[],
  mayTest: MayTest,
): Retest[][] {
  const known = new Map<string, LocusCopies[]>();
  const copiesOf = (plant: string): LocusCopies[] => {
    const copies = known.get(plant) ?? desirableCopies(inference, plant);
    known.set(plant, copies);
    return copies;
  };
  return crosses.map(({ parent1, parent2 }) =>
    parent1 === parent2
      ? retestsOfParent(inference, parent1, copiesOf(parent1), null, mayTest)
      : [
          ...retestsOfParent(inference, parent1, copiesOf(parent1), copiesOf(parent2), mayTest),
          ...retestsOfParent(inference, parent2, copiesOf(parent2), copiesOf(parent1), mayTest),
        ],
  );
}

/**
 * The parents' calls whose doubt bears most on these crosses, worthiest first. A marker that a plant was never tested
 * at is a matter for its next order, and no doubtful call. Which of them are worth the price is for the lab order to say.
 */
export function callsToRetest(
  inference: AppliedGoal,
  crosses: Pick<Cross, 'parent1' | 'parent2'>[],
  limit: number,
): Retest[] {
  const tested = testedMarkers(inference.population);
  const uncalled = uncalledMarkers(inference.population, inference.founders);
  const wasTested: MayTest = (plant, marker) =>
    tested[inference.calls.rowOf.get(plant) ?? -1]?.[marker] === 1 &&
    !(uncalled.size > MOST_FAILED_ASSAYS && uncalled.has(marker));
  const all = doubtsByCross(inference, crosses, wasTested).flat();
  const worthy = all.sort((a, b) => worthOf(b) - worthOf(a));
  return [...Map.groupBy(worthy, ({ plant, marker }) => JSON.stringify([plant, marker])).values()]
    .slice(0, limit)
    .map(([first]) => first);
}
