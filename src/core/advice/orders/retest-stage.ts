/** The last stage of a generation: the doubts about the chosen parents, and what settling each is worth. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import { callAt } from '../../genome/calls.ts';
import { LASTING_MISTAKE } from '../../objective/weights.ts';
import { ratesAhead } from '../../population/error-rates.ts';
import { doubtsByCross, type MayTest, type Retest, worthOf } from '../retests.ts';
import type { WantedTests } from './allocate.ts';
import type { Assays } from './assays.ts';
import type { WeighedCross } from './chosen-crosses.ts';
import { type LabTerms, runsWholePanel, worthOfLogUnit } from './prices.ts';
import { areWithin, REACH_CM } from './segregation.ts';
import type { TestsSoFar } from './tests-so-far.ts';

/** A call that has failed or stayed in doubt this often will not be settled by another try. */
const MOST_TRIES = 3;
/** A plant is sampled no more often than this, so the orders of a generation come to an end. */
const MOST_SAMPLES = 5;
/**
 * The widest margin between crosses that one background marker can close. A wrong call invents or hides a segment, and
 * a missing one only leaves open where a segment ends.
 */
const REACH_OF_CALL = { wrong: 2, missing: 0.5 };

/** Each plant of `ids` is a group of its own. The doubts are those that could gain more than their call costs. */
export function retestStage(
  inference: AppliedGoal,
  { sites }: Assays,
  tests: TestsSoFar,
  crosses: WeighedCross[],
  ids: string[],
  terms: LabTerms,
): { wanted: WantedTests<number, number>[]; doubts: Retest[] } {
  const { table, rowOf } = inference.calls;
  const siteOf = new Map(sites.map(({ marker }, site) => [marker, site]));
  const mayTest: MayTest = (_, marker) => siteOf.has(table.markers[marker]);
  const price = runsWholePanel('retest', terms) ? 0 : terms.perDataPoint;
  const { wrong, heterozygoteAsHomozygote } = ratesAhead(inference.population);
  const settles = (1 - wrong) * (1 - heterozygoteAsHomozygote);
  const all = doubtsByCross(inference, crosses, mayTest).flatMap((doubts, at) =>
    doubts.map((doubt) => {
      const { weight, finishes, margin = 0 } = crosses[at];
      const site = siteOf.get(doubt.marker) ?? -1;
      const passing = sites[site].role === 'background' && doubt.target === null && !finishes ? doubt.doubt : 0;
      const closes = Math.max(0, REACH_OF_CALL[doubt.call === '' ? 'missing' : 'wrong'] - margin);
      const score = passing * Math.min(1, closes) + LASTING_MISTAKE * (worthOf(doubt) - passing);
      return { doubt, site, worth: settles * weight * score * worthOfLogUnit(terms) };
    }),
  );
  const worthiest = all.filter(({ worth }) => worth > price).sort((a, b) => b.worth - a.worth);
  const kept = new Map<(typeof all)[number], Retest>();
  const wanted = [...Map.groupBy(worthiest, ({ doubt }) => doubt.plant)].flatMap(([plant, own]) => {
    if (!ids.includes(plant) || tests.samplesOf(plant).length >= MOST_SAMPLES) return [];
    const row = rowOf.get(plant);
    const seen = [...sites.keys()].filter((site) => tests.sitesOf(plant)[site] === 1);
    const worths = new Map<number, number>();
    for (const each of own) {
      const { doubt, site, worth } = each;
      const tries = tests.timesTested(plant, site);
      // A dominant marker would only say again that the allele is there.
      const isDominant = row !== undefined && callAt(table, row, table.markers.indexOf(doubt.marker))?.second === null;
      // On a dense map, every untested marker near a crossover is in doubt, and a neighbour's call says enough.
      const isCovered =
        tries === 0 &&
        sites[site].role === 'background' &&
        seen.some((near) => areWithin(sites[site], sites[near], REACH_CM));
      if (worths.has(site) || tries >= MOST_TRIES || isDominant || isCovered) continue;
      seen.push(site);
      worths.set(site, worth);
      kept.set(each, tries > 0 ? doubt : { ...doubt, untested: true });
    }
    const worth = [...worths.values()].reduce((a, b) => a + b, 0);
    const optional = new Map([...worths].map(([site, each]) => [site, each / worth]));
    return worths.size === 0 ? [] : { plants: [{ plant: ids.indexOf(plant), worth }], needed: [], optional };
  });
  return { wanted, doubts: worthiest.flatMap((each) => kept.get(each) ?? []) };
}
