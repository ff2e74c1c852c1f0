import { type Call, type CallTable, MISSING_CODE } from '../genome/calls.ts';
import type { Field } from './field.ts';
import type { Random } from '../genome/random.ts';

export interface LabQuality {
  /** The share of calls that are wrong. A wrong call is any other genotype of the marker's alleles, each as likely. */
  errorRate: number;
  missingRate: number;
}

export const FLAWLESS_LAB: LabQuality = { errorRate: 0, missingRate: 0 };

function genotypesOf(alleles: string[]): Call[] {
  return alleles.flatMap((second, at) => alleles.slice(0, at + 1).map((first) => ({ first, second, phased: false })));
}

/** The unphased calls that a lab would send for plants of the field: at all its markers, or at those of given indices. */
export function genotype(
  field: Field,
  ids: string[],
  { errorRate, missingRate }: LabQuality,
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
      const higher = Math.max(one, other);
      let call = (higher * (higher + 1)) / 2 + Math.min(one, other);
      const choices = callsOfMarker[column].length;
      if (random() < errorRate) call = (call + 1 + Math.floor(random() * (choices - 1))) % choices;
      codes[sample * markers.length + column] = random() < missingRate ? MISSING_CODE : call + 1;
    }
  });
  const names = markers.map((marker) => field.markers[marker].marker);
  return { samples: ids, markers: names, callsOfMarker, codes, allelesNameFounders: false };
}
