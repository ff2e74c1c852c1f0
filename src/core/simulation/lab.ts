import { type Call, type CallTable, MISSING_CODE } from '../genome/calls.ts';
import type { Inference } from '../inference/infer.ts';
import { ratesAhead } from '../population/error-rates.ts';
import type { Field } from './field.ts';
import type { Random } from '../genome/random.ts';

export interface LabQuality {
  /** The share of calls that are wrong. A wrong call is any other genotype of the marker's alleles, each as likely. */
  errorRate: number;
  missingRate: number;
  /** The share of heterozygotes that read as one homozygote or the other, before any wrong call. By default none. */
  heterozygoteAsHomozygote?: number;
}

export const FLAWLESS_LAB: LabQuality = { errorRate: 0, missingRate: 0 };

/** A project's own calls outweigh this once it has as many. */
const USUAL_MISSING = { share: 0.02, calls: 200 };

/** The user's lab as their calls show it, and the usual one before there are any. */
export function labQualityOf({ population, founders }: Inference): LabQuality {
  const { table, stages, candidateIds } = population;
  const progeny = new Set(candidateIds).difference(new Set(founders));
  let [missing, calls] = [USUAL_MISSING.share * USUAL_MISSING.calls, USUAL_MISSING.calls];
  for (const { rows, markers } of stages) {
    const own = rows.filter((row) => progeny.has(table.samples[row]));
    for (const marker of markers) {
      let failed = 0;
      for (const row of own) failed += +(table.codes[row * table.markers.length + marker] === MISSING_CODE);
      // A column with no call at all was left blank.
      if (failed < own.length) [missing, calls] = [missing + failed, calls + own.length];
    }
  }
  const { wrong, heterozygoteAsHomozygote } = ratesAhead(population);
  return { errorRate: wrong, missingRate: missing / calls, heterozygoteAsHomozygote };
}

/** The code of an unphased call: its place among `genotypesOf`, from 1. Alleles are numbered from 0. */
function codeOf(one: number, other: number): number {
  const higher = Math.max(one, other);
  return (higher * (higher + 1)) / 2 + Math.min(one, other) + 1;
}

export function countGenotypes(alleles: number): number {
  return (alleles * (alleles + 1)) / 2;
}

/** The code that the lab reports for two alleles, at a marker that has so many genotypes. */
export function drawCall(one: number, other: number, genotypes: number, lab: LabQuality, random: Random): number {
  if (random() < lab.missingRate) return MISSING_CODE;
  if (one !== other && lab.heterozygoteAsHomozygote && random() < lab.heterozygoteAsHomozygote)
    one = other = random() < 0.5 ? one : other;
  const code = codeOf(one, other);
  return random() < lab.errorRate ? ((code + Math.floor(random() * (genotypes - 1))) % genotypes) + 1 : code;
}

/** That `drawCall` reports this code, given that it reports any. */
export function chanceOfCall(code: number, one: number, other: number, genotypes: number, lab: LabQuality): number {
  const { errorRate, heterozygoteAsHomozygote: undercalled = 0 } = lab;
  const read = (a: number, b: number): number => (code === codeOf(a, b) ? 1 - errorRate : errorRate / (genotypes - 1));
  return (1 - undercalled) * read(one, other) + (undercalled * (read(one, one) + read(other, other))) / 2;
}

function genotypesOf(alleles: string[]): Call[] {
  return alleles.flatMap((second, at) => alleles.slice(0, at + 1).map((first) => ({ first, second, phased: false })));
}

/** The unphased calls that a lab would send for plants of the field: at all its markers, or at those of given indices. */
export function genotype(
  field: Field,
  ids: string[],
  lab: LabQuality,
  random: Random,
  markers: number[] = [...field.markers.keys()],
): CallTable {
  const allelesOfMarker = markers.map((marker) => field.allelesAt(marker));
  const callsOfMarker = allelesOfMarker.map(genotypesOf);
  const fitsBytes = callsOfMarker.every((calls) => calls.length < 256);
  const codes = new (fitsBytes ? Uint8Array : Uint16Array)(ids.length * markers.length);
  ids.forEach((id, sample) => {
    const [first, second] = field.allelesOf(id);
    for (let column = 0; column < markers.length; column++) {
      const one = allelesOfMarker[column].indexOf(first[markers[column]]);
      const other = allelesOfMarker[column].indexOf(second[markers[column]]);
      codes[sample * markers.length + column] = drawCall(one, other, callsOfMarker[column].length, lab, random);
    }
  });
  const names = markers.map((marker) => field.markers[marker].marker);
  return { samples: ids, markers: names, callsOfMarker, codes, allelesNameFounders: false };
}
