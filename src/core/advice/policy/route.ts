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

/** "Next season, cross the F1 of A × B (for G1 and G2) with a plant of C × D (for G3)." */
export function describeRoute(candidates: Candidates, { parents }: Funnel, lines: number[], avoided: string[]): string {
  const nameOf = (plant: number): string => candidates.plants[plant].id;
  const branchOf = ([first, second]: number[], partner: number[]): string => {
    const theirs = genesOf(candidates, partner, avoided);
    const genes = genesOf(candidates, [first, second], avoided).filter((gene) => !theirs.includes(gene));
    const purpose = genes.length === 0 ? '' : ` (for ${listNames(genes)})`;
    const isUniform = isUniformFamily(candidates, { first, second }, lines);
    if (first === second) return `${isUniform ? nameOf(first) : `a plant of ${nameOf(first)} selfed`}${purpose}`;
    return `${isUniform ? 'the F1' : 'a plant'} of ${nameOf(first)} × ${nameOf(second)}${purpose}`;
  };
  const next = new Set<string>();
  for (let at = 0; at + 3 < parents.length; at += 4) {
    const [one, other] = [at, at + 2].map((from) => parents.slice(from, from + 2).sort((a, b) => a - b));
    const branches = [branchOf(one, other), branchOf(other, one)].sort();
    if (branches[0] !== branches[1]) next.add(`cross ${branches.join(' with ')}`);
    else if (branches[0] !== nameOf(one[0])) next.add(`self ${branches[0]}`);
  }
  const generations = Math.log2(parents.length);
  const later = generations > 2 ? ' Then join their best progeny in the same way.' : '';
  const steps = next.size === 0 ? '' : ` Next season, ${[...next].join('; ')}.${later}`;
  const time = generations === 1 ? 'one generation' : `${generations} generations`;
  // Each season is planned anew, so the scheme may show a backcross where this funnel joins two families.
  const hasBackground = candidates.chromosomes.some(({ loci }) => loci.some(({ target }) => target === null));
  const detour = hasBackground ? ', and may put in a backcross to clean the background first' : '';
  return `As things stand, these crosses bring the genes into one plant in ${time}.${steps} Later crosses will follow the calls${detour}.`;
}
