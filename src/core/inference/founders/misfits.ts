/** A quick look for plants whose calls contradict the pedigree, since inference believes the pedigree. */
import type { Parentage } from '../../pedigree/parentage.ts';
import { codeAt, NO_ALLELE } from '../numbered-calls.ts';
import type { KnownAlleles } from './known-alleles.ts';
import { beyondError } from './likeness.ts';

/** Fewer impossible calls than these come by chance to some plant of a large family. */
const LEAST_CALLS = 3;
const LEAST_SHARE = 0.04;

const ANY_ALLELE = -1;

/** A parent's alleles at each marker as bits; those past 31 share bits, which can only excuse a call. */
function allelesOf({ calls, founders, founderAlleles }: KnownAlleles, parent: string | null): Int32Array {
  const row = calls.rowOf.get(parent ?? '');
  // A founder's calls may have been overruled already.
  const haplotypes = founderAlleles.haplotypes[founders.indexOf(parent ?? '')];
  return Int32Array.from(calls.markers, ({ first, second }, marker) => {
    const code = row === undefined ? 0 : codeAt(calls, row, marker);
    if (second[code] === NO_ALLELE) return ANY_ALLELE;
    return (1 << (haplotypes?.[0][marker] ?? first[code])) | (1 << (haplotypes?.[1][marker] ?? second[code]));
  });
}

/** Of the given plants, those with more calls that their parents cannot give than the error rate explains. */
export function plantsUnlikeTheirParents(known: KnownAlleles, parentage: Parentage, ids: string[]): string[] {
  const { calls } = known;
  const ofParent = new Map<string | null, Int32Array>();
  return ids.filter((id) => {
    const [entry, row] = [parentage.get(id), calls.rowOf.get(id)];
    if (entry === undefined || row === undefined || calls.phased[row]) return false;
    const [one, other] = [entry.parent1, entry.parent2].map((parent) => {
      if (!ofParent.has(parent)) ofParent.set(parent, allelesOf(known, parent));
      return ofParent.get(parent) as Int32Array;
    });
    const inbred = Boolean(entry.selfings || entry.doubledHaploid);
    let impossible = 0;
    for (let marker = 0; marker < one.length; marker++) {
      const { first, second } = calls.markers[marker];
      const code = codeAt(calls, row, marker);
      if (second[code] === NO_ALLELE) continue;
      const a = 1 << first[code];
      const b = 1 << second[code];
      const egg = inbred ? one[marker] | other[marker] : one[marker];
      const pollen = inbred ? egg : other[marker];
      if (!((a & egg && b & pollen) || (b & egg && a & pollen))) impossible++;
    }
    if (calls.errorRate === 0) return impossible > 0;
    return (
      impossible >= Math.max(LEAST_CALLS, LEAST_SHARE * one.length) &&
      beyondError(impossible, one.length, calls.errorRate)
    );
  });
}
