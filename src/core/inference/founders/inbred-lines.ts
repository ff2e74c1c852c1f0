/**
 * Tells inbred lines that are founders in their own right, such as a breeder's elite lines, from those that were bred
 * from the known founders (RILs, NILs, doubled haploids). Taken for progeny, a founder has its right calls overruled.
 */
import { recombinationOf } from '../../genome/map.ts';
import type { Population } from '../../population/population.ts';
import { codeAt, NO_ALLELE, type NumberedCalls } from '../numbered-calls.ts';
import { beyondError, likenessTo } from './likeness.ts';
import type { InferenceRequest } from '../request.ts';

interface Unplaced {
  /** The founders that plants without parents would descend from, the recipient first. */
  pool: string[];
  unplaced: string[];
}

const HETEROZYGOUS = -2;

/** The allele of a homozygous call, HETEROZYGOUS, or NO_ALLELE for a call that does not give both. */
function alleleAt(calls: NumberedCalls, row: number, marker: number): number {
  const code = codeAt(calls, row, marker);
  const { first, second } = calls.markers[marker];
  return second[code] === NO_ALLELE ? NO_ALLELE : first[code] === second[code] ? first[code] : HETEROZYGOUS;
}

interface Inbreeding {
  called: number;
  heterozygous: number;
  /** Calls other than the reference's homozygote. A late backcross has few heterozygous calls, but all of these are. */
  unlike: number;
}

function inbreedingOf(calls: NumberedCalls, row: number, reference: number[]): Inbreeding {
  const counts = { called: 0, heterozygous: 0, unlike: 0 };
  for (let marker = 0; marker < reference.length; marker++) {
    const allele = alleleAt(calls, row, marker);
    if (allele === NO_ALLELE) continue;
    counts.called++;
    counts.heterozygous += +(allele === HETEROZYGOUS);
    counts.unlike += +(allele !== reference[marker]);
  }
  return counts;
}

const isInbred = ({ heterozygous, unlike }: Inbreeding): boolean => unlike > 0 && heterozygous <= 0.25 * unlike;

/** With fewer plants than this, a batch's commonest alleles are no reference. */
const LEAST_PLANTS = 4;
const PLANTS_COUNTED = 200;

/** Against a founder that is not their own, backcross plants would look inbred, so a batch is held against itself. */
function commonestAlleles(calls: NumberedCalls, rows: number[]): number[] {
  return calls.markers.map(({ names }, marker) => {
    const counts = names.map(() => 0);
    for (let at = 0; at < rows.length && at < PLANTS_COUNTED; at++) {
      const allele = alleleAt(calls, rows[at], marker);
      if (allele >= 0) counts[allele]++;
    }
    return Math.max(0, counts.indexOf(Math.max(...counts)));
  });
}

/** Markers farther apart than this say little about each other in inbred lines. */
const LINKED_CM = 30;

/**
 * The log odds that lines come from one cross with the reference, and are not unrelated. Along a chromosome, such lines
 * seldom change between like and unlike it; unrelated ones change about as often as the alleles' frequencies imply.
 */
function logOddsOfOneCross(population: Population, calls: NumberedCalls, rows: number[], reference: number[]): number {
  let [changes, ifUnrelated, ifBred] = [0, 0, 0];
  for (const { firstMarker, endMarker } of population.chromosomes) {
    let before: { positionCm: number; unlike: number[] } | undefined;
    for (let marker = firstMarker; marker < endMarker; marker++) {
      const alleles = rows.map((row) => alleleAt(calls, row, marker));
      const unlike = alleles.map((allele) => (allele < 0 ? -1 : +(allele !== reference[marker])));
      if (!unlike.includes(0) || !unlike.includes(1)) continue;
      const { positionCm } = population.markers[marker];
      if (before !== undefined && positionCm - before.positionCm <= LINKED_CM) {
        const pairs = before.unlike.map((one, line) => [one, unlike[line]]).filter((pair) => !pair.includes(-1));
        const [left, right] = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + pair[side], 0));
        const expected = left + right - (2 * left * right) / Math.max(1, pairs.length);
        const r = recombinationOf(positionCm - before.positionCm, population.mapFunction);
        changes += pairs.filter(([one, other]) => one !== other).length;
        ifUnrelated += expected;
        // Haldane and Waddington's 2r / (1 + 2r), as a share of the one half that unlinked markers give.
        ifBred += Math.min(expected, (expected * 4 * r) / (1 + 2 * r) + 2 * calls.errorRate * pairs.length);
      }
      before = { positionCm, unlike };
    }
  }
  if (ifUnrelated === 0) return 0;
  return changes * Math.log(Math.max(ifBred / ifUnrelated, 1e-6)) + ifUnrelated - ifBred;
}

/** The log odds below which linkage is not taken to tell the two apart. */
const LEAST_LOG_ODDS = 2;
/** A first file with no more lines than this holds donors, unless they are as near the recipient as NILs are. */
const MOST_DONORS = 5;
const MOST_UNLIKE_OF_A_NIL = 0.25;
/** More crossovers than lines of any usual descent gather, per Morgan. */
const MOST_CROSSOVERS = 4;

/** Whether a mosaic of the founders would need more crossovers to give a line's calls than breeding can have made. */
function needsTooManyCrossovers(population: Population, calls: NumberedCalls, row: number, pool: number[]): boolean {
  let [crossovers, morgans, called] = [0, 0, 0];
  for (const { firstMarker, endMarker } of population.chromosomes) {
    if (firstMarker === endMarker) continue;
    morgans += (population.markers[endMarker - 1].positionCm - population.markers[firstMarker].positionCm) / 100;
    let fitting = pool;
    for (let marker = firstMarker; marker < endMarker; marker++) {
      const own = alleleAt(calls, row, marker);
      if (own < 0) continue;
      called++;
      const fits = (founder: number): boolean =>
        alleleAt(calls, founder, marker) < 0 || alleleAt(calls, founder, marker) === own;
      fitting = fitting.filter(fits);
      if (fitting.length > 0) continue;
      crossovers++;
      fitting = pool.some(fits) ? pool.filter(fits) : pool;
    }
  }
  const expected = MOST_CROSSOVERS * morgans + 2 * calls.errorRate * called;
  return crossovers > expected + 4 * Math.sqrt(expected);
}

/**
 * A founder has nothing from another, so a line that shows a followed source's own allele must stay its possible
 * descendant.
 */
function mayHaveSourcesAllele(calls: NumberedCalls, { origins, founders }: InferenceRequest, row: number): boolean {
  return origins.some(({ marker: name, sources }) => {
    const marker = name === null ? -1 : calls.table.markers.indexOf(name);
    if (marker < 0) return false;
    const allelesOf = (ids: string[]): number[] =>
      ids.flatMap((id) => calls.rowOf.get(id) ?? []).map((founder) => alleleAt(calls, founder, marker));
    const [wanted, others] = [allelesOf(sources), allelesOf(founders.filter((id) => !sources.includes(id)))];
    const own = alleleAt(calls, row, marker);
    return !wanted.some((allele) => others.includes(allele)) && (own < 0 || wanted.includes(own));
  });
}

/** Of the plants without parents on record, the inbred lines that were not bred from the pool. */
export function founderLines(
  population: Population,
  calls: NumberedCalls,
  request: InferenceRequest,
  { pool, unplaced }: Unplaced,
): string[] {
  const named = request.founders;
  if (calls.table.allelesNameFounders || !['auto', 'unrelated'].includes(population.populationType)) return [];
  const rowsOf = (ids: string[]): number[] => ids.flatMap((id) => calls.rowOf.get(id) ?? []);
  const poolRows = rowsOf(pool);
  const isPoolCalled = pool.length > 0 && poolRows.length === pool.length;
  const first = calls.rowOf.get(pool[0] ?? named[0]);
  const reference = calls.markers.map(({ copies }, marker) => {
    const own = first === undefined ? NO_ALLELE : alleleAt(calls, first, marker);
    return own < 0 ? copies.indexOf(Math.max(...copies)) : own;
  });
  const toPool = likenessTo(calls, poolRows);
  const hasForeignAlleles = (row: number, leastShare: number): boolean => {
    const { foreign, called } = toPool(row);
    return beyondError(foreign, called, calls.errorRate) && foreign > leastShare * called;
  };
  const isStranger = (row: number, leastShare: number): boolean =>
    isPoolCalled &&
    (hasForeignAlleles(row, leastShare) ||
      (pool.length > 2 && needsTooManyCrossovers(population, calls, row, poolRows)));

  const areFounders = (lines: number[], batch: number): boolean => {
    if (pool.length === 0 || population.populationType === 'unrelated') return true;
    if (isPoolCalled && (pool.length === 2 || named.length >= 2))
      return 2 * lines.filter((row) => isStranger(row, named.length >= 2 ? 0.1 : 0.05)).length >= lines.length;
    if (isPoolCalled) return true;
    if (named.length >= 2 || first === undefined) return false;
    // Donors share long blocks with each other and the recipient, which in so few lines looks like linkage.
    const isFar = (row: number): boolean => {
      const { unlike, called } = inbreedingOf(calls, row, reference);
      return unlike > MOST_UNLIKE_OF_A_NIL * called;
    };
    if (batch === 0 && lines.length <= MOST_DONORS && lines.every(isFar)) return true;
    const logOdds = logOddsOfOneCross(population, calls, lines, reference);
    // With nothing to go by, a programme starts from founders, and what comes later was bred.
    return Math.abs(logOdds) < LEAST_LOG_ODDS ? batch === 0 : logOdds < 0;
  };

  const byBatch = Map.groupBy(rowsOf(unplaced), (row) => population.batchOfSample[row]);
  return [...byBatch].flatMap(([batch, rows]) => {
    const own = rows.length < LEAST_PLANTS ? reference : commonestAlleles(calls, rows);
    const counts = rows.map((row) => inbreedingOf(calls, row, own));
    const sum = (field: keyof Inbreeding): number => counts.reduce((total, each) => total + each[field], 0);
    const ofBatch = { called: sum('called'), heterozygous: sum('heterozygous'), unlike: sum('unlike') };
    const lines = rows.filter((_, at) => counts[at].called > 0 && counts[at].heterozygous <= 0.15 * counts[at].called);
    const founders =
      isInbred(ofBatch) && areFounders(lines, batch)
        ? lines
        : rows.filter((row, at) => isInbred(counts[at]) && isStranger(row, 0.1));
    return founders.filter((row) => !mayHaveSourcesAllele(calls, request, row)).map((row) => calls.table.samples[row]);
  });
}
