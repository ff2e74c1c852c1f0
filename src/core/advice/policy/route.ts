import type { Candidates } from '../../candidates/candidates.ts';
import { listNames } from '../../text/names.ts';
import { funnelLociOf } from './funnel-loci.ts';
import type { Funnel } from './funnel.ts';
import { profileOf } from './profile.ts';
import { isUniformFamily } from './uniform-family.ts';

/** The essential targets that at least one of these plants probably carries. What is `avoided` is no gene to name. */
export function genesOf(candidates: Candidates, plants: number[], avoided: string[]): string[] {
  const loci = funnelLociOf(candidates);
  const profiles = plants.map((plant) => profileOf(candidates, loci, plant));
  const held = loci.essential.map((_, gene) => profiles.some(({ lacks }) => lacks[gene] <= 0.5));
  const names = [...new Set(loci.genes)].filter((name) => !avoided.includes(name));
  return names.filter((name) => loci.genes.every((each, gene) => each !== name || held[gene]));
}

/** "cross the F1 of A × B (for G1 and G2) with a plant of C × D (for G3)." */
function describeJoin(candidates: Candidates, parents: number[], lines: number[], avoided: string[]): string {
  const nameOf = (plant: number): string => candidates.plants[plant].id;
  const branchOf = ([first, second]: number[], partner: number[]): string => {
    const theirs = genesOf(candidates, partner, avoided);
    const genes = genesOf(candidates, [first, second], avoided).filter((gene) => !theirs.includes(gene));
    const purpose = genes.length === 0 ? '' : ` (for ${listNames(genes)})`;
    const isUniform = isUniformFamily(candidates, { first, second }, lines);
    if (first === second) return `${isUniform ? nameOf(first) : `a plant of ${nameOf(first)} selfed`}${purpose}`;
    return `${isUniform ? 'the F1' : 'a plant'} of ${nameOf(first)} × ${nameOf(second)}${purpose}`;
  };
  const [one, other] = [0, 2].map((from) => parents.slice(from, from + 2).sort((a, b) => a - b));
  const branches = [branchOf(one, other), branchOf(other, one)].sort();
  return branches[0] === branches[1] ? `self ${branches[0]}` : `cross ${branches.join(' with ')}`;
}

/**
 * Each season is planned anew, and may pair the families otherwise than this funnel does, or backcross them. So the
 * next cross is named only where there is no other to choose: two families, and no background.
 */
export function describeRoute(candidates: Candidates, { parents }: Funnel, lines: number[], avoided: string[]): string {
  const generations = Math.log2(parents.length);
  const time = generations === 1 ? 'one generation' : `${generations} generations`;
  const lead = `These crosses can bring the genes into one plant in ${time}.`;
  const hasBackground = candidates.chromosomes.some(({ loci }) =>
    loci.some(({ target, forIndex }) => target === null && !forIndex),
  );
  if (generations === 1) return `${lead} Later crosses will follow the calls.`;
  if (generations === 2 && !hasBackground)
    return `${lead} Next season, ${describeJoin(candidates, parents, lines, avoided)}. Later crosses will follow the calls.`;
  const orBackcrossed = hasBackground ? ', or backcrossed first to clean the background' : '';
  return `${lead} In the seasons to come, carriers of different genes are crossed with each other${orBackcrossed}. Those crosses will follow the calls, and the scheme shows their typical course.`;
}
