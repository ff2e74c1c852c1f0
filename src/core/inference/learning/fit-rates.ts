/**
 * Fits error rates to a sample of calls by expectation-maximisation. Wrong calls show by contradicting the parents, and
 * by differing from their neighbours more often than double crossovers explain.
 */
import type { ErrorRates } from '../../population/error-rates.ts';
import { binomialTail, median, poissonExcess } from '../significance/significance.ts';
import { HALF_HETEROZYGOTE, likelihoodsOfOutcomes, RIGHT_HETEROZYGOTE } from './outcomes.ts';
import { forwardEquations, smoothBack, type Track } from './sample.ts';

export interface PlantTrack extends Track {
  row: number;
  /** Of each call. */
  markers: number[];
  /** 1 where the call lacks the marker's commonest allele. */
  isRare: number[];
}

/** Fewer calls or heterozygotes than these are a small plate. */
export const FEW_CALLS = 1000;
const FEW_HETEROZYGOTES = 50;
/** Below this share, undercalling cannot be told from wrong calls, and matters no more than they do. */
const LEAST_UNDERCALLING = 0.02;
const MOST_UNDERCALLING = 0.7;
const MOST_WRONG = 0.25;
/**
 * Where few markers are heterozygous, one wrong call of a donor can make a fifth of them seem undercalled, but always
 * towards the same allele. So undercalling must go both ways, unless it shows at this many markers.
 */
const MANY_MARKERS = 25;
const MOST_ROUNDS = 30;
const SETTLED = 0.015;
/** Where most undercalls are hidden, each round goes only a small part of the way, so it is carried further. */
const OVERSHOOT = 0.7;

/** What was believed beforehand outweighs a small plate, and fades beside a large one. */
function shrunk(count: number, total: number, prior: number, few: number): number {
  const weight = few ** 2 / (few + total);
  return (count + weight * prior) / (total + weight);
}

/** Expected counts, of a plant or of a marker. */
interface Counts {
  calls: number;
  wrong: number;
  heterozygotes: number;
  undercalled: number;
}

function countsOf(all: Map<number, Counts>, key: number): Counts {
  let counts = all.get(key);
  if (counts === undefined) all.set(key, (counts = { calls: 0, wrong: 0, heterozygotes: 0, undercalled: 0 }));
  return counts;
}

/** A mislabelled plant or a flipped marker is a fault of its own, and says nothing of the lab's usual rates. */
function outliersAmong(all: Map<number, Counts>, rates: ErrorRates, prior: ErrorRates): Set<number> {
  const typical = median([...all.values()].map(({ wrong, calls }) => wrong / calls));
  const rate = Math.max(prior.wrong, Math.min(rates.wrong, 1.3 * typical + 0.005));
  const shares = [...all.values()].flatMap((each) =>
    each.heterozygotes < 4 ? [] : each.undercalled / each.heterozygotes,
  );
  const undercallRate = rate + Math.min(rates.heterozygoteAsHomozygote, shares.length < 5 ? 1 : 1.5 * median(shares));
  const isOutlier = ({ calls, wrong, heterozygotes, undercalled }: Counts): boolean =>
    poissonExcess(Math.round(wrong), rate * calls) < 1e-3 ||
    binomialTail(Math.round(undercalled), Math.ceil(heterozygotes), undercallRate) < 2e-3;
  return new Set([...all].flatMap(([key, counts]) => (isOutlier(counts) ? key : [])));
}

export interface RateFit {
  rates: ErrorRates;
  /** Of each track. */
  logLikelihoods: number[];
  /** The rows and markers that were left out of the counts. */
  outliers: { rows: Set<number>; markers: Set<number> };
}

function improve(tracks: PlantTrack[], { rates, outliers }: RateFit, prior: ErrorRates, states: Float64Array): RateFit {
  const likelihoods = likelihoodsOfOutcomes(rates);
  const { wrong: e, heterozygoteAsHomozygote: u } = rates;
  // By outcome: the probability that the call was wrong, and that a heterozygote lost an allele.
  const restored = (u * e) / 2 / likelihoods[RIGHT_HETEROZYGOTE];
  const ifWrong = [0, 1, restored, ((e / 2) * (1 - u / 2)) / likelihoods[HALF_HETEROZYGOTE], 1];
  const ifUndercalled = [0, 0, restored, ((u / 2) * (1 - e / 2)) / likelihoods[HALF_HETEROZYGOTE], u];
  const [ofRows, ofMarkers] = [new Map<number, Counts>(), new Map<number, Counts>()];
  const add = (counts: Counts, wrong: number, heterozygous: number, undercalled: number): void => {
    counts.calls++;
    counts.wrong += wrong;
    counts.heterozygotes += heterozygous;
    counts.undercalled += undercalled;
  };
  let toRare = 0;
  const logLikelihoods = tracks.map((track) => {
    const logLikelihood = forwardEquations(track, likelihoods, states);
    smoothBack(track, states);
    const { row, markers, isRare, outcomes, chain } = track;
    const [ofRow, isOutlier] = [countsOf(ofRows, row), outliers.rows.has(row)];
    for (let call = 0, at = 0; call < markers.length; call++) {
      let wrong = 0;
      let heterozygous = 0;
      let undercalled = 0;
      for (const end = at + chain.start.length; at < end; at++) {
        wrong += states[at] * ifWrong[outcomes[at]];
        undercalled += states[at] * ifUndercalled[outcomes[at]];
        if (outcomes[at] >= RIGHT_HETEROZYGOTE) heterozygous += states[at];
      }
      if (!outliers.markers.has(markers[call])) add(ofRow, wrong, heterozygous, undercalled);
      if (!isOutlier && !outliers.markers.has(markers[call])) toRare += undercalled * isRare[call];
      if (!isOutlier) add(countsOf(ofMarkers, markers[call]), wrong, heterozygous, undercalled);
    }
    if (ofRow.calls === 0) ofRows.delete(row);
    return logLikelihood;
  });
  const counted = [...ofRows].flatMap(([row, counts]) => (outliers.rows.has(row) ? [] : counts));
  const total = (key: keyof Counts): number => counted.reduce((sum, counts) => sum + counts[key], 0);
  const isWidespread = [...ofMarkers.values()].filter((each) => each.undercalled > 1.5).length >= MANY_MARKERS;
  const counts = Math.min(total('undercalled'), isWidespread ? Infinity : 3 * toRare);
  const plain = shrunk(counts, total('heterozygotes'), prior.heterozygoteAsHomozygote, FEW_HETEROZYGOTES);
  const undercalled = plain * Math.min(1.5, plain / u) ** OVERSHOOT;
  const next = {
    wrong: Math.min(MOST_WRONG, shrunk(total('wrong'), total('calls'), prior.wrong, FEW_CALLS)),
    heterozygoteAsHomozygote:
      u === 0 || undercalled < LEAST_UNDERCALLING ? 0 : Math.min(MOST_UNDERCALLING, undercalled),
  };
  return {
    rates: next,
    logLikelihoods,
    outliers: { rows: outliersAmong(ofRows, next, prior), markers: outliersAmong(ofMarkers, next, prior) },
  };
}

/** Plants differ in depth, and heterozygous calls come mostly from the deep ones. */
const LEAST_SHARE_SEEN = 0.75;

/**
 * Whatever the pedigree and the map, a call between two heterozygous ones is homozygous at least as often as the lab
 * undercalls. A fit that needs far more undercalling than that has used it to explain away something else, such as
 * inbred lines with a wrong parent or with markers out of order.
 */
export function heterozygotesRefute(tracks: Track[], { heterozygoteAsHomozygote }: ErrorRates): boolean {
  const between = tracks.flatMap(({ outcomes, chain: { start } }) => {
    const isHeterozygous = Array.from({ length: outcomes.length / start.length }, (_, call) =>
      outcomes.subarray(call * start.length, (call + 1) * start.length),
    )
      .filter((ofCall) => ofCall.includes(RIGHT_HETEROZYGOTE) || ofCall.includes(HALF_HETEROZYGOTE))
      .map((ofCall) => ofCall.includes(RIGHT_HETEROZYGOTE));
    return isHeterozygous.filter((_, call) => isHeterozygous[call - 1] && isHeterozygous[call + 1]);
  });
  const unbroken = between.filter(Boolean).length;
  return binomialTail(unbroken, between.length, 1 - LEAST_SHARE_SEEN * heterozygoteAsHomozygote) < 1e-3;
}

/** A start with no undercalling stays without. */
export function fitRates(tracks: PlantTrack[], start: ErrorRates, prior: ErrorRates): RateFit {
  const states = new Float64Array(Math.max(0, ...tracks.map(({ outcomes }) => outcomes.length)));
  let fit: RateFit = { rates: start, logLikelihoods: [], outliers: { rows: new Set(), markers: new Set() } };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = fit;
    fit = improve(tracks, before, prior, states);
    const moved = (key: keyof ErrorRates): boolean =>
      Math.abs(fit.rates[key] - before.rates[key]) > SETTLED * Math.max(0.01, fit.rates[key]);
    const sizeOf = ({ outliers }: RateFit): number => outliers.rows.size + outliers.markers.size;
    if (!moved('wrong') && !moved('heterozygoteAsHomozygote') && sizeOf(fit) <= sizeOf(before)) break;
  }
  return fit;
}
