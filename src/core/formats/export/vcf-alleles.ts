import type { Call, CallTable } from '../../genome/calls.ts';

export interface SiteAlleles {
  /** As the calls name them, the reference first. */
  names: string[];
  /** What REF and ALT say: the same, or stand-ins if any allele is not made of bases. */
  bases: string[];
}

const areBases = (alleles: string[]): boolean => alleles.every((allele) => /^[ACGT]+$/.test(allele));

function allelesIn(calls: readonly Call[]): string[] {
  const names = [...new Set(calls.flatMap((call) => [call.first, call.second ?? call.first]))].sort();
  return names.sort((a, b) => Number(b === 'REF') - Number(a === 'REF'));
}

/** A, C, G, T, AA, AC and so on. The first two are no complementary pair, which programs take for a doubtful strand. */
function standIn(index: number): string {
  return (index < 4 ? '' : standIn(Math.floor(index / 4) - 1)) + 'ACGT'[index % 4];
}

/**
 * Each marker's alleles. VCF has no way to write A/B, doses or an indel with no base beside it, and with a symbolic
 * allele for each a site has three, of which PLINK 1.9 keeps two. So bases stand in for them.
 */
export function siteAllelesOf(table: CallTable): SiteAlleles[] {
  const inTable = allelesIn([...new Set(table.callsOfMarker)].flat());
  // With one coding throughout, B gets the same base at a marker that shows no A, so that two exports can be merged.
  const isOneCoding = inTable.length === 2 && !areBases(inTable);
  return table.callsOfMarker.map((calls) => {
    const names = isOneCoding ? inTable : allelesIn(calls);
    return { names, bases: areBases(names) ? names : names.map((_, index) => standIn(index)) };
  });
}
