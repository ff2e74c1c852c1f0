/** A generation's families, with what inference says of their parents. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import { patternOf } from '../../objective/goal-sites.ts';
import { visitGenotypes } from '../../inference/genotype-probabilities.ts';
import { NO_MARKER } from '../../inference/sites.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { GameteParent, Sibship } from './segregation.ts';

function countSites({ chromosomes }: AppliedGoal): number {
  return chromosomes.reduce((sum, { sites }) => sum + sites.length, 0);
}

/** Where the goal does not care, the first founder's allele stands for the desirable one. */
function gameteParentOf(inference: AppliedGoal, id: string): GameteParent {
  const heterozygous = new Float32Array(countSites(inference));
  const undesirable = heterozygous.slice();
  const reference = inference.founderAlleles.haplotypes.at(0)?.[0];
  let start = 0;
  inference.chromosomes.forEach(({ sites, goal }, chromosome) => {
    if (goal !== null) {
      visitGenotypes(inference, chromosome, id, (at, genotype, probability) => {
        const site = sites[at];
        const [first, second] = [genotype >> 8, genotype & 255];
        const own = reference?.[site.marker] ?? 0;
        const matters = site.locus ?? site.spare;
        const pattern = matters ? patternOf(site, genotype) : +(first === own) | (+(second === own) << 1);
        const differ = matters ? pattern === 1 || pattern === 2 : first !== second;
        if (differ) heterozygous[start + at] += probability;
        undesirable[start + at] += probability * (1 - ((pattern & 1) + (pattern >> 1)) / 2);
      });
    }
    start += sites.length;
  });
  return { heterozygous, undesirable };
}

/** The progeny of a cross, before it was selfed or doubled. */
function hybridOf(one: GameteParent, other: GameteParent): GameteParent {
  const [p, q] = [one.undesirable, other.undesirable];
  return {
    heterozygous: p.map((_, at) => p[at] * (1 - q[at]) + q[at] * (1 - p[at])),
    undesirable: p.map((_, at) => (p[at] + q[at]) / 2),
  };
}

/** With no parent on record, whatever the founders differ at may segregate. */
function unknownParent({ chromosomes, founderAlleles }: AppliedGoal): GameteParent {
  const haplotypes = founderAlleles.haplotypes.flat();
  const varies = (marker: number): boolean =>
    marker === NO_MARKER || haplotypes.length <= 2 || haplotypes.some((own) => own[marker] !== haplotypes[0][marker]);
  const heterozygous = Float32Array.from(
    chromosomes.flatMap(({ sites }) => sites),
    ({ marker }) => +varies(marker),
  );
  return { heterozygous, undesirable: heterozygous.map((chance) => chance / 2) };
}

/** `entries` has one for each plant; undefined without a pedigree, and null for a plant that is of no sibship. */
export function sibshipsOf(inference: AppliedGoal, entries: (PedigreeEntry | undefined | null)[]): Sibship[] {
  const known = new Map<string | null, GameteParent>();
  const parentOf = (id: string | null = null): GameteParent => {
    const parent = known.get(id) ?? (id === null ? unknownParent(inference) : gameteParentOf(inference, id));
    known.set(id, parent);
    return parent;
  };
  const isInbred = (entry?: PedigreeEntry | null): boolean => !!entry?.selfings || !!entry?.doubledHaploid;
  const families = Map.groupBy(
    [...entries.keys()].filter((plant) => entries[plant] !== null),
    (plant) => JSON.stringify([[entries[plant]?.parent1, entries[plant]?.parent2].sort(), isInbred(entries[plant])]),
  );
  return [...families.values()].map((plants): Sibship => {
    const entry = entries[plants[0]];
    const [one, other] = [parentOf(entry?.parent1), parentOf(entry?.parent2)];
    if (!isInbred(entry) || one === other) return { parents: [one, other], plants };
    const hybrid = hybridOf(one, other);
    return { parents: [hybrid, hybrid], plants };
  });
}
