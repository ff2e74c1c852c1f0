/** Which generation and family a real plant belongs to: by its pedigree, or else by the type that its calls fit. */
import type { AppliedGoal } from '../objective/apply-goal.ts';
import type { Descent } from '../crop/crop.ts';
import { elitesOf } from '../goal/goal.ts';
import { chainsOf } from '../inference/families/pedigree-model.ts';
import { type Filiation, FOUNDER, generationName, progenyOf, RECIPIENT } from '../pedigree/generation-name.ts';
import { parentsOf, type PedigreeEntry } from '../pedigree/pedigree.ts';

function assumedFiliation(inference: AppliedGoal, id: string): Filiation {
  const { types, lineages } = chainsOf(inference);
  const { type, backcrosses: stated } = types.ofPlant(id, lineages);
  if (type === 'mosaic' || type === 'unrelated') return FOUNDER;
  const name = type === 'ril' ? 'f7' : type === 'bil' ? 'bc1f6' : type;
  const [, backcrosses = 0, filial = 1] = /^(?:bc(\d))?(?:f(\d))?/.exec(name) ?? [];
  return { ...FOUNDER, toRecipient: 1 + (stated ?? +backcrosses), filial: +filial, doubled: type === 'dh' };
}

type Parents = Pick<PedigreeEntry, 'parent1' | 'parent2'> & Descent;

export interface Filiations {
  ofPlant: (id: string | null) => Filiation;
  ofProgeny: (parents: Parents) => Filiation;
}

export function filiationsOf(inference: AppliedGoal): Filiations {
  const { parentage, founders, goal } = inference;
  const known = new Map<string, Filiation>();
  const ofProgeny = ({ parent1, parent2, ...descent }: Parents): Filiation =>
    progenyOf(ofPlant(parent1), parent1 === parent2 ? null : ofPlant(parent2), descent);
  const ofPlant = (id: string | null): Filiation => {
    if (id === null || founders.includes(id)) return id !== null && elitesOf(goal).includes(id) ? RECIPIENT : FOUNDER;
    const entry = parentage.get(id);
    const found = known.get(id) ?? (entry === undefined ? assumedFiliation(inference, id) : ofProgeny(entry));
    known.set(id, found);
    return found;
  };
  return { ofPlant, ofProgeny };
}

/** One for each of these plants that is known to be bred. */
export function generationNamesOf(inference: AppliedGoal, plants: string[]): string[] {
  return plants
    .map(filiationsOf(inference).ofPlant)
    .filter(({ filial }) => filial > 0)
    .map(generationName);
}

/** Plants of the same bred parents are one family, and so are all whose parents are unknown. */
export function familyOfPlant({ parentage, founders }: AppliedGoal, id: string): string {
  const parents = parentsOf(parentage.get(id)).sort();
  const bred = parents.filter((parent) => !founders.includes(parent));
  return JSON.stringify(bred.length > 0 ? bred : parents);
}
