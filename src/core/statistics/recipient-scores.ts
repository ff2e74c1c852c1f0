import { type Call, callAt, type CallTable } from '../genome/calls.ts';

/** A marker that is not usable, or a call that does not give both alleles. */
export const NO_SCORE = -1;

/** How many of the recipient's alleles each call has, at the markers that tell recipient from donor. */
export interface RecipientScores {
  /** The copies (0, 1, 2 or NO_SCORE) that code k stands for at marker m are at `offsets[m] + k`. */
  offsets: Int32Array;
  copies: Int8Array;
  /** 1 for each usable marker. */
  usable: Uint8Array;
}

function homozygousAllele(call: Call | null): string | null {
  return call !== null && call.first === call.second ? call.first : null;
}

/**
 * A marker is usable where the recipient and a donor are called, homozygous and different. Only where that holds for
 * `every` donor does the recipient's allele prove the recipient's genome. When no donor is genotyped, any other allele
 * in the table must be a donor's. Null when the recipient is not genotyped.
 */
export function recipientScores(
  table: CallTable,
  recipient: string,
  donors: string[],
  ofDonors: 'every' | 'some',
): RecipientScores | null {
  const recipientRow = table.samples.indexOf(recipient);
  if (recipientRow < 0) return null;
  const donorRows = donors.map((donor) => table.samples.indexOf(donor)).filter((row) => row >= 0);
  const offsets = new Int32Array(table.markers.length);
  const usable = new Uint8Array(table.markers.length);
  const copies: number[] = [];
  table.callsOfMarker.forEach((calls, marker) => {
    const allele = homozygousAllele(callAt(table, recipientRow, marker));
    const differs = (other: string | null): boolean => allele !== null && other !== null && other !== allele;
    usable[marker] = +(donorRows.length > 0
      ? donorRows[ofDonors]((row) => differs(homozygousAllele(callAt(table, row, marker))))
      : calls.some(({ first, second }) => differs(first) || differs(second)));
    offsets[marker] = copies.push(NO_SCORE) - 1;
    for (const { first, second } of calls) {
      copies.push(usable[marker] === 0 || second === null ? NO_SCORE : +(first === allele) + +(second === allele));
    }
  });
  return { offsets, copies: Int8Array.from(copies), usable };
}

/** The copies of the recipient's allele in one cell of the table, or NO_SCORE. */
export function recipientCopies(scores: RecipientScores, table: CallTable, row: number, marker: number): number {
  return scores.copies[scores.offsets[marker] + table.codes[row * table.markers.length + marker]];
}
