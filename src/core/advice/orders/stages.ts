/** The first two orders of a generation. The field and the simulator both ask here, each with what it knows. */
import type { AssaySite } from './assays.ts';
import {
  affordablePlants,
  type Bill,
  billFor,
  isAffordable,
  type LabTerms,
  type OrderStage,
  runsWholePanel,
  worthOfLogUnit,
} from './prices.ts';
import {
  backgroundMarkers,
  confirmingMarkers,
  flankMarkers,
  hybridMarkers,
  inMapOrder,
  parentsOfAll,
  screeningMarkers,
  type Sibship,
  targetMarkers,
} from './segregation.ts';
import { type CrossingHabits, type Screened, shortlist } from './shortlist.ts';

export interface StageOrder {
  plants: number[];
  /** The sites that are needed. An order by the sample runs the whole panel besides. */
  sites: number[];
  bill: Bill;
  /** More would have been worth its price. */
  cutByBudget: boolean;
}

export interface FirstOrder extends StageOrder {
  /** What the markers are for. */
  purpose: 'targets' | 'targets-and-flanks' | 'background' | 'hybrids' | 'confirmation';
}

export interface SecondOrder extends StageOrder {
  /** What the plants are expected to gain, in money. */
  worth: number;
}

export interface SecondStageRules extends CrossingHabits {
  /** The crosses to be made, for each of which two parents are needed. */
  crosses: number;
  /** Sends this many plants, whatever they are worth; null lets the prices decide. */
  plants: number | null;
}

/** Of a budget, what the first order leaves for the later ones when there is a background to select for. */
const HELD_BACK = 0.3;
/**
 * The gains count only the best cross. A breeder also needs plants to fall back on, when a call misled or a plant dies
 * or flowers late, so the first few count this many times over: some for each cross, or a share of a large generation.
 */
const RESERVE = { weight: 10, plants: 8, perCross: 4, share: 1 / 12 };

function billOf(stage: OrderStage, plants: number, sites: number[], terms: LabTerms): Bill {
  return billFor(plants, sites.length, runsWholePanel(stage, terms), terms);
}

/** Takes plants from each family in proportion to its size. */
function sampleOf(sibships: Sibship[], count: number): number[] {
  return sibships
    .flatMap(({ plants }) => plants.map((plant, at) => ({ plant, turn: at / plants.length })))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, count)
    .map(({ plant }) => plant)
    .sort((a, b) => a - b);
}

/**
 * All the seedlings, at the targets and the flanks that still segregate. A budget takes the flanks first, then plants.
 */
export function firstOrder(sites: AssaySite[], sibships: Sibship[], terms: LabTerms, money: number): FirstOrder {
  const parents = parentsOfAll(sibships);
  const seedlings = sibships.reduce((sum, { plants }) => sum + plants.length, 0);
  const targets = targetMarkers(sites, parents);
  const withFlanks = inMapOrder([...targets, ...(terms.flanksFirst ? flankMarkers(sites, parents) : [])]);
  const screening = screeningMarkers(sites, parents);
  const available = screening.length === 0 || terms.charge === 'sample' ? money : (1 - HELD_BACK) * money;
  const priceOf = (plants: number, some: number[]): number => billOf('targets', plants, some, terms).price;
  const dropsFlanks =
    targets.length > 0 &&
    priceOf(seedlings, targets) < priceOf(seedlings, withFlanks) &&
    !isAffordable(priceOf(seedlings, withFlanks), available);
  const choices: [FirstOrder['purpose'], number[]][] = [
    ['targets', dropsFlanks || withFlanks.length === targets.length ? targets : []],
    ['targets-and-flanks', withFlanks],
    ['background', screening],
    ['hybrids', hybridMarkers(sites, sibships)],
  ];
  const [purpose, chosen] = choices.find(([, some]) => some.length > 0) ?? [
    'confirmation',
    confirmingMarkers(sites, parents),
  ];
  const count = chosen.length === 0 ? 0 : affordablePlants(seedlings, (plants) => priceOf(plants, chosen), available);
  return {
    purpose,
    plants: sampleOf(sibships, count),
    sites: chosen,
    bill: billOf('targets', count, chosen, terms),
    cutByBudget: dropsFlanks || (chosen.length > 0 && count < seedlings),
  };
}

/**
 * The plants that could still be among the best parents, at the markers that still segregate: as many as gain more than
 * they cost, which fills a plate that is paid for anyway.
 */
export function secondOrder(
  generation: Screened,
  rules: SecondStageRules,
  terms: LabTerms,
  money: number,
): SecondOrder {
  const { sites, sibships, tested, complete } = generation;
  const markersFor = (some: Sibship[]): number[] => backgroundMarkers(sites, parentsOfAll(some), tested);
  const all = markersFor(sibships);
  const priceOf = (count: number): number => billOf('background', count, all, terms).price;
  const worth = worthOfLogUnit(terms);
  const seedlings = sibships.reduce((sum, { plants }) => sum + plants.length, 0);
  const isFirst = complete.size === 0;
  const reserve = isFirst ? Math.max(RESERVE.plants + RESERVE.perCross * rules.crosses, RESERVE.share * seedlings) : 0;
  const least = isFirst ? (rules.plants ?? 2 * rules.crosses) : 0;
  const most = rules.plants === null ? Infinity : rules.plants - complete.size;
  // On whole plates, a plant's share of a full one.
  const priceOfOne = priceOf(1000) / 1000;
  const listed: number[] = [];
  let [wanted, gained, bestProfit] = [0, 0, 0];
  for (const { plant, gain } of all.length === 0 ? [] : shortlist(generation, rules)) {
    const count = listed.length + 1;
    const value = worth * gain * (count <= reserve ? RESERVE.weight : 1);
    const isFree = priceOf(count) === priceOf(count - 1);
    if (count > most || (count > least && !isFree && value < priceOfOne / 4)) break;
    listed.push(plant);
    gained += value;
    if (count > least && gained - priceOf(count) < bestProfit) continue;
    [wanted, bestProfit] = [count, gained - priceOf(count)];
  }
  const plants = listed.slice(0, affordablePlants(wanted, priceOf, money)).sort((a, b) => a - b);
  const chosen = new Set(plants);
  const needed = markersFor(sibships.filter((sibship) => sibship.plants.some((plant) => chosen.has(plant))));
  const some = needed.length < all.length ? needed : all;
  return {
    plants,
    sites: some,
    bill: billOf('background', plants.length, some, terms),
    cutByBudget: plants.length < wanted,
    worth: bestProfit + priceOf(wanted),
  };
}
