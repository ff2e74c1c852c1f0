/** What to send to the lab next. It follows from the calls and the pedigree alone, so it can be asked at any time. */
import type { AppliedGoal } from '../../candidates/apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import { desirableCopies } from '../../candidates/marginals.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Retest } from '../retests.ts';
import { type Assays, assaysOf } from './assays.ts';
import { type Bill, billFor, isAffordable, type LabTerms, type OrderStage, runsWholePanel } from './prices.ts';
import * as say from './reasons.ts';
import { retestOrder } from './retest-order.ts';
import type { WeighedCross } from './chosen-crosses.ts';
import { untestedSeedlings } from './seedlings.ts';
import { inMapOrder, type Sibship } from './segregation.ts';
import type { Screened } from './shortlist.ts';
import { sibshipsOf } from './sibships.ts';
import { firstOrder, secondOrder, type SecondStageRules } from './stages.ts';
import { TestsSoFar } from './tests-so-far.ts';

export interface OrderedMarker {
  marker: string;
  /** Null for a marker of the panel that can show nothing in this programme. */
  chromosome: string | null;
  positionCm: number | null;
  /** `linked` stands in for a target that has no marker. `panel` is run only because the panel is fixed. */
  role: 'target' | 'linked' | 'flank' | 'background' | 'panel';
}

/** Every plant is to be tested at every marker. Both lists are empty once nothing more is worth its price. */
export interface Order {
  /** Null when there is nothing to send. */
  stage: OrderStage | null;
  plants: string[];
  /** In map order, or the fixed panel's own. */
  markers: string[];
  reason: string;
  /** One for each marker. */
  details: OrderedMarker[];
  /** The lab runs its fixed panel, and charges for each sample. */
  bySample: boolean;
  bill: Bill;
  /** At the stage `retest`, the doubts that it is to settle, worthiest first. */
  retests?: Retest[];
}

export interface OrderRequest {
  terms: LabTerms;
  rules: SecondStageRules;
  /** The markers that the lab has assays for; null if it can run any. */
  panel: string[] | null;
  /** The plants that can be crossed now. */
  crossable: string[];
  /** Replaces the pedigree's untested plants. */
  seedlings?: PedigreeEntry[];
  /** The crosses that would be made among these plants, which are those whose background is known. */
  chosenCrosses(plants: string[]): WeighedCross[];
}

/** A further order costs a week of waiting, so it must gain this share of a season's price beyond its own. */
const LEAST_PROFIT = { background: 0.03, retest: 0.01 };
/**
 * A first-stage marker is run again with the background if the plants that are sent have this much doubt at it, in all.
 */
const DOUBT_WORTH_REPEATING = 0.1;
const EVERY_ALLELE = Array.from({ length: 256 }, (_, allele) => allele);

function nothing(reason: string): Order {
  const bill = { plates: 0, dataPoints: 0, samples: 0, price: 0 };
  return { stage: null, plants: [], markers: [], details: [], reason, bySample: false, bill };
}

function detailsOf(markers: string[], needed: number[], { sites, chromosomes }: Assays): OrderedMarker[] {
  const siteOf = new Map(sites.map(({ marker }, site) => [marker, site]));
  const isNeeded = new Set(needed);
  return markers.map((marker): OrderedMarker => {
    const site = siteOf.get(marker);
    if (site === undefined) return { marker, chromosome: null, positionCm: null, role: 'panel' };
    const { chromosome, positionCm, role } = sites[site];
    const own = role === 'target' || isNeeded.has(site) ? role : 'panel';
    return { marker, chromosome: chromosomes[chromosome], positionCm, role: own === 'none' ? 'linked' : own };
  });
}

function orderOf(
  stage: OrderStage,
  plants: string[],
  sites: number[],
  reason: string,
  assays: Assays,
  terms: LabTerms,
): Order {
  if (plants.length === 0 || sites.length === 0) return nothing(reason);
  const bySample = runsWholePanel(stage, terms);
  const needed = sites.flatMap((site) => assays.sites[site].marker ?? []);
  const markers = [...new Set(bySample ? [...assays.panel, ...needed] : needed)];
  return {
    stage,
    plants,
    markers,
    details: detailsOf(markers, sites, assays),
    reason,
    bySample,
    bill: billFor(plants.length, markers.length, bySample, terms),
  };
}

/** With every allele desirable at the unseen sites, a plant's few diplotypes are all spent on what has been seen. */
function blindTo(inference: AppliedGoal, unseen: Set<number>): AppliedGoal {
  let site = 0;
  const chromosomes = inference.chromosomes.map((chromosome) => ({
    ...chromosome,
    sites: chromosome.sites.map((each) => {
      if (!unseen.has(site++)) return each;
      const alleles = inference.calls.markers[each.marker].names.length;
      return { ...each, desirable: EVERY_ALLELE.slice(0, alleles + 1) };
    }),
  }));
  return { ...inference, chromosomes };
}

function screenedOf(
  inference: AppliedGoal,
  assays: Assays,
  tests: TestsSoFar,
  ids: string[],
  sibships: Sibship[],
): Screened | null {
  const complete = new Set<number>();
  const waiting: Uint8Array[] = [];
  for (const sibship of sibships) {
    for (const [tested, plants] of Map.groupBy(sibship.plants, (plant) => tests.sitesOf(ids[plant]))) {
      const isShown = tests.showsBackground(sibship, tested);
      for (const plant of plants) {
        // A plant that has been sent three times is not sent again for markers that the lab keeps leaving out.
        if (isShown || tests.stagesOf(ids[plant]).length >= 3) complete.add(plant);
        else waiting.push(tested);
      }
    }
  }
  if (waiting.length === 0) return null;
  const [[tested]] = [...Map.groupBy(waiting, (each) => each)].sort(([, a], [, b]) => b.length - a.length);
  const recipient = ids.indexOf(inference.goal.recipient ?? '');
  return {
    sites: assays.sites,
    sibships,
    tested,
    complete,
    recipient: recipient < 0 ? null : recipient,
    candidates: (unseen) => candidatesOf(blindTo(inference, unseen), ids),
  };
}

/** The targets and flanks at which these plants' first calls failed or misled. */
function doubtfulSites(inference: AppliedGoal, { sites }: Assays, plants: string[]): number[] {
  const loci = [...sites.keys()].filter((site) => sites[site].locus >= 0);
  const doubts = new Float64Array(sites.length);
  for (const plant of plants) {
    desirableCopies(inference, plant).forEach(({ copies }, at) => (doubts[loci[at]] += 1 - Math.max(...copies)));
  }
  return loci.filter(
    (site) => sites[site].role !== 'background' && sites[site].marker !== null && doubts[site] >= DOUBT_WORTH_REPEATING,
  );
}

function laterOrder(inference: AppliedGoal, assays: Assays, request: OrderRequest): Order {
  const { terms, rules, crossable } = request;
  const { founders, parentage, population } = inference;
  const progeny = new Set(population.candidateIds.filter((id) => !founders.includes(id)));
  if (progeny.size === 0) return nothing(say.WHY_NO_PROGENY);
  const tests = new TestsSoFar(inference, assays);
  const money = terms.budget === null ? Infinity : terms.budget - tests.spentOn([...progeny], terms);
  const sibships = sibshipsOf(
    inference,
    crossable.map((id) => (progeny.has(id) ? parentage.get(id) : null)),
  );
  const pays = (stage: keyof typeof LEAST_PROFIT, { worth, bill }: { worth: number; bill: Bill }): boolean =>
    worth - bill.price > LEAST_PROFIT[stage] * terms.perSeason;

  const screened = screenedOf(inference, assays, tests, crossable, sibships);
  const second = screened && secondOrder(screened, rules, terms, money);
  if (second && second.plants.length > 0 && (screened.complete.size === 0 || pays('background', second))) {
    const plants = second.plants.map((plant) => crossable[plant]);
    const reason = say.whySecond(plants.length, progeny.size, second.cutByBudget);
    const sites = inMapOrder([...second.sites, ...doubtfulSites(inference, assays, plants)]);
    const fuller = orderOf('background', plants, sites, reason, assays, terms);
    return isAffordable(fuller.bill.price, money)
      ? fuller
      : orderOf('background', plants, second.sites, reason, assays, terms);
  }

  const passedOver = new Set(screened?.complete.size ? sibships.flatMap(({ plants }) => plants) : []).difference(
    screened?.complete ?? new Set(),
  );
  const crosses = request.chosenCrosses(crossable.filter((_, plant) => !passedOver.has(plant)));
  const retest = retestOrder(inference, assays, tests, crosses, terms, money);
  if (retest !== null && pays('retest', retest)) {
    const plants = crossable.filter((id) => retest.plants.includes(id));
    return { ...orderOf('retest', plants, retest.sites, say.WHY_RETEST, assays, terms), retests: retest.calls };
  }
  const unlimited = money === Infinity ? null : retestOrder(inference, assays, tests, crosses, terms, Infinity);
  const isShort =
    (second?.cutByBudget && screened?.complete.size === 0) || (unlimited !== null && pays('retest', unlimited));
  return nothing(isShort ? say.WHY_NO_BUDGET : say.WHY_NOTHING);
}

export function nextOrder(inference: AppliedGoal, request: OrderRequest): Order {
  const { terms } = request;
  const assays = assaysOf(inference, request.panel);
  const seedlings = request.seedlings ?? untestedSeedlings(inference.population, inference.founders);
  if (seedlings.length === 0) return laterOrder(inference, assays, request);
  const first = firstOrder(assays.sites, sibshipsOf(inference, seedlings), terms, terms.budget ?? Infinity);
  const plants = first.plants.map((plant) => seedlings[plant].id);
  const reason = say.whyFirst(first, seedlings.length, runsWholePanel('targets', terms));
  return orderOf('targets', plants, first.sites, reason, assays, terms);
}
