/** The one place where tests are weighed against their price and a budget, for any stage and any number of lines. */
import { billFor, isAffordable, type LabTerms, priceOfWell } from './prices.ts';

export interface WantedPlant<Plant> {
  plant: Plant;
  /** In money, at all of its markers, given that the worthier plants are tested. */
  worth: number;
  /** It goes whatever it is worth, if the money allows. */
  isNeeded?: boolean;
}

/** Plants that want the same markers, such as a family. */
export interface WantedTests<Plant, Marker> {
  plants: WantedPlant<Plant>[];
  /** Never given up. */
  needed: Marker[];
  /** The share of a plant's worth that is lost without each. */
  optional: Map<Marker, number>;
}

export interface Buying<Plant> {
  terms: LabTerms;
  bySample: boolean;
  money: number;
  /** Every marker must earn its own price. Otherwise markers are given up only to make an order possible. */
  trimsMarkers: boolean;
  /** Beyond its own worth, each plant is worth the price of this many wells. */
  wellsPerPlant?: number;
  /** Plants that already have a well go first, by the number of their plate. */
  plateOf?: Map<Plant, number>;
}

/** Every plant is tested at every marker. */
export interface Allocation<Plant, Marker> {
  /** The worthiest first. */
  plants: Plant[];
  markers: Marker[];
  worth: number;
  price: number;
  /** More would have been worth its price. */
  cutByBudget: boolean;
}

/** A plant that is left with less of its worth than this has lost all its markers, but for rounding. */
const NOTHING_LEFT = 1e-9;
/** On a long list, markers are given up this share at a time. */
const MARKER_STEP = 0.02;

/** The markers that may be given up, those that serve the most worth first. */
function rankMarkers<Marker>(wanted: WantedTests<unknown, Marker>[], needed: Set<Marker>): Marker[] {
  const worths = new Map<Marker, number>();
  for (const { plants, optional } of wanted) {
    const total = plants.reduce((sum, { worth }) => sum + worth, 0);
    for (const [marker, share] of optional) {
      if (!needed.has(marker)) worths.set(marker, (worths.get(marker) ?? 0) + share * total);
    }
  }
  return [...worths].sort(([, a], [, b]) => b - a).map(([marker]) => marker);
}

export function allocate<Plant, Marker>(
  asked: WantedTests<Plant, Marker>[],
  { terms, bySample, money, trimsMarkers, wellsPerPlant = 0, plateOf }: Buying<Plant>,
): Allocation<Plant, Marker> {
  const wanted = asked.filter(({ plants, needed, optional }) => plants.length > 0 && needed.length + optional.size > 0);
  const needed = new Set(wanted.flatMap((tests) => tests.needed));
  const ranked = rankMarkers(wanted, needed);
  const turnOf = ({ plant }: WantedPlant<Plant>): number => plateOf?.get(plant) ?? Number.MAX_SAFE_INTEGER;

  /** The plants that gain most beyond their price, at the first `kept` of the ranked markers. */
  const fill = (kept: number, limit: number, most: number = Infinity): Allocation<Plant, Marker> => {
    const givenUp = ranked.slice(kept);
    const wells = wanted
      .flatMap((tests) => {
        const left = givenUp.reduce((rest, marker) => rest - (tests.optional.get(marker) ?? 0), 1);
        return left < NOTHING_LEFT ? [] : tests.plants.map((each) => ({ ...each, worth: left * each.worth, tests }));
      })
      .sort((a, b) => turnOf(a) - turnOf(b) || +!a.isNeeded - +!b.isNeeded || b.worth - a.worth);
    const credit = wellsPerPlant * priceOfWell(needed.size + kept, bySample, terms);
    const best = { count: 0, worth: 0, price: 0, profit: 0 };
    for (let count = 1, worth = 0; count <= Math.min(most, wells.length); count++) {
      const { price } = billFor(count, needed.size + kept, bySample, terms);
      if (!isAffordable(price, limit)) break;
      worth += wells[count - 1].worth;
      const profit = worth + count * credit - price;
      if (wells[count - 1].isNeeded || profit >= best.profit) Object.assign(best, { count, worth, price, profit });
    }
    const taken = wells.slice(0, best.count);
    const served = [...new Set(taken.map(({ tests }) => tests))];
    const markers = [...needed, ...ranked.slice(0, kept)].filter((marker) =>
      served.some((tests) => tests.optional.has(marker) || tests.needed.includes(marker)),
    );
    return {
      plants: taken.map(({ plant }) => plant),
      markers,
      worth: best.worth,
      price: best.price,
      cutByBudget: false,
    };
  };

  /** Over the numbers of markers. Where prices count for nothing, it is the best that the money can buy. */
  const search = (limit: number, weightOfPrice: number, most?: number): Allocation<Plant, Marker> => {
    const valueOf = ({ plants, worth, price }: Allocation<Plant, Marker>): number =>
      plants.length === 0 ? -Infinity : worth - weightOfPrice * price;
    let best = fill(ranked.length, limit, most);
    for (let kept = bySample ? 0 : ranked.length; kept > 0;) {
      kept -= Math.ceil(MARKER_STEP * kept);
      const fewer = fill(kept, limit, most);
      if (valueOf(fewer) > valueOf(best)) best = fewer;
    }
    return best;
  };

  const whole = trimsMarkers ? null : fill(ranked.length, Infinity);
  const wish = whole?.plants.length ? whole : search(Infinity, 1);
  if (isAffordable(wish.price, money)) return wish;
  return { ...(wish === whole ? search(money, 0, wish.plants.length) : search(money, 1)), cutByBudget: true };
}
