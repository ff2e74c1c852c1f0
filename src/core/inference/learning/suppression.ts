/** Compares the crossovers around each target with the map's, and finds the segments that clearly have fewer. */
import { MISSING_CODE } from '../../genome/calls.ts';
import { recombinationOf } from '../../genome/map.ts';
import { recombiningCm, type SuppressedSegment } from '../../genome/suppression.ts';
import { chainsOf, type PedigreeModel } from '../families/pedigree-model.ts';
import { codeAt, NO_ALLELE, ratesAt } from '../numbered-calls.ts';
import type { InferenceRequest } from '../request.ts';
import { spreadOver } from '../significance/sampling.ts';
import { NO_MARKER, type Site } from '../sites.ts';
import { likelihoodsOfOutcomes, outcomesOf } from './outcomes.ts';
import { forwardEquations, inferSample, likeliestAncestors, type Track } from './sample.ts';

export interface ObservedSegment extends SuppressedSegment {
  /** The plants that showed it, by their rows. */
  rows: number[];
}

/** On each side of a target, one marker is read in each of these bands of distance. */
const BANDS_CM = [0, 1, 3, 7, 12, 17, 25, 35, 50, 75];
const MARKERS_AT_AN_END = 8;
const MOST_PLANTS = 300;
const FEWEST_PLANTS = 15;
const MOST_STATES = 16;
/** Maps differ from cross to cross by a third and more, so a segment must be clearly below this share of its map. */
const ORDINARY = 0.7;
/** The log likelihood by which it must. A sound cross gets there less than once in 10,000 targets. */
const CLEAR_GAIN = 8;
/**
 * Without a pedigree, the plants of a later generation may all come from one parent, so only their last meiosis is sure
 * to be their own. And if nearly all are alike, they may not come from a meiosis that could show a crossover.
 */
const OF_ONE_MEIOSIS = new Set(['f2', 'bc1', 'dh']);
const LAST_MEIOSIS = 0.25;
const MOST_ALIKE = 0.8;
const FIRST_GUESS = 0.15;
/** Evenly spaced in their square roots, so that equal weights are Jeffreys's prior for a rate. */
const FACTORS = Array.from({ length: 24 }, (_, step) => ORDINARY * ((step + 0.5) / 24) ** 2);

/** Plants of one family with the same calls. */
interface Pattern extends Omit<Track, 'transitions'> {
  family: string;
  rows: number[];
  positionsCm: number[];
  /** The share of its chain's crossovers that a plant does not have in common with its sibs. */
  ownShare: number;
  likelihoods: number[];
}

function sitesAround({ calls }: PedigreeModel, sites: Site[], targetCm: number): Site[] {
  const minorCopies = ({ marker }: Site): number => {
    const { copies } = calls.markers[marker];
    return copies.reduce((a, b) => a + b, 0) - Math.max(0, ...copies);
  };
  const bandOf = ({ positionCm }: Site): number =>
    Math.sign(positionCm - targetCm) * (1 + BANDS_CM.findIndex((cm) => Math.abs(positionCm - targetCm) <= cm));
  const near = sites.filter(
    (site) => site.marker !== NO_MARKER && Math.abs(site.positionCm - targetCm) <= Math.max(...BANDS_CM),
  );
  // The marker with most copies of its rarer allele is one that segregates, and that most plants were tested at.
  return [...Map.groupBy(near, bandOf).values()]
    .map((band) => band.reduce((best, site) => (minorCopies(site) > minorCopies(best) ? site : best)))
    .filter((site) => minorCopies(site) > 2);
}

/** Only a family in which the target segregates says how its segment recombines. */
function patternsAt(model: PedigreeModel, sites: Site[], targetCm: number): Pattern[] {
  const { calls, founders } = model;
  const { lineages, types } = chainsOf(model);
  const calledOf = (row: number): number[] =>
    [...sites.keys()].filter(
      (site) => calls.markers[sites[site].marker].second[codeAt(calls, row, sites[site].marker)] !== NO_ALLELE,
    );
  const isFounder = new Set(founders);
  const rows = spreadOver([...calls.rowOf.values()], 4 * MOST_PLANTS).filter(
    (row) => !isFounder.has(calls.table.samples[row]) && calledOf(row).length > 1,
  );
  const sample = new Set(spreadOver(rows, MOST_PLANTS));
  if (sample.size < FEWEST_PLANTS) return [];
  const on = inferSample(model, sites, sample);
  const distances = sites.map(({ positionCm }) => Math.abs(positionCm - targetCm));
  const nearest = [...sites.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, 2);
  const patterns = new Map<string, Pattern>();
  for (const row of sample) {
    const id = calls.table.samples[row];
    const { chain, key: family, ancestralHaplotypes } = lineages.of(id);
    if (chain.start.length > MOST_STATES || ancestralHaplotypes.some(({ of }) => of === 'unrelated')) continue;
    const ancestors = likeliestAncestors(on, id);
    const varies = (copied: number[], site: number): boolean =>
      copied.some((each) => ancestors[each][site] !== ancestors[copied[0]][site]);
    if (!nearest.some((site) => varies(chain.first, site) || varies(chain.second, site))) continue;
    const called = calledOf(row);
    const key = `${family} ${sites.map(({ marker }) => codeAt(calls, row, marker)).join()}`;
    const pattern = patterns.get(key) ?? {
      family,
      rows: [],
      ownShare: model.parentage.has(id) || OF_ONE_MEIOSIS.has(types.ofPlant(id, lineages).type) ? 1 : LAST_MEIOSIS,
      chain,
      positionsCm: called.map((site) => sites[site].positionCm),
      outcomes: outcomesOf(calls, row, sites, called, chain, ancestors),
      likelihoods: likelihoodsOfOutcomes(ratesAt(calls, row, sites[called[0]].marker)),
    };
    pattern.rows.push(row);
    patterns.set(key, pattern);
  }
  return [...Map.groupBy(patterns.values(), ({ family }) => family).values()].flatMap((family) => {
    const sibs = family.flatMap((pattern) => pattern.rows);
    const alike = Map.groupBy(sibs, (row) => codeAt(calls, row, sites[nearest[0]].marker));
    alike.delete(MISSING_CODE);
    const counts = [...alike.values()].map(({ length }) => length);
    const isFixed = Math.max(...counts) > MOST_ALIKE * counts.reduce((a, b) => a + b, 0);
    return isFixed && !model.parentage.has(calls.table.samples[sibs[0]]) ? [] : family;
  });
}

function fitSegment(
  { population }: PedigreeModel,
  patterns: Pattern[],
  positionsCm: number[],
  targetCm: number,
): ObservedSegment | null {
  const rows = patterns.flatMap((pattern) => pattern.rows);
  if (rows.length < FEWEST_PLANTS) return null;
  const forward = new Float64Array(positionsCm.length * MOST_STATES);
  const fit = (segment: SuppressedSegment): number => {
    const recombining = new Map(positionsCm.map((cm) => [cm, recombiningCm([segment], cm)]));
    return patterns.reduce((sum, { chain, outcomes, likelihoods, ownShare, positionsCm: own, rows: { length } }) => {
      const transitions = own.map((cm, at) =>
        chain.step(
          recombinationOf(
            ownShare * ((recombining.get(cm) ?? 0) - (recombining.get(own[at - 1] ?? cm) ?? 0)),
            population.mapFunction,
          ),
        ),
      );
      return sum + length * forwardEquations({ chain, outcomes, transitions }, likelihoods, forward);
    }, 0);
  };
  const bestOf = (segments: SuppressedSegment[]): SuppressedSegment => {
    const fits = segments.map(fit);
    // Of ends that the calls cannot tell apart, the first, which is the nearest to the target.
    return segments[fits.findIndex((each) => each > Math.max(...fits) - 0.5)];
  };
  const starts = positionsCm.filter((cm) => cm <= targetCm).toReversed();
  const ends = positionsCm.filter((cm) => cm >= targetCm);
  const withBestEnds = (segment: SuppressedSegment): SuppressedSegment => {
    const left = starts.length === 0 ? segment : bestOf(starts.map((startCm) => ({ ...segment, startCm })));
    return ends.length === 0 ? left : bestOf(ends.map((endCm) => ({ ...left, endCm })));
  };
  const withMeanFactor = (segment: SuppressedSegment): SuppressedSegment => {
    const fits = FACTORS.map((factor) => fit({ ...segment, factor }));
    const weights = fits.map((each) => Math.exp(each - Math.max(...fits)));
    const mean = weights.reduce((sum, weight, at) => sum + weight * FACTORS[at], 0) / weights.reduce((a, b) => a + b);
    return { ...segment, factor: Number(mean.toPrecision(2)) };
  };
  const gainOf = (segment: SuppressedSegment): number => fit(segment) - fit({ ...segment, factor: ORDINARY });
  const guess = withBestEnds({ startCm: starts[0] ?? targetCm, endCm: ends[0] ?? targetCm, factor: FIRST_GUESS });
  if (fit(guess) - fit({ ...guess, factor: 1 }) < CLEAR_GAIN / 4) return null;
  const segment = withMeanFactor(withBestEnds(withMeanFactor(guess)));
  return gainOf(segment) > CLEAR_GAIN ? { ...segment, rows } : null;
}

/**
 * All families together, or else the last generation's largest by itself, as when only one of two donors brings the
 * gene on an alien segment.
 */
function segmentAmong(model: PedigreeModel, near: Site[], targetCm: number): ObservedSegment | null {
  if (near.length < 2) return null;
  const patterns = patternsAt(model, near, targetCm);
  const candidates = new Set(model.population.candidateIds);
  const candidatesIn = (family: Pattern[]): number =>
    family.flatMap(({ rows }) => rows).filter((row) => candidates.has(model.calls.table.samples[row])).length;
  const families = [...Map.groupBy(patterns, ({ family }) => family).values()].sort(
    (a, b) => candidatesIn(b) - candidatesIn(a),
  );
  const fitTo = (some: Pattern[]): ObservedSegment | null =>
    fitSegment(
      model,
      some,
      near.map(({ positionCm }) => positionCm),
      targetCm,
    );
  return fitTo(patterns) ?? (families.length > 1 && candidatesIn(families[0]) > 0 ? fitTo(families[0]) : null);
}

/** The window that is within reach depends on where a segment ends, so the markers there get a second look. */
function segmentAround(model: PedigreeModel, sites: Site[], targetCm: number): ObservedSegment | null {
  const near = sitesAround(model, sites, targetCm);
  const rough = segmentAmong(model, near, targetCm);
  if (rough === null) return null;
  const closer = [rough.startCm, rough.endCm].flatMap((endCm) => {
    const fromCm = near.findLast(({ positionCm }) => positionCm < endCm)?.positionCm ?? -Infinity;
    const toCm = near.find(({ positionCm }) => positionCm > endCm)?.positionCm ?? Infinity;
    const between = sites.filter(
      ({ marker, positionCm }) => marker !== NO_MARKER && positionCm > fromCm && positionCm < toCm,
    );
    return spreadOver(between, MARKERS_AT_AN_END);
  });
  const all = new Set([...near, ...closer]);
  return (
    (all.size > near.length &&
      segmentAmong(
        model,
        sites.filter((site) => all.has(site)),
        targetCm,
      )) ||
    rough
  );
}

/** By chromosome, in order and without overlap. */
export function findSuppression(
  model: PedigreeModel,
  { origins, soughtAlleles }: InferenceRequest,
): ObservedSegment[][] {
  const sought = new Set(soughtAlleles.map(({ marker }) => marker));
  return model.chromosomes.map(({ sites }, index) => {
    const targetsCm = [
      ...origins.filter(({ chromosome }) => chromosome === index).map(({ startCm, endCm }) => (startCm + endCm) / 2),
      ...model.population.chromosomes[index].entries
        .filter(({ marker }) => sought.has(marker))
        .map(({ positionCm }) => positionCm),
    ];
    const segments: ObservedSegment[] = [];
    for (const targetCm of new Set(targetsCm.sort((a, b) => a - b))) {
      const reachedCm = segments.at(-1)?.endCm ?? -Infinity;
      const segment = targetCm <= reachedCm ? null : segmentAround(model, sites, targetCm);
      if (segment !== null && segment.endCm > reachedCm)
        segments.push({ ...segment, startCm: Math.max(segment.startCm, reachedCm) });
    }
    return segments;
  });
}
