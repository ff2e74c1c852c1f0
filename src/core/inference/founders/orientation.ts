/** Tells which of two founders has which allele at a marker where neither was called. */
import type { PopulationChromosome } from '../../population/population.ts';
import { codeAt, NO_ALLELE, type NumberedCalls } from '../numbered-calls.ts';
import type { InferenceRequest } from '../request.ts';
import type { FounderAlleles } from './known-alleles.ts';

/** Two founders whose alleles at a marker could as well be the other way round. */
export interface Swap {
  marker: number;
  founders: [number, number];
  /** The plants that descend from these two alone. */
  rows: number[];
}

/** The correlation, in standard errors, that settles it. */
const LEAST_Z = 3;

function isInDoubt({ unknown, ambiguous }: FounderAlleles, founder: number, marker: number): boolean {
  return unknown[founder].has(marker) || ambiguous.get(marker)?.includes(founder) === true;
}

function correlationZ(calls: NumberedCalls, rows: number[], loci: [marker: number, allele: number][]): number {
  let [n, x, y, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (const row of rows) {
    const [a, b] = loci.map(([marker, allele]) => {
      const { first, second } = calls.markers[marker];
      const code = codeAt(calls, row, marker);
      return second[code] === NO_ALLELE ? NaN : +(first[code] === allele) + +(second[code] === allele);
    });
    if (!Number.isNaN(a + b)) [n, x, y, xx, yy, xy] = [n + 1, x + a, y + b, xx + a * a, yy + b * b, xy + a * b];
  }
  return (Math.sqrt(n) * (n * xy - x * y)) / Math.sqrt((n * xx - x * x) * (n * yy - y * y)) || 0;
}

/** 1 if linkage shows the alleles to be the right way round, −1 if the wrong way, and 0 if it shows nothing. */
function orientationOf(
  calls: NumberedCalls,
  chromosome: PopulationChromosome,
  alleles: FounderAlleles,
  { marker, founders, rows }: Swap,
): number {
  const [own, other] = founders.map((founder) => alleles.haplotypes[founder]);
  const isOnChromosome = (at: number): boolean => at >= chromosome.firstMarker && at < chromosome.endMarker;
  const tellsApart = (at: number): boolean =>
    own[0][at] === own[1][at] &&
    other[0][at] === other[1][at] &&
    own[0][at] !== other[0][at] &&
    !founders.some((founder) => isInDoubt(alleles, founder, at));
  const [left, right] = [-1, 1].map((direction) => {
    let beside = marker + direction;
    while (isOnChromosome(beside) && !tellsApart(beside)) beside += direction;
    return isOnChromosome(beside)
      ? correlationZ(
          calls,
          rows,
          [marker, beside].map((at) => [at, own[0][at]]),
        )
      : 0;
  });
  const strongest = Math.abs(left) > Math.abs(right) ? left : right;
  return Math.abs(strongest) < LEAST_Z ? 0 : Math.sign(strongest);
}

function swapAlleles({ haplotypes }: FounderAlleles, { marker, founders: [one, other] }: Omit<Swap, 'rows'>): void {
  for (const side of [0, 1]) {
    [haplotypes[one][side][marker], haplotypes[other][side][marker]] = [
      haplotypes[other][side][marker],
      haplotypes[one][side][marker],
    ];
  }
}

/** Settles what linkage can, in place. */
export function orientByLinkage(
  calls: NumberedCalls,
  chromosomes: PopulationChromosome[],
  alleles: FounderAlleles,
  swaps: Swap[],
): void {
  for (const chromosome of chromosomes) {
    for (const swap of swaps.filter(
      ({ marker }) => marker >= chromosome.firstMarker && marker < chromosome.endMarker,
    )) {
      const orientation = orientationOf(calls, chromosome, alleles, swap);
      if (orientation === 0) continue;
      if (orientation < 0) swapAlleles(alleles, swap);
      alleles.ambiguous.delete(swap.marker);
      for (const founder of swap.founders) alleles.unknown[founder].delete(swap.marker);
    }
  }
}

/** A founder that nobody named, and whose call at a target failed, must not be chosen as that target's donor. */
function withholdFromLines(calls: NumberedCalls, alleles: FounderAlleles, request: InferenceRequest): void {
  for (const { marker: name, allele: sought } of request.soughtAlleles) {
    const marker = calls.table.markers.indexOf(name);
    if (marker < 0 || alleles.ambiguous.has(marker)) continue;
    const other = calls.markers[marker].names.findIndex((allele) => allele.toLowerCase() !== sought.toLowerCase());
    for (let founder = alleles.haplotypes.length - alleles.lines; founder < alleles.haplotypes.length; founder++) {
      if (other < 0 || !alleles.unknown[founder].has(marker)) continue;
      for (const haplotype of alleles.haplotypes[founder]) haplotype[marker] = other;
    }
  }
}

/**
 * Where nothing shows the recipient's allele at a target, takes it to lack the one wanted, or else the recipient selfed
 * could rank as ideal. Works in place, and returns those markers.
 */
export function withholdTargets(calls: NumberedCalls, alleles: FounderAlleles, request: InferenceRequest): string[] {
  withholdFromLines(calls, alleles, request);
  if (request.recipient === null) return [];
  // The recipient is the first founder.
  const [recipient] = alleles.haplotypes;
  return request.soughtAlleles.flatMap(({ marker: name, allele: sought }) => {
    const marker = calls.table.markers.indexOf(name);
    if (!isInDoubt(alleles, 0, marker)) return [];
    const { names, copies } = calls.markers[marker];
    const isWanted = (allele: number): boolean => names[allele]?.toLowerCase() === sought.toLowerCase();
    const [unwanted] = [...names.keys()].filter((allele) => !isWanted(allele)).sort((a, b) => copies[b] - copies[a]);
    if (unwanted === undefined) return [];
    if (isWanted(recipient[0][marker])) {
      const donor = alleles.haplotypes.findIndex(
        ([first], at) => isInDoubt(alleles, at, marker) && !isWanted(first[marker]),
      );
      if (donor >= 0) swapAlleles(alleles, { marker, founders: [0, donor] });
      else recipient[0][marker] = recipient[1][marker] = unwanted;
    }
    return calls.table.markers[marker];
  });
}
