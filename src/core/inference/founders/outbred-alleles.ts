/**
 * The frequencies of alleles say little of a heterozygous founder, so its missing or doubtful calls are settled by
 * Mendel's ratios in its own families.
 */
export type Genotype = [number, number];

/** What one family shows at one marker. */
export interface FamilyCalls {
  /** One or two of the founders. */
  parents: number[];
  /** Where there is one, the other parent's call, if it has any. */
  mate: Genotype | null;
  progeny: { genotype: Genotype; count: number }[];
}

/** Above this share of heterozygous calls a founder is one outbred plant, whose phase its progeny can show. */
export const OUTBRED = 0.1;

function isSame([a, b]: Genotype, [c, d]: Genotype): boolean {
  return (a === c && b === d) || (a === d && b === c);
}

function mendelianShare(one: Genotype, other: Genotype, progeny: Genotype): number {
  return one.reduce((sum, a) => sum + +isSame([a, other[0]], progeny) + +isSame([a, other[1]], progeny), 0) / 4;
}

/** The log odds of each genotype of one founder, best first, given the others'. */
export function oddsOfOutbred(
  founder: number,
  called: (Genotype | null)[],
  families: FamilyCalls[],
  alleles: number,
  errorRate: number,
): { genotype: Genotype; logOdds: number }[] {
  const wrong = Math.max(errorRate / 2, 1e-6);
  const all = Array.from({ length: Math.max(1, alleles) }, (_, b) =>
    Array.from({ length: b + 1 }, (_, a): Genotype => [a, b]),
  ).flat();
  const prior = (call: Genotype | null, genotype: Genotype): number =>
    call === null || isSame(call, genotype) ? 0 : Math.log(wrong);
  const fitOf = ({ parents, mate, progeny }: FamilyCalls, own: Genotype): number => {
    const other = parents.find((parent) => parent !== founder);
    const fitWith = (genotype: Genotype): number =>
      progeny.reduce(
        (sum, each) => sum + each.count * Math.log(mendelianShare(own, genotype, each.genotype) + wrong),
        0,
      );
    return Math.max(
      ...all.map((genotype) => prior(other === undefined ? mate : called[other], genotype) + fitWith(genotype)),
    );
  };
  const own = families.filter(({ parents }) => parents.includes(founder));
  return all
    .map((genotype) => ({
      genotype,
      logOdds: own.reduce((sum, family) => sum + fitOf(family, genotype), prior(called[founder], genotype)),
    }))
    .sort((a, b) => b.logOdds - a.logOdds);
}

/**
 * Whether the progeny overrule a call. Carriers alone may have been sent to the lab, so progeny that are all
 * heterozygous never count against a heterozygote.
 */
export function overrules(likeliest: Genotype, call: Genotype, founder: number, families: FamilyCalls[]): boolean {
  if (isSame(likeliest, call)) return false;
  const seen = families.flatMap(({ parents, progeny }) => (parents.includes(founder) ? progeny : []));
  return call[0] === call[1] || seen.some(({ genotype: [a, b], count }) => a === b && count > 1);
}
