const lines = (...rows) => `${rows.join('\n')}\n`;

/**
 * A BC1 with the target at m2. `Best` carries it with a crossover on each side, `Good, 2` with one and `=Fair` with
 * none; `Bare` lacks it. The call of `Best` on the second chromosome is missing.
 *
 * Crossed with `Elite`, `Best` has a PCV near 1/4 × 7/8 (the target in two meioses, and an even chance of an allele to
 * shed), and each further donor allele costs the others about half. `recommended` orders them otherwise, since a lone
 * heterozygous call may be wrong, so tests that rely on the order ask for `pcv`.
 */
export const SMALL_BACKCROSS = {
  'BC1.csv': lines(
    'id,m1,m2,m3,m4',
    'Elite,A/A,A/A,A/A,A/A',
    'Wild,G/G,G/G,G/G,G/G',
    'Best,A/A,A/G,A/A,',
    '"Good, 2",A/A,A/G,A/G,A/G',
    '=Fair,A/G,A/G,A/G,A/G',
    'Bare,A/G,A/A,A/A,A/G',
  ),
  'map.csv': lines('marker,chromosome,cM', 'm1,1,0', 'm2,1,30', 'm3,1,60', 'm4,2,0'),
  'targets.csv': lines('marker,source', 'm2,Wild'),
  'pedigree.csv': lines(
    'id,parent1,parent2',
    'F1,Elite,Wild',
    ...['Best', '"Good, 2"', '=Fair', 'Bare'].map((id) => `${id},Elite,F1`),
  ),
};
