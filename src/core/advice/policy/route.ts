import type { Candidates } from '../../candidates/candidates.ts';
import { listNames } from '../../text/names.ts';
import { demandsOf } from './demands.ts';
import type { Funnel } from './funnel.ts';
import { profileOf } from './profile.ts';

/** The essential targets that at least one of these plants probably carries, by name. */
export function genesOf(candidates: Candidates, plants: number[]): string[] {
  const demands = demandsOf(candidates);
  const profiles = plants.map((plant) => profileOf(candidates, demands, plant));
  const held = demands.essential.map((_, gene) => profiles.some(({ lacks }) => lacks[gene] <= 0.5));
  const names = [...new Set(demands.genes)].filter((name) => name !== null);
  return names.filter((name) => demands.genes.every((each, gene) => each !== name || held[gene]));
}

/** "Next season, cross the progeny of A × B (G1 and G2) with those of C × D (G3 and G4)." */
export function describeRoute(candidates: Candidates, { parents }: Funnel, lines: number[]): string {
  const nameOf = (plant: number): string => candidates.plants[plant].id;
  const branchOf = (one: number, other: number): string => {
    if (one === other && lines.includes(one)) return nameOf(one);
    const genes = genesOf(candidates, [one, other]);
    const cross = one === other ? `${nameOf(one)} selfed` : `${nameOf(one)} × ${nameOf(other)}`;
    return `a plant of ${cross}${genes.length === 0 ? '' : ` that has ${listNames(genes)}`}`;
  };
  const next = new Set<string>();
  for (let at = 0; at + 3 < parents.length; at += 4) {
    const [one, other] = [at, at + 2].map((from) => branchOf(parents[from], parents[from + 1])).sort();
    if (one !== other) next.add(`cross ${one} with ${other}`);
    else if (!parents.slice(at, at + 4).every((parent) => parent === parents[at] && lines.includes(parent))) {
      next.add(`self ${one}`);
    }
  }
  const generations = Math.log2(parents.length);
  const later = generations > 2 ? ' Then join their best progeny in the same way.' : '';
  const steps = next.size === 0 ? '' : ` Next season, ${[...next].join('; ')}.${later}`;
  return `These crosses bring the genes into one plant in ${generations === 1 ? 'one generation' : `${generations} generations`}.${steps} Later crosses will follow the calls.`;
}
