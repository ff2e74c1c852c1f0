import { type CallTable, isHeterozygous, MISSING_CODE } from '../genome/calls.ts';
import { type ErrorRates, highestRates, ratesOfBatch } from '../population/error-rates.ts';
import type { Population } from '../population/population.ts';
import { InputError } from '../text/input-error.ts';

export const NO_ALLELE = -1;
const MOST_ALLELES = 256;

/** One marker's alleles, numbered. The lists by code have an entry for the missing code too. */
export interface MarkerAlleles {
  names: string[];
  /** By code: the call's first allele, or NO_ALLELE if missing. */
  first: number[];
  /** By code: its second, or NO_ALLELE if missing or dominant. */
  second: number[];
  /** By allele: how many copies the table's calls show. */
  copies: number[];
}

/** A population's calls with alleles as small numbers, which is how inference reads them. */
export interface NumberedCalls extends Pick<
  Population,
  'table' | 'repeats' | 'batchOfSample' | 'batchOfCall' | 'errorRates'
> {
  markers: MarkerAlleles[];
  rowOf: Map<string, number>;
  /** By row: the plant has phased calls, and no heterozygous call that is not. */
  hasPhase: boolean[];
  /** By row: those calls are taken as its very haplotypes. Inference clears this where they are only evidence. */
  phased: boolean[];
  /** The highest share of wrong calls, and of heterozygotes read as homozygous, in any import. */
  errorRate: number;
  undercallRate: number;
}

function numberAlleles(table: CallTable, marker: number): MarkerAlleles {
  const calls = table.callsOfMarker[marker];
  const names: string[] = [];
  for (const { first, second } of calls) {
    if (!names.includes(first)) names.push(first);
    if (second !== null && !names.includes(second)) names.push(second);
  }
  // Sorted, so that no result depends on which plant comes first in the file.
  names.sort();
  if (names.length > MOST_ALLELES) {
    const cause = `It has ${names.length} alleles, and Crosswise follows at most ${MOST_ALLELES}.`;
    throw new InputError({ marker: table.markers[marker] }, cause, 'Exclude the marker.');
  }
  const first = [NO_ALLELE];
  const second = [NO_ALLELE];
  for (const call of calls) {
    first.push(names.indexOf(call.first));
    second.push(call.second === null ? NO_ALLELE : names.indexOf(call.second));
  }
  return { names, first, second, copies: names.map(() => 0) };
}

const PHASED = 1;
const UNPHASED_HETEROZYGOTE = 2;
const PHASED_HETEROZYGOTE = 4;

/** The part of the numbered calls that follows from the population's error rates. */
export function ratesOfCalls(
  population: Population,
): Pick<NumberedCalls, 'errorRates' | 'errorRate' | 'undercallRate'> {
  const { wrong, heterozygoteAsHomozygote } = highestRates(population);
  return { errorRates: population.errorRates, errorRate: wrong, undercallRate: heterozygoteAsHomozygote };
}

export function numberCalls(population: Population): NumberedCalls {
  const { table, repeats, batchOfSample, batchOfCall } = population;
  const width = table.markers.length;
  const markers = table.markers.map((_, marker) => numberAlleles(table, marker));
  const offsets = new Int32Array(width + 1);
  markers.forEach(({ first }, marker) => (offsets[marker + 1] = offsets[marker] + first.length));
  const kinds = new Uint8Array(offsets[width]);
  table.callsOfMarker.forEach((calls, marker) =>
    calls.forEach((call, index) => {
      const heterozygous = call.phased ? PHASED_HETEROZYGOTE : UNPHASED_HETEROZYGOTE;
      kinds[offsets[marker] + index + 1] = (call.phased ? PHASED : 0) | (isHeterozygous(call) ? heterozygous : 0);
    }),
  );
  const counts = new Int32Array(offsets[width]);
  const { codes } = table;
  const kindsSeen = table.samples.map((_, row) => {
    let seen = 0;
    for (let marker = 0, at = row * width; marker < width; marker++, at++) {
      const entry = offsets[marker] + codes[at];
      counts[entry]++;
      seen |= kinds[entry];
    }
    return seen;
  });
  // Phased files often write a homozygote without the bar, which leaves an inbred plant with no sign either way.
  const inAny = kindsSeen.reduce((all, seen) => all | seen, 0);
  const allPhased = inAny === (PHASED | PHASED_HETEROZYGOTE);
  const phased = kindsSeen.map((seen) => allPhased || (seen & (PHASED | UNPHASED_HETEROZYGOTE)) === PHASED);
  markers.forEach(({ first, second, copies }, marker) => {
    for (let code = 1; code < first.length; code++) {
      copies[first[code]] += counts[offsets[marker] + code];
      if (second[code] !== NO_ALLELE) copies[second[code]] += counts[offsets[marker] + code];
    }
  });
  const rowOf = new Map(table.samples.map((id, row) => [id, row]));
  return {
    table,
    markers,
    rowOf,
    hasPhase: phased,
    phased,
    repeats,
    batchOfSample,
    batchOfCall,
    ...ratesOfCalls(population),
  };
}

export function codeAt({ table }: NumberedCalls, row: number, marker: number): number {
  return table.codes[row * table.markers.length + marker];
}

/** The import that a call came from. */
export function batchAt({ batchOfCall, batchOfSample }: NumberedCalls, row: number, marker: number): number {
  return batchOfCall.get(row)?.[marker] ?? batchOfSample[row];
}

export function ratesAt(calls: NumberedCalls, row: number, marker: number): ErrorRates {
  return ratesOfBatch(calls, batchAt(calls, row, marker));
}

/** Keeps a call that the model cannot explain from making the whole chromosome impossible when the error rate is 0. */
const LEAST_ERROR_RATE = 1e-30;

/** P(call | alleles as read). A wrong call is any of the marker's other genotypes with equal probability. */
function likelihoodAsRead(alleles: MarkerAlleles, code: number, a: number, b: number, wrong: number): number {
  const first = alleles.first[code];
  const second = alleles.second[code];
  if (second === NO_ALLELE) return a === first || b === first ? 1 - wrong : wrong;
  if ((a === first && b === second) || (a === second && b === first)) return 1 - wrong;
  const count = Math.max(2, alleles.names.length);
  return wrong / ((count * (count + 1)) / 2 - 1);
}

/** P(call | true alleles), whatever their phase. */
export function callLikelihood(alleles: MarkerAlleles, code: number, a: number, b: number, rates: ErrorRates): number {
  if (code === MISSING_CODE) return 1;
  const wrong = Math.max(rates.wrong, LEAST_ERROR_RATE);
  const whole = likelihoodAsRead(alleles, code, a, b, wrong);
  const undercalled = rates.heterozygoteAsHomozygote;
  if (undercalled === 0 || a === b) return whole;
  const halves = likelihoodAsRead(alleles, code, a, a, wrong) + likelihoodAsRead(alleles, code, b, b, wrong);
  return (1 - undercalled) * whole + (undercalled * halves) / 2;
}
