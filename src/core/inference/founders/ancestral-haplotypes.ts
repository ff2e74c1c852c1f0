import type { AncestralHaplotype } from '../families/lineages.ts';
import { codeAt, NO_ALLELE } from '../numbered-calls.ts';
import { NO_MARKER, type SiteChromosome } from '../sites.ts';
import type { KnownAlleles } from './known-alleles.ts';

function commonestBut(copies: number[], barred: number): number {
  let commonest = -1;
  copies.forEach((count, allele) => {
    if (allele !== barred && (commonest < 0 || count > copies[commonest])) commonest = allele;
  });
  return commonest < 0 ? Math.max(barred, 0) : commonest;
}

/**
 * The alleles of a founder's ancestral haplotype, or of an unrelated plant's: its called alleles, filled up with the
 * commonest.
 */
export function allelesOfAncestral(
  { calls, founders, founderAlleles }: KnownAlleles,
  { sites }: SiteChromosome,
  ancestral: AncestralHaplotype,
): Uint8Array {
  const alleles = new Uint8Array(sites.length);
  if (ancestral.of === 'founder') {
    const byMarker = founderAlleles.haplotypes[founders.indexOf(ancestral.plant)][ancestral.side];
    sites.forEach(
      ({ marker, sources }, site) =>
        (alleles[site] = marker === NO_MARKER ? +sources.includes(ancestral.plant) : byMarker[marker]),
    );
    return alleles;
  }
  const row = calls.rowOf.get(ancestral.plant);
  sites.forEach(({ marker }, site) => {
    if (marker === NO_MARKER) return;
    const { first, second, copies } = calls.markers[marker];
    const code = row === undefined ? 0 : codeAt(calls, row, marker);
    const one = first[code] === NO_ALLELE ? commonestBut(copies, NO_ALLELE) : first[code];
    alleles[site] =
      ancestral.side === 0
        ? one
        : second[code] === NO_ALLELE || second[code] === one
          ? commonestBut(copies, one)
          : second[code];
  });
  return alleles;
}

export function isUnrelated(ancestralHaplotypes: AncestralHaplotype[], id: string): boolean {
  return ancestralHaplotypes.every(({ of, plant }) => of === 'unrelated' && plant === id);
}
