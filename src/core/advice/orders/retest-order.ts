/** The last order of a generation: the doubts about the chosen parents that are worth the price of settling. */
import type { AppliedGoal } from '../../candidates/apply-goal.ts';
import { callAt } from '../../genome/calls.ts';
import { doubtsByCross, type MayTest, type Retest, worthOf } from '../retests.ts';
import type { Assays } from './assays.ts';
import { type Bill, billFor, isAffordable, type LabTerms, runsWholePanel, worthOfLogUnit } from './prices.ts';
import { areWithin, inMapOrder, REACH_CM } from './segregation.ts';
import type { TestsSoFar } from './tests-so-far.ts';
import type { WeighedCross } from './chosen-crosses.ts';

export interface RetestOrder {
  plants: string[];
  sites: number[];
  /** The doubts that it is placed for, worthiest first. */
  calls: Retest[];
  bill: Bill;
  /** What it is expected to gain, in money. */
  worth: number;
}

/** A call that has failed or stayed in doubt this often will not be settled by another try. */
const MOST_TRIES = 3;
/** A plant is sampled no more often than this, so the orders of a generation come to an end. */
const MOST_STAGES = 5;

/**
 * A mistake about the background is mostly made up for in later generations. One that loses an allele, or is about a
 * target, a flank or a plant that may be the finished one, is not, and costs this many times as much.
 */
const LASTING = 3;

const NEGLIGIBLE = 1e-4;

/** For each plant and site, what a test is worth in money. */
type Worths = Map<string, Map<number, { worth: number; doubt: Retest }>>;

function worthsOf(
  inference: AppliedGoal,
  { sites }: Assays,
  tests: TestsSoFar,
  crosses: WeighedCross[],
  terms: LabTerms,
): Worths {
  const { table, rowOf } = inference.calls;
  const siteOf = new Map(sites.map(({ marker }, site) => [marker, site]));
  const mayTest: MayTest = (_, marker) => siteOf.has(table.markers[marker]);
  const worths: Worths = new Map();
  doubtsByCross(inference, crosses, mayTest).forEach((doubts, at) => {
    for (const doubt of doubts) {
      const { plant, marker } = doubt;
      const site = siteOf.get(marker);
      if (site === undefined || tests.stagesOf(plant).length >= MOST_STAGES) continue;
      const { weight, finishes } = crosses[at];
      const passing = sites[site].role === 'background' && doubt.target === null && !finishes ? doubt.doubt : 0;
      const worth = weight * (passing + LASTING * (worthOf(doubt) - passing)) * worthOfLogUnit(terms);
      if (worth < NEGLIGIBLE * worthOfLogUnit(terms)) continue;
      const row = rowOf.get(plant);
      // A dominant marker would only say again that the allele is there.
      const isDominant = row !== undefined && callAt(table, row, table.markers.indexOf(marker))?.second === null;
      if (isDominant || tests.timesTested(plant, site) >= MOST_TRIES) continue;
      if (worth <= (worths.get(plant)?.get(site)?.worth ?? 0)) continue;
      const known = tests.timesTested(plant, site) > 0 ? doubt : { ...doubt, untested: true };
      worths.set(plant, (worths.get(plant) ?? new Map()).set(site, { worth, doubt: known }));
    }
  });
  // On a dense map, every untested marker near a crossover is in doubt, and a neighbour's call says enough.
  for (const [plant, own] of worths) {
    const seen = [...sites.keys()].filter((site) => tests.sitesOf(plant)[site] === 1);
    for (const [site] of [...own].sort(([, a], [, b]) => b.worth - a.worth)) {
      if (sites[site].role !== 'background' || seen.includes(site)) continue;
      if (seen.some((near) => areWithin(sites[site], sites[near], REACH_CM))) own.delete(site);
      else seen.push(site);
    }
  }
  return worths;
}

/**
 * Every plant is tested at every marker, so for each number of plants, the worthiest first, it finds the markers that
 * pay.
 */
export function retestOrder(
  inference: AppliedGoal,
  assays: Assays,
  tests: TestsSoFar,
  crosses: WeighedCross[],
  terms: LabTerms,
  money: number,
): RetestOrder | null {
  const worths = worthsOf(inference, assays, tests, crosses, terms);
  const totalOf = (own: Map<number, { worth: number }>): number =>
    [...own.values()].reduce((sum, { worth }) => sum + worth, 0);
  const bySample = runsWholePanel('retest', terms);
  const plants: string[] = [];
  const bySite = new Map<number, number>();
  let best: Omit<RetestOrder, 'calls'> | null = null;
  for (const [plant, own] of [...worths].sort(([, a], [, b]) => totalOf(b) - totalOf(a))) {
    plants.push(plant);
    for (const [site, { worth }] of own) bySite.set(site, (bySite.get(site) ?? 0) + worth);
    const billOf = (markers: number): Bill => billFor(plants.length, markers, bySample, terms);
    const paying = [...bySite]
      .sort(([, a], [, b]) => b - a)
      .filter(([, worth], at) => {
        const { price } = billOf(at + 1);
        return worth > price - billOf(at).price && isAffordable(price, money);
      });
    const [bill, worth] = [billOf(paying.length), paying.reduce((sum, [, each]) => sum + each, 0)];
    if (worth - bill.price > (best === null ? 0 : best.worth - best.bill.price))
      best = { plants: [...plants], sites: inMapOrder(paying.map(([site]) => site)), bill, worth };
  }
  if (best === null) return null;
  const { sites } = best;
  const ordered = best.plants.flatMap((plant) => sites.flatMap((site) => worths.get(plant)?.get(site) ?? []));
  return { ...best, calls: ordered.sort((a, b) => b.worth - a.worth).map(({ doubt }) => doubt) };
}
