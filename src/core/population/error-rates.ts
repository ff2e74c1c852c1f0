import type { Stage } from './stages.ts';

/** How one import's calls depart from the true genotypes. */
export interface ErrorRates {
  /** The probability that a call is some other genotype, each being as likely. */
  wrong: number;
  /** Before that, the probability that a heterozygote loses either allele, as in sequencing at low depth. */
  heterozygoteAsHomozygote: number;
}

/** What is believed of a lab before its calls are seen. */
export const USUAL_RATES: ErrorRates = { wrong: 0.005, heterozygoteAsHomozygote: 0 };

/** Worse than an ordinary lab would seem by chance. */
export function isUnusual({ wrong, heterozygoteAsHomozygote }: ErrorRates): boolean {
  return wrong > 2.5 * USUAL_RATES.wrong || heterozygoteAsHomozygote > 0;
}

export function describeRates({ wrong, heterozygoteAsHomozygote }: ErrorRates): string {
  const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
  const undercalled =
    heterozygoteAsHomozygote > 0
      ? `, and ${percent(heterozygoteAsHomozygote)} of heterozygotes read as homozygous`
      : '';
  return `about ${percent(wrong)} of calls are wrong${undercalled}`;
}

interface RatedImports {
  /** The share of wrong calls that the user stated; null to learn each import's rates from its calls. */
  errorRate: number | null;
  /** By batch. Where none is stated, these are the usual rates until inference has estimated them. */
  errorRates: ErrorRates[];
}

/** Without a batch, or for the founders that an A/H/B file implies, the stated or the usual rates. */
export function ratesOfBatch({ errorRate, errorRates }: RatedImports, batch: number): ErrorRates {
  return errorRates[batch] ?? (errorRate === null ? USUAL_RATES : { wrong: errorRate, heterozygoteAsHomozygote: 0 });
}

/** For rules of thumb that span imports, which must allow for the worst. An estimate never makes them stricter. */
export function highestRates(imports: RatedImports): ErrorRates {
  const all = [ratesOfBatch(imports, -1), ...imports.errorRates];
  return {
    wrong: Math.max(...all.map(({ wrong }) => wrong)),
    heterozygoteAsHomozygote: Math.max(...all.map(({ heterozygoteAsHomozygote }) => heterozygoteAsHomozygote)),
  };
}

/** The rates to expect of calls yet to be made: those of the import that gave the last generation most of its calls. */
export function ratesAhead(
  population: RatedImports & { stages: Stage[]; candidateIds: string[]; table: { samples: string[] } },
): ErrorRates {
  const candidates = new Set(population.candidateIds);
  const callsIn = ({ rows, markers }: Stage): number =>
    markers.length * rows.filter((row) => candidates.has(population.table.samples[row])).length;
  const [largest] = population.stages.toReversed().sort((a, b) => callsIn(b) - callsIn(a));
  return ratesOfBatch(population, largest?.batch ?? -1);
}
