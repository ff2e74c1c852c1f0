/** Estimates each import's error rates from a sample of its calls. */
import { haldaneDistanceCm, recombinationOf } from '../../genome/map.ts';
import { type ErrorRates, isUnusual, USUAL_RATES } from '../../population/error-rates.ts';
import type { Stage } from '../../population/stages.ts';
import type { ChromosomeInference } from '../families/chromosome-inference.ts';
import { chainsOf, type PedigreeModel } from '../families/pedigree-model.ts';
import { type Chain, mosaic, remembering } from '../hmm/chain.ts';
import { batchAt, codeAt, NO_ALLELE } from '../numbered-calls.ts';
import { spreadOver } from '../significance/sampling.ts';
import { NO_MARKER, type Site } from '../sites.ts';
import { fitRates, heterozygotesRefute, type PlantTrack, FEW_CALLS, type RateFit } from './fit-rates.ts';
import { likelihoodsOfOutcomes, outcomesOf } from './outcomes.ts';
import { forwardEquations, inferSample, likeliestAncestors } from './sample.ts';

/** Of each stage. That finds a rate of 4% to within 0.3 points, whatever the size of the file. */
const SAMPLED_CALLS = 6000;
const FEWEST_PLANTS = 48;
const MOST_PLANTS = 160;
const MOST_MARKERS = 300;
/** So that a sample of a dense chip spans several chromosomes. */
const CLOSEST_CM = 2;
/** Enough sibs to show their parents' phase. */
const SIBS = 12;
const MOST_STATES = 16;

/** No sample of this size can vouch for a better lab. */
export const LEAST_WRONG = 0.001;
/** The log likelihood by which a further explanation must fit better. */
const CLEAR_GAIN = 6;
/** Selected plants of unknown parents share short segments, which look like a little undercalling. A trial
 * takes less, since a backcross that was mistaken for a self shows only part of it. */
const LEAST_WITHOUT_PEDIGREE = 0.12;
/** A map that is too short, or in the wrong order, also makes calls differ from their neighbours. */
const STRETCHES = [1, 3, 1000];

/** From the largest families first. Founders and unrelated plants have nothing to be compared with. */
function samplePlants(model: PedigreeModel, { rows, markers }: Stage): number[] {
  const { calls, founders, effort } = model;
  const { lineages } = chainsOf(model);
  const isFounder = new Set(founders);
  const bred = rows.filter((row) => !isFounder.has(calls.table.samples[row]));
  const families = [...Map.groupBy(bred, (row) => lineages.of(calls.table.samples[row]))]
    .filter(([{ chain }]) => chain.start.length <= Math.max(MOST_STATES, effort.exactStates))
    .filter(([{ ancestralHaplotypes }]) => ancestralHaplotypes.every(({ of }) => of !== 'unrelated'))
    .map(([, sibs]) => sibs)
    .sort((a, b) => b.length - a.length);
  const plants = Math.max(FEWEST_PLANTS, Math.min(MOST_PLANTS, Math.floor(SAMPLED_CALLS / markers.length)));
  const each = Math.max(SIBS, Math.ceil(plants / families.length));
  return families.flatMap((sibs) => spreadOver(sibs, each)).slice(0, plants);
}

/** The chromosomes that vary most come first, since a late backcross has heterozygotes on few. */
function sampleMarkers({ calls, chromosomes }: PedigreeModel, stage: Stage, rows: number[]): number[] {
  const tested = new Set(stage.markers);
  const spaced = chromosomes.map(({ sites }) => {
    const own = sites.filter(({ marker }) => tested.has(marker));
    let last = -Infinity;
    const isFarEnough = ({ positionCm }: Site): boolean =>
      positionCm >= last + CLOSEST_CM && (last = positionCm) > -Infinity;
    const markers = (tested.size > MOST_MARKERS ? own.filter(isFarEnough) : own).map(({ marker }) => marker);
    const minorCopies = markers.map((marker) => {
      const { copies } = calls.markers[marker];
      return copies.reduce((a, b) => a + b, 0) - Math.max(0, ...copies);
    });
    const varying = markers.filter(
      (marker, at) =>
        minorCopies[at] > 0 &&
        new Set(spreadOver(rows, 8).map((row) => codeAt(calls, row, marker) || codeAt(calls, rows[0], marker))).size >
          1,
    );
    return { markers, share: varying.length / (1 + markers.length) };
  });
  return spaced
    .sort((a, b) => b.share - a.share)
    .flatMap(({ markers }) => markers)
    .slice(0, Math.min(MOST_MARKERS, SAMPLED_CALLS / rows.length));
}

/** One plant's calls of one import, on one chromosome. */
export interface Observed {
  on: ChromosomeInference;
  row: number;
  chain: Chain;
  ancestors: Uint8Array[];
  /** Indices into the sample's sites, and the Haldane distance to each from the one before. */
  called: number[];
  gapsCm: number[];
}

/** By batch. */
export function sampleImports(model: PedigreeModel): Observed[][] {
  const { population, calls, chromosomes } = model;
  const stages = population.stages.flatMap((stage) => {
    const rows = stage.batch < 0 ? [] : samplePlants(model, stage);
    return rows.length === 0 ? [] : { batch: stage.batch, rows, markers: new Set(sampleMarkers(model, stage, rows)) };
  });
  const observed = population.batchNames.map((): Observed[] => []);
  for (const chromosome of chromosomes) {
    const sites = chromosome.sites.filter(
      ({ marker }) => marker !== NO_MARKER && stages.some(({ markers }) => markers.has(marker)),
    );
    const present = stages.filter(({ markers }) => sites.some(({ marker }) => markers.has(marker)));
    if (present.length === 0) continue;
    const on = inferSample(model, sites, new Set(present.flatMap(({ rows }) => rows)));
    const positions = [0];
    for (const r of on.chromosome.recombinationToNext)
      positions.push(positions[positions.length - 1] + haldaneDistanceCm(r));
    for (const { batch, rows, markers } of present) {
      const sampled = [...sites.keys()].filter((site) => markers.has(sites[site].marker));
      for (const row of rows) {
        const called = sampled.filter((site) => {
          const { marker } = sites[site];
          return (
            calls.markers[marker].second[codeAt(calls, row, marker)] !== NO_ALLELE &&
            batchAt(calls, row, marker) === batch
          );
        });
        if (called.length === 0) continue;
        const id = calls.table.samples[row];
        const gapsCm = called.map((site, at) => positions[site] - positions[called[at - 1] ?? site]);
        observed[batch].push({
          on,
          row,
          chain: chainsOf(model).lineages.of(id).chain,
          ancestors: likeliestAncestors(on, id),
          called,
          gapsCm,
        });
      }
    }
  }
  return observed;
}

function trackOf(
  { calls }: PedigreeModel,
  { on, row, chain, ancestors, called, gapsCm }: Observed,
  stretch: number,
): PlantTrack {
  const { sites } = on.chromosome;
  const markers = called.map((site) => sites[site].marker);
  return {
    row,
    chain,
    markers,
    isRare: markers.map((marker) => {
      const { first, copies } = calls.markers[marker];
      return +(copies[first[codeAt(calls, row, marker)]] < Math.max(...copies));
    }),
    transitions: gapsCm.map((gapCm) => chain.step(recombinationOf(stretch * gapCm, 'haldane'))),
    outcomes: outcomesOf(calls, row, sites, called, chain, ancestors),
  };
}

/**
 * Selfs among a cross have homozygotes where it should have heterozygotes too, but in runs. Left out are the plants, and
 * whole families, that fit better as well-called mosaics of their parents' haplotypes than as badly called progeny.
 */
function withoutSelfs(model: PedigreeModel, observed: Observed[], fit: RateFit): Observed[] {
  const mosaics = new Map<Chain, Chain>();
  const likelihoods = likelihoodsOfOutcomes({ ...fit.rates, heterozygoteAsHomozygote: 0 });
  const [ofRow, ofChain] = [new Map<number, number>(), new Map<Chain, number>()];
  observed.forEach((each, at) => {
    const { chain, row, ancestors } = each;
    if (ancestors.length > 4) return;
    const shares = ancestors.map((_, ancestor) =>
      chain.start.reduce(
        (sum, p, state) => sum + (p * (+(chain.first[state] === ancestor) + +(chain.second[state] === ancestor))) / 2,
        0,
      ),
    );
    const free = mosaics.get(chain) ?? remembering(mosaic([...ancestors.keys()], shares, 1));
    mosaics.set(chain, free);
    const track = trackOf(model, { ...each, chain: free }, 1);
    const gain = forwardEquations(track, likelihoods, new Float64Array(track.outcomes.length)) - fit.logLikelihoods[at];
    ofRow.set(row, (ofRow.get(row) ?? 0) + gain);
    ofChain.set(chain, (ofChain.get(chain) ?? 0) + gain);
  });
  return observed.filter(
    ({ row, chain }) => (ofRow.get(row) ?? 0) < CLEAR_GAIN / 2 && (ofChain.get(chain) ?? 0) < CLEAR_GAIN,
  );
}

function ratesOfImport(model: PedigreeModel, all: Observed[], prior: ErrorRates, isTrial: boolean): ErrorRates {
  const start = { ...prior, heterozygoteAsHomozygote: Math.max(0.05, prior.heterozygoteAsHomozygote) };
  const fitTo = (observed: Observed[], from: ErrorRates, stretch: number): RateFit =>
    fitRates(
      observed.map((each) => trackOf(model, each, stretch)),
      from,
      prior,
    );
  const first = fitTo(all, start, 1);
  if (!isUnusual(first.rates)) return first.rates;
  const observed = first.rates.heterozygoteAsHomozygote > 0 ? withoutSelfs(model, all, first) : all;
  // The simplest explanation first: each further one must fit clearly better, on the plants that neither left out.
  const gainOf = (fit: RateFit, over: RateFit): number =>
    observed.reduce(
      (sum, { row }, at) => (fit.outliers.rows.has(row) ? sum : sum + fit.logLikelihoods[at] - over.logLikelihoods[at]),
      0,
    );
  const [without, withIt] = [{ ...first.rates, heterozygoteAsHomozygote: 0 }, first.rates];
  const hasPedigree = observed.some(({ row }) => model.parentage.has(model.calls.table.samples[row]));
  const least = hasPedigree ? 0 : LEAST_WITHOUT_PEDIGREE / (isTrial ? 3 : 1);
  const tracks = (): PlantTrack[] => observed.map((each) => trackOf(model, each, 1));
  const starts =
    withIt.heterozygoteAsHomozygote <= least || heterozygotesRefute(tracks(), withIt)
      ? [without]
      : prior.heterozygoteAsHomozygote > 0
        ? [withIt, without]
        : [without, withIt];
  return STRETCHES.flatMap((stretch) => starts.map((from) => fitTo(observed, from, stretch))).reduce((best, fit) =>
    gainOf(fit, best) > CLEAR_GAIN ? fit : best,
  ).rates;
}

/** An import that is too small to speak for itself, such as a retest, is taken to come from the lab of the one before. */
export function estimateErrorRates(model: PedigreeModel, sample: Observed[][], isTrial: boolean = false): ErrorRates[] {
  let before = USUAL_RATES;
  return sample.map((observed) => {
    const calls = observed.reduce((sum, { called }) => sum + called.length, 0);
    if (calls === 0) return before;
    const { wrong, heterozygoteAsHomozygote } = ratesOfImport(
      model,
      observed,
      calls < FEW_CALLS ? before : { ...before, wrong: USUAL_RATES.wrong },
      isTrial,
    );
    // A small plate cannot tell one ordinary lab from another.
    if (calls < FEW_CALLS && !isUnusual(before) && !isUnusual({ wrong, heterozygoteAsHomozygote })) return before;
    // Rounded, so that the figure that is shown is the one that is used.
    return (before = {
      wrong: Math.max(LEAST_WRONG, Number(wrong.toPrecision(2))),
      heterozygoteAsHomozygote: Number(heterozygoteAsHomozygote.toPrecision(2)),
    });
  });
}
