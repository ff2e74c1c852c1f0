/** The first two stages of a line's generation. The field and the simulator both ask here, each with what it knows. */
import { RESERVE, SEASONS_PER_LOG_SEEDLINGS } from '../../objective/weights.ts';
import { ONE_LINE, type Quota } from '../../objective/quota.ts';
import { allocate, type Allocation, type Buying, type WantedPlant, type WantedTests } from './allocate.ts';
import type { AssaySite } from './assays.ts';
import {
  type Bill,
  billFor,
  type LabTerms,
  plantsPerPlate,
  priceOfWell,
  runsWholePanel,
  worthOfLogUnit,
  worthOfSeason,
} from './prices.ts';
import {
  backgroundMarkers,
  confirmingMarkers,
  hybridMarkers,
  inMapOrder,
  markerShares,
  markersOfRole,
  parentsOfAll,
  screeningMarkers,
  segregates,
  type Sibship,
} from './segregation.ts';
import { type CrossingHabits, type Screened, shortlist } from './shortlist.ts';

/** What the first stage's markers are for. */
export type Purpose = 'targets' | 'background' | 'hybrids' | 'confirmation';

export interface SecondStageRules extends CrossingHabits {
  /** The crosses to be made, for each of which two parents are needed. */
  crosses: number;
  /** The lines and families that the programme must end with. */
  quota?: Quota;
  /** Sends this many plants, whatever they are worth; null lets the prices decide. */
  plants: number | null;
}

/** Of a budget, what the first order leaves for the later ones when there is a background to select for. */
const HELD_BACK = 0.3;
/** A seedling was grown to be tested, so it is worth this many wells: a plate that is a quarter full is always sent. */
const WELLS_PER_SEEDLING = 4;
/** Of the plants that have their targets, about every second is within the tolerance too. */
const PLANTS_PER_LINE = 2;
/** So small that a budget gives up every flank before any seedling. */
const SHARE_OF_FLANK = 1e-7;

/** All the seedlings, at the targets and the flanks that still segregate. The families take turns, by their size. */
export function firstStage(
  sites: AssaySite[],
  sibships: Sibship[],
  terms: LabTerms,
): { tests: WantedTests<number, number>; purpose: Purpose; hasBackground: boolean } {
  const parents = parentsOfAll(sibships);
  const targets = markersOfRole(sites, parents, 'target');
  const flanks = terms.flanksFirst
    ? markersOfRole(sites, parents, 'flank').filter((site) => !targets.includes(site))
    : [];
  const screening = screeningMarkers(sites, parents);
  const choices: [Purpose, () => number[]][] = [
    ['targets', () => (targets.length > 0 ? targets : flanks)],
    ['background', () => screening],
    ['hybrids', () => hybridMarkers(sites, sibships)],
    ['confirmation', () => confirmingMarkers(sites, parents)],
  ];
  const [purpose, markers] = choices.find(([, some]) => some().length > 0) ?? choices[choices.length - 1];
  const needed = markers();
  const optional = new Map(targets.length > 0 ? flanks.map((site) => [site, SHARE_OF_FLANK]) : []);
  const plants = sibships
    .flatMap((sibship) => sibship.plants.map((plant, at) => ({ plant, turn: at / sibship.plants.length })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ plant }, at) => ({
      plant,
      worth: (SEASONS_PER_LOG_SEEDLINGS * worthOfSeason(terms)) / (at + 1),
      isNeeded: at === 0,
    }));
  return { tests: { plants, needed, optional }, purpose, hasBackground: screening.length > 0 };
}

/** Part of the money is kept for the background, unless the rest buys nothing. */
export function allocateFirst<Plant, Marker>(
  wanted: WantedTests<Plant, Marker>[],
  hasBackground: boolean,
  buying: Buying<Plant>,
): Allocation<Plant, Marker> {
  const buy = (money: number): Allocation<Plant, Marker> =>
    allocate(wanted, { ...buying, money, wellsPerPlant: WELLS_PER_SEEDLING });
  const within = hasBackground && !buying.bySample ? buy((1 - HELD_BACK) * buying.money) : null;
  return within?.plants.length ? within : buy(buying.money);
}

/** The plants that could still be among the best parents, each family at the markers that segregate in it. */
export function secondStage(
  generation: Screened,
  rules: SecondStageRules,
  terms: LabTerms,
): WantedTests<number, number>[] {
  const { sites, sibships, tested, complete } = generation;
  const markers = backgroundMarkers(sites, parentsOfAll(sibships), tested);
  if (markers.length === 0) return [];
  const seedlings = sibships.reduce((sum, { plants }) => sum + plants.length, 0);
  const isFirst = complete.size === 0;
  const reserve = isFirst ? Math.max(RESERVE.plants + RESERVE.perCross * rules.crosses, RESERVE.share * seedlings) : 0;
  const least = isFirst ? (rules.plants ?? (terms.wholePlates ? 0 : 2 * rules.crosses)) : 0;
  const most = rules.plants === null ? Infinity : rules.plants - complete.size;
  const faint = priceOfWell(markers.length, runsWholePanel('background', terms), terms) / 4;
  const listed: WantedPlant<number>[] = [];
  let fillers = terms.wholePlates ? plantsPerPlate(terms) : 0;
  // The shortlist seeks one best parent. Where several lines are wanted, each family sends its best for its share of them.
  const { lines, families } = rules.quota ?? ONE_LINE;
  const owed = sibships.map(() => (isFirst && lines > 1 ? PLANTS_PER_LINE * Math.ceil(lines / families) : 0));
  for (const { plant, gain } of shortlist(generation, rules)) {
    const isOwed = owed[sibships.findIndex(({ plants }) => plants.includes(plant))]-- > 0;
    const [isNeeded, plain] = [listed.length < least || isOwed, worthOfLogUnit(terms) * gain];
    // To go without the background costs a season at worst, so the reserve together is worth no more.
    const worth = listed.length < reserve ? Math.min(RESERVE.weight * plain, worthOfSeason(terms) / reserve) : plain;
    const isUseless = !isNeeded && worth <= faint && fillers-- <= 0;
    if (listed.length >= most || (isUseless && owed.every((count) => count <= 0))) break;
    if (!isUseless) listed.push({ plant, worth: Math.min(worth, listed.at(-1)?.worth ?? Infinity), isNeeded });
  }
  return sibships.map(({ parents, plants }) => {
    const members = new Set(plants);
    const own = markers.filter((site) => parents.some((parent) => segregates(sites, parent, site)));
    return { plants: listed.filter(({ plant }) => members.has(plant)), needed: [], optional: markerShares(sites, own) };
  });
}

/** An order for one line, by the indices of its plants and sites. */
export interface StageOrder {
  plants: number[];
  /** An order by the sample runs the whole panel besides. */
  sites: number[];
  bill: Bill;
  cutByBudget: boolean;
}

function stageOrder(chosen: Allocation<number, number>, { terms, bySample }: Buying<number>): StageOrder {
  const { plants, markers, cutByBudget } = chosen;
  const bill = billFor(plants.length, markers.length, bySample, terms);
  return { plants: plants.sort((a, b) => a - b), sites: inMapOrder(markers), bill, cutByBudget };
}

export function firstOrder(sites: AssaySite[], sibships: Sibship[], terms: LabTerms, money: number): StageOrder {
  const { tests, hasBackground } = firstStage(sites, sibships, terms);
  const buying = { terms, money, bySample: runsWholePanel('targets', terms), trimsMarkers: false };
  const order = stageOrder(allocateFirst([tests], hasBackground, buying), buying);
  // No sites means that there is nothing to select, and not that there is no money.
  return order.plants.length > 0 ? order : { ...order, sites: tests.needed };
}

/** A panel was chosen to be run. Without one, each marker of a whole plate must earn its price. */
export function trimsBackground(sites: AssaySite[], { wholePlates }: LabTerms): boolean {
  return wholePlates && !sites.some(({ onPanel }) => onPanel);
}

export function secondOrder(generation: Screened, rules: SecondStageRules, terms: LabTerms, money: number): StageOrder {
  const trimsMarkers = trimsBackground(generation.sites, terms);
  const buying = { terms, money, bySample: runsWholePanel('background', terms), trimsMarkers };
  return stageOrder(allocate(secondStage(generation, rules, terms), buying), buying);
}
